// This file works out what the heading of a longitude or a latitude says about its numbers.
import type { OpenContext } from '../dataset.ts';
import type { Heading } from './headings.ts';
import type { Axis } from './numbers.ts';
import { parseScale } from './unit-scale.ts';

/** These words name the positive and the negative hemisphere. */
const HEMISPHERE_WORDS: Record<Axis, [positive: RegExp, negative: RegExp]> = {
  lon: [
    /^(e|east(ward|ern)?|est|ost|este|leste|oost)$/,
    /^(w|west(ward|ern)?|ouest|oeste|ovest|vest)$/,
  ],
  lat: [
    /^(n|north(ward|ern)?|nord|norte|noord)$/,
    /^(s|south(ward|ern)?|sud|sued|sur|sul|syd|zuid)$/,
  ],
};
const SIGN_WORDS: [positive: RegExp, negative: RegExp] = [
  /^(\+|positive?|positif|plus)$/,
  /^(-|neg|negative?|negatif|minus)$/,
];

/** Splits "LonW", "degrees_west" and "°S, +N" into words and signs. A plural keeps its s. */
function splitWords(text: string): string[] {
  const words = text
    .normalize('NFD')
    .replace(/\p{M}|(?<=[a-z]{2})['’]s\b/giu, '')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[−–]/g, '-')
    // A dash between words, as in "Lon-W" or "Longitude - deg W", is no sign.
    .replace(/(?<=[a-z]{2}|°) - (?=[a-z°])/g, ' ')
    .replace(/(?<=[a-z\d°])-(?=[a-z\d])|_/g, ' ')
    .replace(/-?\d+(\.\d+)?|\b(m|min)\W+s\b|\+\/?-/g, ' ')
    .replace(/\b(deg(?:ree)?s?|lo?ng?|longitude)(w|west)\b/g, '$1 $2')
    .replace(/\b(deg(?:ree)?s(?=s\b)|(?:deg(?:ree)?s?|lat|latitude)(?=south\b))/g, '$1 ');
  return words.match(/[a-z]+|[+-]/g) ?? [];
}

/**
 * Tells whether positive numbers lie west or south. It is `signed` where the heading says so of
 * the sign, as in "positive west", and `named` where it only names the hemisphere, as in "°W".
 */
function findReversal({ label, name, unit }: Heading, axis: Axis): 'signed' | 'named' | undefined {
  const title = splitWords(/^\d+$/.test(label) ? name : label.replace(/[([{].*/, ''));
  const words = [...title, ...splitWords(unit)];
  const find = (patterns: RegExp[]): { place: number; isNegative: boolean }[] =>
    words.flatMap((word, place) => {
      const kind = patterns.findIndex((pattern) => pattern.test(word));
      return kind < 0 ? [] : { place, isNegative: kind === 1 };
    });
  const [sides, signs] = [find(HEMISPHERE_WORDS[axis]), find(SIGN_WORDS)];
  if (sides.length === 0) return undefined;
  if (signs.length > 0) {
    const distance = ({ place }: { place: number }): number => Math.abs(place - signs[0].place);
    const side =
      sides.length === signs.length
        ? sides[0]
        : sides.toSorted((a, b) => distance(a) - distance(b))[0];
    return side.isNegative === signs[0].isNegative ? undefined : 'signed';
  }
  // In the middle of a name, as in "Buoy S latitude", the word is about something else.
  const isOfAngle = ({ place }: { place: number }): boolean =>
    place === 0 || place >= title.length - 1 || /^(lat|lo?ng?|deg)/.test(words[place - 1]);
  return sides.every(({ isNegative }) => isNegative) && sides.some(isOfAngle) ? 'named' : undefined;
}

/** Turns numbers that count westward or southward, by their heading, into east and north. */
export function orientDegrees(
  values: Float64Array,
  heading: Heading,
  axis: Axis,
  file: Pick<OpenContext, 'warn'> & { name: string },
): Float64Array {
  const reversal = findReversal(heading, axis);
  if (!reversal) return values;
  const count = (sign: number): number => values.filter((value) => sign * value > 0).length;
  if (reversal === 'signed' || count(-1) < count(1)) return values.map((value) => 0 - value);
  file.warn(
    'assumed-position',
    `The negative values of "${heading.label}" in ${file.name} are read as ${axis === 'lon' ? 'west' : 'south'}.`,
  );
  return values;
}

/** Converts degrees and minutes that are run together, so that 4830.5 is 48°30.5′. */
export const convertDdmm = (value: number): number =>
  Math.abs(value % 100) < 60 ? Math.trunc(value / 100) + (value % 100) / 60 : NaN;

/** Converts degrees, minutes and seconds that are run together, so that 483030 is 48°30′30″. */
const convertDdmmss = (value: number): number =>
  Math.abs(value % 100) < 60 ? convertDdmm(Math.trunc(value / 100)) + (value % 100) / 3600 : NaN;

/** Gives the function that turns a stored number into degrees, where the heading names another unit. */
export function findConversion({ label, unit }: Heading): ((value: number) => number) | undefined {
  const words = `${label} ${unit}`.toLowerCase().replaceAll('_', ' ');
  if (/\bd?ddmmss/.test(words)) return convertDdmmss;
  if (/\bd?ddmm/.test(words)) return convertDdmm;
  if (/\bd?dd\.mm\.?ss/.test(words))
    return (value) => convertDdmmss(Number((value * 1e4).toPrecision(12)));
  if (/\bd?dd\.mm/.test(words))
    return (value) => convertDdmm(Number((value * 100).toPrecision(12)));
  if (/\brad(ian)?s?\b/.test(words)) return (value) => (value * 180) / Math.PI;
  // Garmin's receivers divide half a turn into 2^31 "semicircles".
  if (/semicircle/.test(words)) return (value) => (value * 180) / 2 ** 31;
  const scale = parseScale(unit, label);
  return scale === 1 ? undefined : (value) => value * scale;
}

/**
 * Turns the numbers of a variable into degrees east or north, by its name and its unit. Degrees and
 * minutes that are run together are left as they are, for the option `degrees`.
 */
export function convertDegrees(
  ...[values, heading, axis, file]: Parameters<typeof orientDegrees>
): Float64Array {
  const convert = findConversion(heading);
  const isPlain = convert === undefined || convert === convertDdmm;
  return orientDegrees(isPlain ? values : values.map(convert), heading, axis, file);
}
