import { join } from 'node:path';
import { MS_PER_HOUR } from '../packages/core/src/contracts/time.ts';
import type { Frame } from '../packages/core/src/field/frame.ts';
import { cellIndex, type Grid } from '../packages/core/src/geo/grid.ts';
import { distanceKm } from '../packages/core/src/geo/sphere.ts';
import { restore } from '../packages/core/src/jobs/library.ts';
import { runTrace } from '../packages/core/src/jobs/trace/run.ts';
import { Random } from '../packages/core/src/numerics/random.ts';
import { mean, upperMedian } from '../packages/core/src/numerics/statistics.ts';
import { METHOD_NAMES } from '../packages/core/src/restore/methods/index.ts';
import { loadSeries, saveSeries } from './series.ts';

/** Hides discs of 2 to 4 cells' radius, for 1 to 12 frames each, until a fifth of the data is gone. */
function hideAFifth(grid: Grid, frames: Frame[]): void {
  const random = new Random(1);
  const drawIndex = (count: number): number => Math.floor(count * random.uniform());
  let left = frames.reduce((sum, { east }) => sum + east.filter(Number.isFinite).length, 0) / 5;
  while (left > 0) {
    const [row, column, first] = [grid.rows, grid.columns, frames.length].map(drawIndex);
    const radius = 2 + 2 * random.uniform();
    for (const { east } of frames.slice(first, first + 1 + drawIndex(12))) {
      for (let y = -4; y <= 4; y++) {
        for (let x = -4; x <= 4; x++) {
          const cell = cellIndex(grid, row + y, column + x);
          if (Math.hypot(x, y) > radius || !Number.isFinite(east[cell])) continue;
          east[cell] = NaN;
          left--;
        }
      }
    }
  }
}

/** Returns where a grid of particles is 12 hours after each start, with NaN for those that stopped. */
async function traceEndPoints(
  input: string,
  folder: string,
  starts: string[],
): Promise<[number, number][]> {
  const ends: [number, number][] = [];
  for (const start of starts) {
    await runTrace(
      input,
      join(folder, 'paths.nc'),
      { start, hours: 12, every: 720 },
      {
        watch: () => ({
          add({ records: { lon, lat } }) {
            for (let i = 1; i < lon.length; i += 2) ends.push([lon[i], lat[i]]);
          },
          finish: () => undefined,
        }),
      },
    );
  }
  return ends;
}

/** Measures how far paths stray when a fifth of a file is hidden and restored. */
export async function measureSeparation(input: string, folder: string): Promise<void> {
  const { grid, times, unit, frames } = await loadSeries(input);
  hideAFifth(grid, frames);
  const hidden = await saveSeries({ grid, times, unit, frames }, join(folder, 'hidden.nc'));
  const starts = [...times]
    .filter((time, i) => i % 6 === 0 && time + 12 * MS_PER_HOUR <= times[times.length - 1])
    .map((time) => new Date(time).toISOString());
  const truth = await traceEndPoints(input, folder, starts);
  const unfilled = await traceEndPoints(hidden, folder, starts);
  const filled = [];
  for (const method of METHOD_NAMES) {
    const { output } = await restore(hidden, join(folder, `${method}.nc`), {
      method,
      fillUsual: true,
    });
    filled.push({ method, ends: await traceEndPoints(output, folder, starts) });
  }

  const arrives = (ends: number[][], i: number): boolean => !Number.isNaN(ends[i][0]);
  const known = [...truth.keys()].filter((i) => arrives(truth, i));
  const blocked = known.filter((i) => !arrives(unfilled, i));
  const all = filled.map(({ ends }) => ends);
  const compared = blocked.filter((i) => all.every((ends) => arrives(ends, i)));
  console.log(
    `Of ${known.length} paths that last 12 hours in the unhidden field, ${blocked.length} meet a hidden cell, and every method carries ${compared.length} of those to the end.`,
  );
  console.table(
    filled.map(({ method, ends }) => {
      const metres = Float64Array.from(
        compared,
        (i) => 1000 * distanceKm(...truth[i], ...ends[i]),
      ).sort();
      return {
        method,
        'carried to the end': blocked.filter((i) => arrives(ends, i)).length,
        'median (m)': Math.round(upperMedian(metres)),
        'mean (m)': Math.round(mean(metres)),
        '90th percentile (m)': Math.round(metres[Math.floor(0.9 * metres.length)]),
      };
    }),
  );
}
