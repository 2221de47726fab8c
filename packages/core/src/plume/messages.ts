// These functions word the plume's answers, warnings and errors.
import { SeamendError } from '../contracts/errors.ts';
import type { PlumeOptions } from '../contracts/plume-options.ts';
import { MS_PER_MINUTE } from '../contracts/time.ts';

export function refuseOption(option: keyof PlumeOptions, message: string): never {
  throw new SeamendError('invalid-option', message, { option });
}

/** Formats a time as `2018-08-15 12:00 UTC`, with seconds only if there are any. */
export const formatUtcTime = (time: number): string =>
  `${new Date(time).toISOString().slice(0, 19).replace('T', ' ').replace(/:00$/, '')} UTC`;

/** Formats a distance to two significant figures. */
export function formatDistanceKm(km: number): string {
  const metres = Number((1000 * km).toPrecision(2));
  return metres < 1000 ? `${Math.round(metres)} m` : `${metres / 1000} km`;
}

export function formatMinutesOrHours(milliseconds: number): string {
  const minutes = Math.round(milliseconds / MS_PER_MINUTE);
  const [count, unit] = minutes < 60 ? [minutes, 'minute'] : [Math.round(minutes / 6) / 10, 'hour'];
  return `${count} ${unit}${count === 1 ? '' : 's'}`;
}
