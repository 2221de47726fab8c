import { MS_PER_DAY, MS_PER_HOUR } from '../contracts/time.ts';
import type { Ensemble } from '../formats/pd0/ensemble.ts';
import { nanMedian } from '../numerics/statistics.ts';

/** Of two offsets a day apart, the one nearer to this is taken. Zones run from −12 h to +14 h. */
const MIDDLE_ZONE_MS = 1.5 * MS_PER_HOUR;

/** Shifts `time` by whole days so that it is nearest to `near`. */
export const shiftToNearestDay = (time: number, near: number): number =>
  time - MS_PER_DAY * Math.round((time - near) / MS_PER_DAY);

/**
 * Estimates how far each ensemble's clock is ahead of UTC, in milliseconds. A GPS fix gives only
 * the time of day, so the date always comes from the clock.
 */
export function estimateClockOffsets(
  ensembles: readonly Pick<Ensemble, 'clock' | 'navigation'>[],
  problems: string[],
): number[] {
  const stated = ensembles.map(({ navigation }) => navigation.clockOffset);
  const first = stated.find((offset) => offset !== undefined);
  if (first !== undefined) {
    // Between local midnight and UTC midnight, the stated offset may be wrong by a day.
    const isZone = first >= -12.5 * MS_PER_HOUR && first <= 14.5 * MS_PER_HOUR;
    const isDayOut = !isZone && Math.abs(first) < MS_PER_DAY;
    let last = isDayOut ? shiftToNearestDay(first, MIDDLE_ZONE_MS) : first;
    if (isDayOut) {
      const [given, taken] = [first, last].map(formatUtcOffset);
      problems.push(`gives its clock as ${given}, which is no time zone; ${taken} is taken`);
    }
    return stated.map((offset) => (last = shiftToNearestDay(offset ?? last, last)));
  }

  const lags = ensembles.flatMap(({ clock, navigation }) =>
    navigation.fixes.slice(0, 1).map(({ timeOfDay, age = 0 }) => clock - timeOfDay - age),
  );
  if (lags.length === 0) {
    problems.push(
      'has no navigation to set its clock by, so the clock is taken as UTC (see {option:clockOffset})',
    );
    return ensembles.map(() => 0);
  }
  const typical = nanMedian(lags.map((lag) => shiftToNearestDay(lag, lags[0])));
  const offset = Math.round(shiftToNearestDay(typical, MIDDLE_ZONE_MS));
  if (Math.abs(offset - MIDDLE_ZONE_MS) > 9 * MS_PER_HOUR) {
    problems.push(
      `has a clock that is taken as ${formatUtcOffset(offset)}, but may be a day out (see {option:clockOffset})`,
    );
  }
  return ensembles.map(() => offset);
}

const formatUtcOffset = (offset: number): string =>
  `UTC${offset < 0 ? '−' : '+'}${Number((Math.abs(offset) / MS_PER_HOUR).toFixed(1))} h`;
