import { prefixOptionName } from '../../contracts/table-options.ts';
import type { Axis } from './numbers.ts';
import type { ColumnQuery } from './column-query.ts';

const FILLER =
  '(gps|gnss|pos|position|fix|buoy|drifter|decimal|dec|dd?|degs?|degrees?|wgs ?84|location|e[5-7])';

/**
 * The patterns match the plain name first, then the name with words that only explain it, and then
 * with any others.
 */
const buildNamePatterns = (word: string, sides: string, letter: string): RegExp[] => [
  new RegExp(`^(${FILLER} ?)*(${word})( ?(${FILLER}|${sides}))*$`),
  new RegExp(
    `^(?!.*\\b(err|error|qc|flag|std|min|max|sec|start|end|deploy\\w*)\\b).*\\b(${word})\\d?\\b`,
  ),
  new RegExp(`^${letter}$`),
];

const POSITION_NAMES = {
  lon: buildNamePatterns(
    'lons?|long|lng|longitudes?|longitud|longitudine|lange|laenge|langengrad',
    'e|w|east|west',
    'x',
  ),
  lat: buildNamePatterns(
    'lats?|latitudes?|latitud|latitudine|breite|breitengrad',
    'n|s|north|south',
    'y',
  ),
};

/**
 * Describes the columns of a position, which the options `lonColumn` and `latColumn`, after any
 * prefix, can name.
 */
export function describePositionColumns(options: object, prefix = ''): Record<Axis, ColumnQuery> {
  const wantOf = (axis: Axis, meaning: string): ColumnQuery => {
    const option = prefixOptionName(prefix, `${axis}Column`);
    const chosen = (options as Partial<Record<string, string>>)[option];
    return { meaning, names: POSITION_NAMES[axis], option, chosen };
  };
  return { lon: wantOf('lon', 'longitude'), lat: wantOf('lat', 'latitude') };
}
