import type { VelocityDifferences } from '../../contracts/track.ts';
import { splitIntoBlocks, type CurrentField } from '../../field/current-field.ts';
import { RADIANS_PER_DEGREE } from '../../geo/sphere.ts';
import { mean } from '../../numerics/statistics.ts';
import { dot } from '../../numerics/vector.ts';
import { createVelocityProjector } from '../../trace/project-velocity.ts';
import { sampleVelocity } from '../../trace/sampling.ts';
import { findTimeIndex } from '../../trace/time-interpolation.ts';
import type { Fixes } from '../editing/fixes.ts';
import { computeMotion } from '../editing/motion.ts';
import { measureCoverage, thinSeries } from './separation.ts';

type Velocities = Record<'u' | 'v', Float64Array>;

/** Samples the field in m/s at each fix, bilinearly in space and linearly in time. Gaps give NaN. */
export async function sampleFieldAlongTrack(
  { time, lon, lat }: Fixes,
  field: CurrentField,
): Promise<Velocities> {
  const { times, grid } = field;
  const u = time.map((each) => (each >= times[0] && each <= times[times.length - 1] ? 0 : NaN));
  const v = u.slice();
  /** For each frame, this lists the fixes that need it, and its weight at each of them. */
  const shares = new Map<number, [fix: number, weight: number][]>();
  time.forEach((each, fix) => {
    if (Number.isNaN(u[fix])) return;
    const frame = findTimeIndex(times, each);
    const share =
      each > times[frame] ? (each - times[frame]) / (times[frame + 1] - times[frame]) : 0;
    [1 - share, share].forEach((weight, next) => {
      if (weight > 0 && !shares.get(frame + next)?.push([fix, weight]))
        shares.set(frame + next, [[fix, weight]]);
    });
  });

  const toChart = createVelocityProjector(field);
  for (const block of splitIntoBlocks(field)) {
    const inBlock = Array.from({ length: block.count }, (_, i) => block.start + i);
    const wanted = inBlock.filter((frame) => shares.has(frame));
    if (wanted.length === 0) continue;
    const [start, last] = [wanted[0], wanted[wanted.length - 1]];
    const frames = await field.read({ start, count: last - start + 1 });
    for (const frame of wanted) {
      const fixes = shares.get(frame) ?? [];
      const locate = (i: number): [number, number] => [lon[fixes[i][0]], lat[fixes[i][0]]];
      const samples = sampleVelocity(grid, toChart(frames[frame - start]), fixes.length, locate);
      let k = 0;
      for (const { east, north, isOutside } of samples) {
        const [fix, weight] = fixes[k++];
        u[fix] += isOutside ? NaN : weight * east;
        v[fix] += isOutside ? NaN : weight * north;
      }
    }
  }
  return { u, v };
}

/** Compares a drifter's velocities with a field's. Returns undefined if the field has none. */
export function compareVelocities(
  track: Fixes,
  field: Velocities,
): VelocityDifferences | undefined {
  const own = computeMotion(track);
  const hasBoth = (i: number): boolean => !Number.isNaN(own.u[i] + field.u[i] + field.v[i]);
  const [u, v, fieldU, fieldV] = [own.u, own.v, field.u, field.v].map((values) =>
    values.filter((_, i) => hasBoth(i)),
  );
  if (u.length === 0) return undefined;
  const [du, dv] = [u.map((each, i) => each - fieldU[i]), v.map((each, i) => each - fieldV[i])];
  const [rmsU, rmsV] = [du, dv].map((each) => Math.sqrt(dot(each, each) / each.length));
  const [along, across] = [dot(u, fieldU) + dot(v, fieldV), dot(u, fieldV) - dot(v, fieldU)];
  const energy = Math.sqrt((dot(u, u) + dot(v, v)) * (dot(fieldU, fieldU) + dot(fieldV, fieldV)));
  // The time between two fixes is covered if both of them have both velocities.
  const periods = Array.from(track.time).flatMap((time, i) =>
    hasBoth(i) ? [[time, hasBoth(i + 1) ? track.time[i + 1] : time] as const] : [],
  );
  return {
    fixes: u.length,
    coverage: measureCoverage(track, periods),
    meanU: mean(du),
    meanV: mean(dv),
    rmsU,
    rmsV,
    rms: Math.hypot(rmsU, rmsV),
    correlation: energy > 0 ? Math.hypot(along, across) / energy : null,
    veering: energy > 0 ? Math.atan2(across, along) / RADIANS_PER_DEGREE : null,
    series: {
      time: thinSeries(track.time),
      u: thinSeries(own.u),
      v: thinSeries(own.v),
      fieldU: thinSeries(field.u),
      fieldV: thinSeries(field.v),
    },
  };
}
