// Drifters are assimilated in the pseudo-Lagrangian way. A leg of track that lasts Δt measures the
// current at its midpoint as Δx / Δt less the windage. With σ the error of a fix and κ the
// diffusivity, each component of that has the error variance (2σ² + 2κΔt) / Δt².
import type { PlumeOptions } from '../contracts/plume-options.ts';
import { MS_PER_MINUTE } from '../contracts/time.ts';
import type { Warn } from '../contracts/warnings.ts';
import { KM_PER_DEGREE } from '../geo/sphere.ts';
import { kmPerDegreeLon } from './local-grid.ts';
import { formatUtcTime } from './messages.ts';
import type { CurrentModel } from './reconstruction.ts';
import { createProjection, type Sample } from './samples.ts';
import type { Scenario } from './scenario.ts';
import { findAssimilationWindow, type Period } from './schedule.ts';
import { MAX_FIX_GAP_MS, type Fix, type RealDrifter } from './tracks.ts';

const MAX_VELOCITIES = 500;
/** Legs last the first time, or up to the second if there would otherwise be too many. */
const [MIN_LEG_MS, MAX_LEG_MS] = [15 * MS_PER_MINUTE, 45 * MS_PER_MINUTE];

export interface DrifterVelocity extends Sample {
  drifter: string;
}

/** Returns the velocities in order of time. A predicted drifter gives none after its release. */
export function deriveDrifterVelocities(
  drifters: readonly RealDrifter[],
  current: CurrentModel,
  { schedule, releases, windage }: Scenario,
  options: PlumeOptions,
  warn: Warn,
): DrifterVelocity[] {
  const [from, to] = findAssimilationWindow(options, schedule);
  const cutLegs = (minLegMs: number): { id: string; pair: [Fix, Fix] }[] =>
    drifters.flatMap((drifter) => {
      const release = releases.find((each) => each.drifter === drifter);
      const until = Math.min(to, release?.starts[0].time ?? to);
      return pairFixes(drifter, [from, until], minLegMs).map((pair) => ({ id: drifter.id, pair }));
    });
  const finestCount = cutLegs(MIN_LEG_MS).length;
  const pairs = cutLegs(Math.min(MAX_LEG_MS, MIN_LEG_MS * Math.ceil(finestCount / MAX_VELOCITIES)));
  if (pairs.length === 0) {
    warn(
      'option-adjusted',
      `Nothing is assimilated: no real drifter has two fixes within 90 minutes of each other from ${formatUtcTime(from)} to ${formatUtcTime(to)}.`,
    );
  }

  const project = createProjection(current.origin);
  const variance = (current.componentCovariance[0] + current.componentCovariance[1]) / 2;
  const velocities = pairs.map(({ id, pair: [first, last] }): DrifterVelocity => {
    const seconds = (last.time - first.time) / 1000;
    const [lon, lat] = [(first.lon + last.lon) / 2, (first.lat + last.lat) / 2];
    const time = (first.time + last.time) / 2;
    const windDrift = windage?.(lon, lat, time) ?? [0, 0];
    const measurementVariance =
      (2 * options.fixError ** 2 + 2 * options.diffusivity * seconds) / seconds ** 2;
    // The mean over Δt of a current with the correlation time T differs from its value in the
    // middle by about Δt / 6T of its variance.
    const representationError = current.terms.reduce(
      (sum, { weight, duration }) => sum + weight * Math.min(1, seconds / 3600 / (6 * duration)),
      0,
    );
    return {
      drifter: id,
      point: project(lon, lat, time),
      u: (1000 * kmPerDegreeLon(lat) * (last.lon - first.lon)) / seconds - windDrift[0],
      v: (1000 * KM_PER_DEGREE * (last.lat - first.lat)) / seconds - windDrift[1],
      noise: measurementVariance / variance + representationError,
    };
  });
  const known = velocities.filter(({ u, v }) => !Number.isNaN(u + v));
  if (known.length < velocities.length)
    warn(
      'records-left-out',
      `The wind is not known on ${velocities.length - known.length} legs of the drifters, left out.`,
    );
  if (known.length > MAX_VELOCITIES)
    warn(
      'records-left-out',
      `Of the drifters' ${known.length} legs, the ${MAX_VELOCITIES} nearest to a release are used.`,
    );

  const starts = releases.map(({ starts: [{ lon, lat, time }] }) => project(lon, lat, time));
  // An hour before the release counts as much as a kilometre from it.
  const remoteness = ({ point: [x, y, t] }: DrifterVelocity): number =>
    Math.min(...starts.map(([x0, y0, t0]) => Math.hypot(x - x0, y - y0, Math.max(0, t0 - t))));
  return known
    .map((velocity) => ({ velocity, remoteness: remoteness(velocity) }))
    .sort((a, b) => a.remoteness - b.remoteness)
    .slice(0, MAX_VELOCITIES)
    .map(({ velocity }) => velocity)
    .sort((a, b) => a.point[2] - b.point[2]);
}

/** Cuts a track into legs, counting back from the latest fix, since that one tells the most. */
function pairFixes(
  { time, lon, lat, breaks }: RealDrifter,
  [from, to]: Period,
  minLegMs: number,
): [Fix, Fix][] {
  const fix = (i: number): Fix => ({ time: time[i], lon: lon[i], lat: lat[i] });
  const pairs: [Fix, Fix][] = [];
  let end = time.findLastIndex((at) => at <= to);
  for (let i = end - 1; i >= 0 && time[i] >= from; i--) {
    const span = time[end] - time[i];
    if (span > MAX_FIX_GAP_MS || breaks.includes(time[i + 1])) end = i;
    // Fixes that come a leg apart make one each, though their clock jitters.
    else if (span >= 0.9 * minLegMs) {
      pairs.push([fix(i), fix(end)]);
      end = i;
    }
  }
  return pairs;
}
