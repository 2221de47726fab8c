import type { Grid } from '../geo/grid.ts';
import { FlowField, SLOTS } from './flow-field.ts';

export interface Sample {
  east: number;
  north: number;
  isOutside: boolean;
}

/**
 * Interpolates a map of velocity on a grid's chart, bilinearly, at any points.
 * @param positionOf The longitude and latitude of each point.
 */
export function* sampleVelocity(
  grid: Grid,
  velocity: Float64Array,
  count: number,
  positionOf: (point: number) => [lon: number, lat: number],
): Generator<Sample> {
  const flow = new FlowField(grid, { interpolation: 'bilinear', deforms: false });
  const [points, changes] = [flow.states(), flow.states()];
  flow.extendTo(velocity, 1);
  flow.extendTo(velocity, 1);
  flow.sizes.fill(1);
  for (let first = 0; first < count; first += SLOTS) {
    const positions = Array.from({ length: Math.min(SLOTS, count - first) }, (_, i) =>
      positionOf(first + i),
    );
    positions.forEach((position, slot) => {
      const point = flow.chart.project(...position);
      points.set(point, 2 * slot);
      flow.seat(slot, flow.cellNear(...point));
    });
    flow.slopes(points, changes, positions.length, 0);
    for (const [slot, position] of positions.entries()) {
      const [across, up] = flow.chart.metresPerUnit(points[2 * slot], points[2 * slot + 1]);
      const [u, v] = [across * changes[2 * slot], up * changes[2 * slot + 1]];
      const [x, y] = flow.chart.east(...position);
      yield { east: u * x + v * y, north: v * x - u * y, isOutside: flow.isOutside(slot) };
    }
  }
}
