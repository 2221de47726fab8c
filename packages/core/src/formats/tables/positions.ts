import type { Want } from './read-table.ts';

const FILLER =
  '(gps|gnss|pos|position|fix|buoy|drifter|decimal|dec|dd|deg|degrees?|wgs ?84|location)';

/** The plain name, then with words that only explain it, then with any others. */
const namesOf = (word: string, sides: string, letter: string): RegExp[] => [
  new RegExp(`^(${FILLER} ?)*(${word})( ?(${FILLER}|${sides}))*$`),
  new RegExp(
    `^(?!.*\\b(err|error|qc|flag|std|min|max|sec|start|end|deploy\\w*)\\b).*\\b(${word})\\d?\\b`,
  ),
  new RegExp(`^${letter}$`),
];

export const POSITION_NAMES = {
  lon: namesOf(
    'lons?|long|lng|longitudes?|longitud|longitudine|lange|laenge|langengrad',
    'e|w|east|west',
    'x',
  ),
  lat: namesOf('lats?|latitudes?|latitud|latitudine|breite|breitengrad', 'n|s|north|south', 'y'),
};

/** The columns of a position, which the options `lonColumn` and `latColumn` name if need be. */
export const positionWants = (chosen: {
  lonColumn?: string;
  latColumn?: string;
}): Record<'lon' | 'lat', Want> => ({
  lon: {
    meaning: 'longitude',
    names: POSITION_NAMES.lon,
    option: 'lonColumn',
    chosen: chosen.lonColumn,
    isAngle: true,
  },
  lat: {
    meaning: 'latitude',
    names: POSITION_NAMES.lat,
    option: 'latColumn',
    chosen: chosen.latColumn,
    isAngle: true,
  },
});
