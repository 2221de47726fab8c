import type { Grid } from '../geo/grid.ts';
import { FlowField, SLOTS } from './flow-field.ts';

export interface Sample {
  east: number;
  north: number;
  isOutside: boolean;
}

/** Interpolates a map of projected velocity bilinearly, and returns it as east and north. */
export function* sampleVelocity(
  grid: Grid,
  velocity: Float64Array,
  count: number,
  locatePoint: (point: number) => [lon: number, lat: number],
): Generator<Sample> {
  const flow = new FlowField(grid, { interpolation: 'bilinear', deforms: false });
  const [points, changes] = [flow.states(), flow.states()];
  flow.extendTo(velocity, 1);
  flow.extendTo(velocity, 1);
  flow.stepSizes.fill(1);
  for (let first = 0; first < count; first += SLOTS) {
    const positions = Array.from({ length: Math.min(SLOTS, count - first) }, (_, i) =>
      locatePoint(first + i),
    );
    positions.forEach((position, slot) => {
      const point = flow.projection.project(...position);
      points.set(point, 2 * slot);
      flow.startSearch(slot, flow.guessCell(...point));
    });
    flow.slopes(points, changes, positions.length, 0);
    for (const [slot, position] of positions.entries()) {
      const [scaleX, scaleY] = flow.projection.metresPerUnit(
        points[2 * slot],
        points[2 * slot + 1],
      );
      const [u, v] = [scaleX * changes[2 * slot], scaleY * changes[2 * slot + 1]];
      const [x, y] = flow.projection.east(...position);
      yield { east: u * x + v * y, north: v * x - u * y, isOutside: flow.isOutside(slot) };
    }
  }
}
