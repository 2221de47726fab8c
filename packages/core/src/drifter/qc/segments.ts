import type { QcIssue } from '../../contracts/track.ts';
import { findRuns, type Range } from '../editing/fixes.ts';

// A leg, from one fix to the next, is in one of these states.
export const ADRIFT = 0;
export const GAP = 1;
export const AGROUND = 2;

/** Describes consecutive fixes that fail the same test. */
export interface FlaggedSegment extends Range {
  fault: QcIssue;
  reason: string;
}

/** Finds the ranges of consecutive indices below `length` that pass a test. */
export function findRanges(length: number, test: (index: number) => boolean): Range[] {
  return findRuns({ from: 0, to: length - 1 }, test).map(([from, to]) => ({ from, to }));
}

const roundCoarsely = (value: number): number => Number(value.toPrecision(2));

export function formatDistance(metres: number): string {
  if (metres < 1000) return `${Math.round(roundCoarsely(metres))} m`;
  return `${roundCoarsely(metres / 1000)} km`;
}

export function formatDuration(seconds: number): string {
  if (seconds < 120) return `${roundCoarsely(seconds)} s`;
  if (seconds < 7200) return `${Math.round(seconds / 60)} min`;
  if (seconds < 172_800) return `${roundCoarsely(seconds / 3600)} h`;
  return `${roundCoarsely(seconds / 86_400)} days`;
}
