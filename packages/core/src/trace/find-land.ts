import type { CurrentField } from '../field/current-field.ts';
import type { OpenContext } from '../formats/dataset.ts';
import { cellCount } from '../geo/grid.ts';
import { correctLand } from '../geo/land-correction.ts';
import { readLandMask } from '../geo/land.ts';
import type { Snapshot } from './particle-tracker.ts';

/** At most this many frames, and this many cells in all, are read to tell land from water. */
const [MAX_FRAMES, MAX_CELLS] = [256, 5_000_000];

/**
 * Returns 1 for each cell where the coastline has land and the data do not contradict it. The data
 * are the first snapshots of the trace and, in a local series, frames from all over it.
 */
export async function findLand(
  field: CurrentField,
  loadSnapshots: () => Promise<Snapshot[]>,
  context: OpenContext,
): Promise<Uint8Array> {
  const { grid, times, remote } = field;
  const land = await readLandMask(grid, 'fast');
  if (!land.includes(1)) return land;

  const timesMeasured = new Uint32Array(land.length);
  const countMeasured = (values: Float64Array, stride: number): void => {
    for (let cell = 0; cell < land.length; cell++) {
      if (!Number.isNaN(values[stride * cell])) timesMeasured[cell]++;
    }
  };
  for (const { velocity } of await loadSnapshots()) countMeasured(velocity, 2);
  const affordable = remote ? 0 : Math.floor(MAX_CELLS / cellCount(grid));
  const frames = Math.min(times.length, MAX_FRAMES, affordable);
  for (let i = 0; i < frames; i++) {
    context.signal?.throwIfAborted();
    const start = Math.floor(((i + 0.5) * times.length) / frames);
    for (const { east } of await field.read({ start, count: 1 })) countMeasured(east, 1);
  }
  correctLand(grid, land, timesMeasured, context.warn);
  return land;
}
