import { prefixOptionName } from '../../contracts/table-options.ts';
import type { Axis } from './numbers.ts';
import type { ColumnQuery } from './column-query.ts';

const LON_WORDS = 'lons?|long|lng|longitudes?|longitud|longitudine|lange|laenge|langengrad';
const LAT_WORDS = 'lats?|latitudes?|latitud|latitudine|breite|breitengrad';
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
  lon: buildNamePatterns(LON_WORDS, 'e|w|east|west', 'x'),
  lat: buildNamePatterns(LAT_WORDS, 'n|s|north|south', 'y'),
};

/** Describes the columns that the options `lonColumn` and `latColumn`, after any prefix, can name. */
export function describePositionColumns(options: object, prefix = ''): Record<Axis, ColumnQuery> {
  const describeColumn = (axis: Axis, meaning: string): ColumnQuery => {
    const option = prefixOptionName(prefix, `${axis}Column`);
    const chosen = (options as Partial<Record<string, string>>)[option];
    return { meaning, names: POSITION_NAMES[axis], option, chosen };
  };
  return { lon: describeColumn('lon', 'longitude'), lat: describeColumn('lat', 'latitude') };
}
