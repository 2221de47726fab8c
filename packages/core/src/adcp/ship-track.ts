import { STEP_MS } from '../field/time-axis.ts';
import type { Ensemble } from '../formats/pd0/ensemble.ts';
import type { Fix } from '../formats/pd0/navigation.ts';
import { unwrapLon } from '../geo/sphere.ts';
import { shiftToNearestDay } from './clock.ts';
import { interpolateLeg, measureVelocity, type ShipPosition, type Vector } from './fix-gaps.ts';
import type { EnsembleRow } from './rows.ts';
import { counted, meanOf, medianOf } from './statistics.ts';

export type NavigatedRow = EnsembleRow & Pick<Ensemble, 'navigation'>;

/** No ensemble is so long that its middle is further from its stamp. */
const FURTHEST_MIDDLE_MS = 3_600_000;
/** Over a longer break, the way between two fixes says little of the ship's velocity. */
const LONGEST_BREAK_MS = 60_000;
/** A gap between fixes is short if it lasts this many ensembles, a time that is kept within two bounds. */
const SHORT_GAP = { ensembles: 5.5, leastMs: 2 * STEP_MS.minutes, mostMs: 15.5 * STEP_MS.minutes };

/** Gives rows, whose times are UTC, the position, the middle and the velocity of their fixes. */
export function applyNavigation(
  rows: readonly NavigatedRow[],
  noteFault: (fault: string) => void,
): void {
  const step = medianOf(rows.slice(1).map(({ time }, i) => time - rows[i].time));
  const places = rows
    .map(({ time, navigation }) => navigation.fixes.map((fix) => dateFix(fix, time)))
    .map((own, i, all) => (own.length > 0 ? own : borrowFixes(all[i - 1], all[i + 1], step)));
  const middles = places.map(averagePositions);
  const untimely = middles.filter(
    ({ time }, i) => Math.abs(time - rows[i].time) >= FURTHEST_MIDDLE_MS,
  );
  if (untimely.length > 0) {
    noteFault(
      `has ${counted(untimely.length, 'ensemble')} whose fixes are over an hour from their time, so one of them is wrong`,
    );
  }
  const between = interpolateGaps(rows, middles, step);
  for (const [i, row] of rows.entries()) {
    const { time, lon, lat } = places[i].length > 0 ? middles[i] : (between[i].place ?? middles[i]);
    row.lon = unwrapLon(lon, 0);
    row.lat = lat;
    if (Math.abs(time - row.time) < FURTHEST_MIDDLE_MS) row.toMiddle = time - row.time;
    const velocity = row.navigation.velocity ?? velocityAt(i);
    if (velocity) [row.gpsU, row.gpsV] = velocity;
  }

  const unfixed = rows.filter(({ navigation }) => navigation.fixes.length === 0);
  const lost = unfixed.filter(({ lat }) => Number.isNaN(lat)).length;
  if (unfixed.length > lost) {
    noteFault(
      `has ${counted(unfixed.length - lost, 'ensemble')} with no fix, placed between the fixes on either side`,
    );
  }
  if (lost > 0 && lost < rows.length) {
    noteFault(
      `has ${counted(lost, 'ensemble')} with no fix in a long gap, in a manoeuvre or at an end, left with no position`,
    );
  }

  /** Between an ensemble's own fixes, or else those of both its neighbours, or else across the gaps. */
  function velocityAt(i: number): Vector | undefined {
    const near = middles
      .slice(Math.max(0, i - 1), i + 2)
      .filter(({ time }) => Math.abs(time - middles[i].time) <= LONGEST_BREAK_MS);
    const centred = near.length === 3 ? measureVelocity(near) : undefined;
    return measureVelocity(places[i]) ?? centred ?? between[i].velocity ?? measureVelocity(near);
  }
}

/**
 * VmDas keeps the first and the last fix of an ensemble, so those of its neighbours bound a lone one
 * that has none as closely as its own would.
 */
function borrowFixes(
  before: ShipPosition[] | undefined,
  after: ShipPosition[] | undefined,
  step: number,
): ShipPosition[] {
  const [from, to] = [before?.at(-1), after?.at(0)];
  return from && to && Math.abs(to.time - from.time - step) <= 0.1 * step ? [from, to] : [];
}

/** Gives each row what the fixes on either side of it say. Nothing is extended beyond the fixes. */
function interpolateGaps(
  rows: readonly EnsembleRow[],
  middles: readonly ShipPosition[],
  step: number,
): ReturnType<typeof interpolateLeg>[] {
  // Ensembles that come faster than the fixes may repeat one.
  const fixed = middles.flatMap(({ time }, i) =>
    Number.isNaN(time) || time === middles[i - 1]?.time ? [] : [i],
  );
  const fixes = fixed.map((i) => middles[i]);
  const longest = Math.min(
    SHORT_GAP.mostMs,
    Math.max(SHORT_GAP.leastMs, SHORT_GAP.ensembles * step),
  );
  const found: ReturnType<typeof interpolateLeg>[] = rows.map(() => ({}));
  for (let leg = 0; leg < fixed.length - 1; leg++) {
    if (fixes[leg + 1].time - fixes[leg].time > longest) continue;
    const [first, last] = [fixed[leg], fixed[leg + 1]];
    for (let i = first; i <= last; i++) {
      // The share comes from the stamps alone, so a clock that differs from GPS does no harm.
      const share = (rows[i].time - rows[first].time) / (rows[last].time - rows[first].time);
      if (!(share >= 0 && share <= 1)) continue;
      const { place, velocity } = interpolateLeg(fixes, leg, share);
      // A row with a fix ends one leg and begins the next, and takes the mean of the two.
      const earlier = found[i].velocity;
      found[i] = {
        place,
        velocity:
          earlier && velocity
            ? [(earlier[0] + velocity[0]) / 2, (earlier[1] + velocity[1]) / 2]
            : (earlier ?? velocity),
      };
    }
  }
  return found;
}

const dateFix = ({ timeOfDay, lon, lat }: Fix, near: number): ShipPosition => ({
  time: shiftToNearestDay(timeOfDay, near),
  lon,
  lat,
});

const averagePositions = (places: ShipPosition[]): ShipPosition => ({
  time: meanOf(places.map(({ time }) => time)),
  lon: meanOf(places.map(({ lon }) => unwrapLon(lon, places[0].lon))),
  lat: meanOf(places.map(({ lat }) => lat)),
});
