import type { OptionValue } from '@seamend/core/contracts';
import { unwrapLon } from '@seamend/core/geo/sphere';
import type { Position } from '../../map/projection.ts';
import { parseNumber } from '../../ui/numbers.ts';

type Points = OptionValue | undefined;

const splitEntries = (points: Points = ''): string[] =>
  String(points)
    .split(';')
    .filter((entry) => entry.trim());

function parseEntry(entry: string): Position | undefined {
  const [lon = NaN, lat = NaN, ...more] = entry.split(',').map(parseNumber);
  return more.length === 0 && Number.isFinite(lon) && Math.abs(lat) <= 90 ? [lon, lat] : undefined;
}

/** Gives those of the typed points that can be drawn. The job says what is wrong with any other. */
export const parsePoints = (points: Points): Position[] =>
  splitEntries(points)
    .map(parseEntry)
    .filter((position) => position !== undefined);

/** Adds a point. What was typed stays as it is, so that a mistyped point is refused and not dropped. */
export const addPoint = (points: Points, [lon, lat]: Position): string =>
  [
    ...splitEntries(points),
    [unwrapLon(lon, 0), lat].map((each) => Number(each.toFixed(5))).join(),
  ].join(';');

/** Removes a point, whose index counts only those that can be drawn. */
export function removePoint(points: Points, index: number): string | undefined {
  const entries = splitEntries(points);
  const drawn = entries.flatMap((entry, i) => (parseEntry(entry) ? [i] : []));
  return entries.toSpliced(drawn[index], 1).join(';') || undefined;
}
