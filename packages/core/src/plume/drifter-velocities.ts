import type { Wind } from '../adcp/survey.ts';
import type { PlumeOptions } from '../contracts/plume-options.ts';
import type { Warn } from '../contracts/warnings.ts';
import { STEP_MS } from '../field/time-axis.ts';
import { KM_PER_DEGREE } from '../geo/sphere.ts';
import { formatUtcTime, findPredictionPeriod, parseTimeOption, type Schedule } from './schedule.ts';
import type { CurrentModel, Period } from './reconstruction.ts';
import { kmPerDegreeLon } from './local-grid.ts';
import type { Release } from './releases.ts';
import { createProjection, type Sample } from './samples.ts';
import { MAX_FIX_GAP_MS, averageFixes, type Fix, type RealDrifter } from './tracks.ts';

const MAX_VELOCITIES = 500;
/** Legs are as short as the first, unless there would be too many. */
const [SHORTEST_MS, LONGEST_MS] = [15 * STEP_MS.minutes, 45 * STEP_MS.minutes];
/** Fixes this long before the first release still tell of the current. */
const LOOKBACK_MS = 24 * STEP_MS.hours;

/** A real drifter's mean velocity between two fixes, as a measurement of the current. */
export interface DrifterVelocity extends Sample {
  drifter: string;
}

export function findAssimilationWindow(options: PlumeOptions, clock: Schedule): Period {
  const [start, end] = findPredictionPeriod(clock);
  return [start - LOOKBACK_MS, Math.min(end, parseTimeOption(options, 'assimilateUntil') ?? end)];
}

interface AssimilationContext {
  current: CurrentModel;
  clock: Schedule;
  releases: readonly Release[];
  /** What the wind adds to a drifter's velocity. */
  push: Wind | undefined;
  warn: Warn;
}

/** In order of time. A drifter that is being predicted gives none after its release. */
export function deriveDrifterVelocities(
  drifters: readonly RealDrifter[],
  options: PlumeOptions,
  { current, clock, releases, push, warn }: AssimilationContext,
): DrifterVelocity[] {
  const [from, to] = findAssimilationWindow(options, clock);
  const cut = (shortest: number): { id: string; pair: [Fix, Fix] }[] =>
    drifters.flatMap((drifter) => {
      const release = releases.find((each) => each.drifter === drifter);
      const until = Math.min(to, release?.starts[0].time ?? to);
      return pairFixes(drifter, [from, until], shortest).map((pair) => ({ id: drifter.id, pair }));
    });
  const finest = cut(SHORTEST_MS).length;
  const pairs = cut(Math.min(LONGEST_MS, SHORTEST_MS * Math.ceil(finest / MAX_VELOCITIES)));
  if (pairs.length === 0) {
    warn(
      'option-adjusted',
      `Nothing is assimilated: no real drifter has two fixes within 90 minutes of each other from ${formatUtcTime(from)} to ${formatUtcTime(to)}.`,
    );
  }

  const project = createProjection(current.origin);
  const variance = (current.scatter[0] + current.scatter[1]) / 2;
  const legs = pairs.map(({ id, pair: [first, last] }): DrifterVelocity => {
    const seconds = (last.time - first.time) / 1000;
    const { lon, lat } = averageFixes([first, last]);
    const time = (first.time + last.time) / 2;
    const pushed = push?.(lon, lat, time) ?? [0, 0];
    const ownError = (2 * options.fixError ** 2 + 2 * options.diffusivity * seconds) / seconds ** 2;
    // How far the mean of an exponentially correlated current is from its value in the middle.
    const blur = current.terms.reduce(
      (sum, { weight, duration }) => sum + weight * Math.min(1, seconds / 3600 / (6 * duration)),
      0,
    );
    return {
      drifter: id,
      point: project(lon, lat, time),
      u: (1000 * kmPerDegreeLon(lat) * (last.lon - first.lon)) / seconds - pushed[0],
      v: (1000 * KM_PER_DEGREE * (last.lat - first.lat)) / seconds - pushed[1],
      noise: ownError / variance + blur,
    };
  });
  const known = legs.filter(({ u, v }) => !Number.isNaN(u + v));
  if (known.length < legs.length)
    warn(
      'records-left-out',
      `The wind is not known on ${legs.length - known.length} legs of the drifters, left out.`,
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
    .map((leg) => ({ leg, remoteness: remoteness(leg) }))
    .sort((a, b) => a.remoteness - b.remoteness)
    .slice(0, MAX_VELOCITIES)
    .map(({ leg }) => leg)
    .sort((a, b) => a.point[2] - b.point[2]);
}

/** Successive legs, counted back from the latest fix, since that one tells the most. */
function pairFixes(
  { time, lon, lat, breaks }: RealDrifter,
  [from, to]: Period,
  shortest: number,
): [Fix, Fix][] {
  const fix = (i: number): Fix => ({ time: time[i], lon: lon[i], lat: lat[i] });
  const pairs: [Fix, Fix][] = [];
  let end = time.findLastIndex((at) => at <= to);
  for (let i = end - 1; i >= 0 && time[i] >= from; i--) {
    const span = time[end] - time[i];
    if (span > MAX_FIX_GAP_MS || breaks.includes(time[i + 1])) end = i;
    // Fixes that come a leg apart make one each, though their clock jitters.
    else if (span >= 0.9 * shortest) {
      pairs.push([fix(i), fix(end)]);
      end = i;
    }
  }
  return pairs;
}
