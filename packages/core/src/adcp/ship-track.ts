import { MS_PER_HOUR, MS_PER_MINUTE } from '../contracts/time.ts';
import type { Ensemble } from '../formats/pd0/ensemble.ts';
import { unwrapLon } from '../geo/sphere.ts';
import { mean } from '../numerics/statistics.ts';
import { shiftToNearestDay } from './clock.ts';
import {
  interpolateLeg,
  measureVelocity,
  type ShipMotion,
  type ShipPosition,
  type Vector,
} from './fix-gaps.ts';
import { formatEnsembles, measureMedianStep, type EnsembleRow } from './rows.ts';

export type NavigatedRow = EnsembleRow & Pick<Ensemble, 'navigation'>;

/** No ensemble is so long that its middle is further than this from its timestamp. */
const FURTHEST_MIDDLE_MS = MS_PER_HOUR;
/** Over a longer break, the line between two fixes says little about the ship's velocity. */
const LONGEST_BREAK_MS = MS_PER_MINUTE;
/** A gap between fixes is interpolated if it lasts at most so many ensembles, within two bounds. */
const SHORT_GAP = { ensembles: 5.5, minMs: 2 * MS_PER_MINUTE, maxMs: 15.5 * MS_PER_MINUTE };

/** Sets each row's position, middle time and GPS velocity from the fixes. Times must be UTC. */
export function applyNavigation(rows: readonly NavigatedRow[], problems: string[]): void {
  const step = measureMedianStep(rows);
  const positions = rows
    .map(({ time, navigation }) =>
      navigation.fixes.map(({ timeOfDay, lon, lat }) => ({
        time: shiftToNearestDay(timeOfDay, time),
        lon,
        lat,
      })),
    )
    .map((own, i, all) => (own.length > 0 ? own : borrowFixes(all[i - 1], all[i + 1], step)));
  const middles = positions.map(averagePositions);
  const mistimed = middles.filter(
    ({ time }, i) => Math.abs(time - rows[i].time) >= FURTHEST_MIDDLE_MS,
  );
  const report = (count: number, problem: string): void => {
    if (count > 0) problems.push(`has ${formatEnsembles(count)} ${problem}`);
  };
  report(mistimed.length, 'whose fixes are over an hour from their time, so one of them is wrong');
  const between = interpolateGaps(rows, middles, step);
  for (const [i, row] of rows.entries()) {
    const { time, lon, lat } =
      positions[i].length > 0 ? middles[i] : (between[i].position ?? middles[i]);
    row.lon = unwrapLon(lon, 0);
    row.lat = lat;
    if (Math.abs(time - row.time) < FURTHEST_MIDDLE_MS) row.toMiddle = time - row.time;
    const velocity = row.navigation.velocity ?? findVelocity(i);
    if (velocity) [row.gpsU, row.gpsV] = velocity;
  }

  const unfixed = rows.filter(({ navigation }) => navigation.fixes.length === 0);
  const lost = unfixed.filter(({ lat }) => Number.isNaN(lat)).length;
  report(unfixed.length - lost, 'with no fix, placed between the fixes on either side');
  if (lost < rows.length)
    report(lost, 'with no fix in a long gap, in a manoeuvre or at an end, left with no position');

  /** Uses the ensemble's own fixes, or else both its neighbours', or else the interpolated gap. */
  function findVelocity(i: number): Vector | undefined {
    const near = middles
      .slice(Math.max(0, i - 1), i + 2)
      .filter(({ time }) => Math.abs(time - middles[i].time) <= LONGEST_BREAK_MS);
    const centred = near.length === 3 ? measureVelocity(near) : undefined;
    return measureVelocity(positions[i]) ?? centred ?? between[i].velocity ?? measureVelocity(near);
  }
}

/**
 * Finds fixes for a single ensemble that has none. VmDas keeps the first and the last fix of each
 * ensemble, so those of its neighbours bound it as closely as its own would.
 */
function borrowFixes(
  before: ShipPosition[] | undefined,
  after: ShipPosition[] | undefined,
  step: number,
): ShipPosition[] {
  const [from, to] = [before?.at(-1), after?.at(0)];
  return from && to && Math.abs(to.time - from.time - step) <= 0.1 * step ? [from, to] : [];
}

/** Interpolates each row's motion between the fixes on either side, and never extrapolates. */
function interpolateGaps(
  rows: readonly EnsembleRow[],
  middles: readonly ShipPosition[],
  step: number,
): ShipMotion[] {
  // Ensembles that come faster than the fixes may repeat one.
  const fixed = middles.flatMap(({ time }, i) =>
    Number.isNaN(time) || time === middles[i - 1]?.time ? [] : [i],
  );
  const fixes = fixed.map((i) => middles[i]);
  const longest = Math.min(SHORT_GAP.maxMs, Math.max(SHORT_GAP.minMs, SHORT_GAP.ensembles * step));
  const found: ShipMotion[] = rows.map(() => ({}));
  for (let leg = 0; leg < fixed.length - 1; leg++) {
    if (fixes[leg + 1].time - fixes[leg].time > longest) continue;
    const [first, last] = [fixed[leg], fixed[leg + 1]];
    for (let i = first; i <= last; i++) {
      // The share comes from the timestamps alone, so a clock that differs from GPS does no harm.
      const share = (rows[i].time - rows[first].time) / (rows[last].time - rows[first].time);
      if (!(share >= 0 && share <= 1)) continue;
      const { position, velocity } = interpolateLeg(fixes, leg, share);
      // A row with a fix ends one leg and begins the next, and takes the mean of the two.
      const [a, b] = [found[i].velocity, velocity];
      found[i] = { position, velocity: a && b ? [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2] : (a ?? b) };
    }
  }
  return found;
}

const averagePositions = (positions: ShipPosition[]): ShipPosition => ({
  time: mean(positions.map(({ time }) => time)),
  lon: mean(positions.map(({ lon }) => unwrapLon(lon, positions[0].lon))),
  lat: mean(positions.map(({ lat }) => lat)),
});
