import { writeFile } from 'node:fs/promises';
import { FATES, type TraceView } from '../../contracts/trace-summary.ts';
import { MAX_WINDOW_CELLS } from '../../contracts/view.ts';
import { listFixes } from '../../trace/output/trajectory-data.ts';
import type { TracePlan } from '../../trace/plan.ts';
import { toAbsoluteTime } from '../../trace/timeline.ts';
import type { TrajectoryWriter } from '../../trace/trace-series.ts';

/** More paths, or more fixes on each, would be a tangle and slow to draw. */
const [MAX_PATHS, MAX_FIXES] = [400, 300];

const roundDegrees = (degrees: number): number => Math.round(degrees * 1e6) / 1e6;

/** Thins the paths for the page, and writes them as a `TraceView` in JSON. */
export function createTraceViewSink(path: string, plan: TracePlan): TrajectoryWriter {
  const { timeline, options } = plan;
  const map = options.ftle ? createFtleMap(plan) : undefined;
  const view: TraceView = {
    start: timeline.start,
    end: toAbsoluteTime(timeline, timeline.duration),
    paths: [],
    ftle: map?.ftle,
  };
  // Paths are taken at a stride, which doubles whenever there are too many.
  let [moved, stride] = [0, 1];

  return {
    add(paths) {
      const { firstId, fate, releasedAt, seenAt } = paths.particles;
      fate.forEach((code, i) => {
        const last = (i + 1) * timeline.records.length - 1;
        map?.set(firstId + i, paths.records.exponents[2 * last]);
        if (seenAt[i] === releasedAt[i] || moved++ % stride > 0) return;
        const fixes = listFixes(plan, paths, i);
        const step = Math.ceil(fixes.length / MAX_FIXES);
        const kept = fixes.filter((_, k) => k % step === 0 || k === fixes.length - 1);
        view.paths.push({
          fate: FATES[code],
          fixes: kept.map(({ elapsed, lon, lat }) => [
            elapsed,
            roundDegrees(lon),
            roundDegrees(lat),
          ]),
        });
        if (view.paths.length <= MAX_PATHS) return;
        view.paths = view.paths.filter((_, k) => k % 2 === 0);
        stride *= 2;
      });
    },
    finish: () => writeFile(path, JSON.stringify(view)),
  };
}

/** Maps the FTLE of the first particle from each grid point. A large grid is thinned. */
function createFtleMap(
  plan: TracePlan,
): { ftle: TraceView['ftle']; set(id: number, exponent: number): void } | undefined {
  const { seeds, options } = plan;
  const [rows, columns] = seeds.shape ?? [0, 0];
  const stride = Math.ceil(Math.sqrt((rows * columns) / MAX_WINDOW_CELLS));
  if (Math.min(rows, columns) <= stride) return undefined;
  const axis = (count: number, at: (i: number) => number): number[] =>
    Array.from({ length: Math.ceil(count / stride) }, (_, i) => at(i * stride));
  const lon = axis(columns, (column) => seeds.lon[column]);
  const lat = axis(rows, (row) => seeds.lat[row * columns]);
  const values = new Array<number | null>(lon.length * lat.length).fill(null);
  return {
    ftle: { lon, lat, values },
    set(id, exponent) {
      const point = id / options.copies;
      const [row, column] = [Math.floor(point / columns) / stride, (point % columns) / stride];
      const isSampled = Number.isInteger(row) && Number.isInteger(column) && row < lat.length;
      if (!isSampled || point >= rows * columns || Number.isNaN(exponent)) return;
      values[row * lon.length + column] = Number(exponent.toPrecision(4));
    },
  };
}
