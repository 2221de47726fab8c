import { MS_PER_DAY } from '@seamend/core/contracts';
import { RADIANS_PER_DEGREE, unwrapLon } from '@seamend/core/geo/sphere';

export const formatCount = (count: number): string => count.toLocaleString('en-US');

export const pluralise = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

/** Writes three significant digits, with a true minus sign. */
export const formatValue = (value: number): string =>
  Number.isFinite(value) ? String(Number(value.toPrecision(3))).replace(/^-/, '−') : 'none';

/** `cm s-1` becomes `cm/s`. */
export const formatUnit = (label: string): string => label.replace(/ (\w+)-1$/, '/$1');

/** `2017-01-20T06:00:00` becomes `2017-01-20 06:00`. */
export const formatTime = (time: string): string =>
  time.replace('T', ' ').replace(/(?<=:\d\d):00$/, '');

export function formatPosition([anyLon, lat]: readonly [number, number]): string {
  const lon = unwrapLon(anyLon, 0);
  const part = (degrees: number, sides: string): string =>
    `${Math.abs(degrees).toFixed(3)}°${sides[Number(degrees < 0)]}`;
  return `${part(lat, 'NS')} ${part(lon, 'EW')}`;
}

export function formatDuration(seconds: number): string {
  if (seconds < 90) return `${seconds} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** Writes milliseconds since 1970 as `2017-01-20 06:00`, with seconds where there are some. */
export const formatInstant = (instant: number): string =>
  formatTime(new Date(instant).toISOString().slice(0, 19));

/** Writes the first of an input's names, less any folders, and how many follow it. */
export const formatFileNames = ([first = 'No input', ...rest]: readonly string[]): string =>
  first.replace(/^.*\/(?=[^/])/, '') + (rest.length > 0 ? ` and ${rest.length} more` : '');

/** Writes the tick of an axis as `06:00`, or at midnight as `Jan 20`. */
export const formatTimeTick = (tick: Date): string =>
  +tick % MS_PER_DAY === 0
    ? tick.toLocaleDateString('en-US', { month: 'short', day: 'numeric', timeZone: 'UTC' })
    : formatInstant(+tick).slice(11);

/** Gives the direction toward which a current flows, in whole degrees clockwise from north. */
export const formatBearing = (east: number, north: number): string =>
  `${(Math.round(Math.atan2(east, north) / RADIANS_PER_DEGREE) + 360) % 360}°`;
