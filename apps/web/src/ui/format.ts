import { unwrapLon } from '@seamend/core/geo/sphere';
import type { Position } from '../session/session.ts';

export const countText = (count: number): string => count.toLocaleString('en-US');

export const plural = (count: number, noun: string): string =>
  `${countText(count)} ${noun}${count === 1 ? '' : 's'}`;

/** Three significant digits, and a true minus sign. */
export const valueText = (value: number): string =>
  Number.isFinite(value) ? String(Number(value.toPrecision(3))).replace(/^-/, '−') : 'none';

/** `cm s-1` becomes `cm/s`. */
export const unitText = (label: string): string => label.replace(/ (\w+)-1$/, '/$1');

/** `2017-01-20T06:00:00` becomes `2017-01-20 06:00`. */
export const timeText = (time: string): string =>
  time.replace('T', ' ').replace(/(?<=:\d\d):00$/, '');

export function positionText([anyLon, lat]: Position): string {
  const lon = unwrapLon(anyLon, 0);
  const part = (degrees: number, sides: string): string =>
    `${Math.abs(degrees).toFixed(3)}°${sides[Number(degrees < 0)]}`;
  return `${part(lat, 'NS')} ${part(lon, 'EW')}`;
}

export function durationText(seconds: number): string {
  if (seconds < 90) return `${seconds} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** `2017-01-20 06:00`, from milliseconds since 1970. Seconds are shown where there are some. */
export const instantText = (instant: number): string =>
  timeText(new Date(instant).toISOString().slice(0, 19));

/** The first of an input's names, less any folders, and how many follow it. */
export const namesText = ([first = 'No input', ...rest]: readonly string[]): string =>
  first.replace(/^.*\/(?=[^/])/, '') + (rest.length > 0 ? ` and ${rest.length} more` : '');

/** For an axis: `06:00`, or at midnight `Jan 20`. */
export const timeTickText = (tick: Date): string =>
  +tick % 86_400_000 === 0
    ? tick.toLocaleDateString('en-US', { month: 'short', day: 'numeric', timeZone: 'UTC' })
    : instantText(+tick).slice(11);
