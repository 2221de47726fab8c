import {
  describeOptions,
  MS_PER_HOUR,
  readOptions,
  subsetOptions,
  traceOptions,
  type Options,
  type Outline,
} from '@seamend/core/contracts';
import { unwrapLon } from '@seamend/core/geo/sphere';
import { withoutDefaults } from '../../forms/options.ts';
import type { Box, Position } from '../../map/projection.ts';

/** These are the form's own options. How to read an input is set in the Restore tab, for both. */
export const TRACE_OPTIONS = describeOptions(traceOptions).filter(
  ({ name }) => !(name in readOptions.shape || name in subsetOptions.shape),
);

const DEFAULT_HOURS = 24;
/** Each of these options takes the place of the others. */
export const NO_PLACE = { points: undefined, seeds: undefined, box: undefined };

export const toFormOptions = (options: Options): Options => withoutDefaults(options, TRACE_OPTIONS);

/** Applies a change, and unsets whichever ways of placing the release it replaces. */
export function changeOptions(options: Options, change: Options): Options {
  const isListed = (change.points ?? change.seeds) !== undefined;
  return toFormOptions({
    ...options,
    ...((isListed || change.box) && NO_PLACE),
    ...(isListed && { spacingKm: undefined }),
    ...change,
  });
}

/** Finds what a trace does where the form is blank: it lasts a day, or as long as the data do. */
export function findImpliedOptions(
  { times, instants }: Outline,
  { start, hours }: Options,
): Options {
  const from = start === undefined ? instants[0] : instants.at(times.indexOf(String(start)));
  const hoursLeft = ((instants.at(-1) ?? 0) - (from ?? 0)) / MS_PER_HOUR;
  return {
    start: times.at(Number(hours) < 0 ? -1 : 0),
    hours: hoursLeft > 0 ? Math.min(DEFAULT_HOURS, hoursLeft) : undefined,
    format: 'netcdf',
  };
}

const splitNumbers = (text: unknown): number[] => String(text).split(',').map(Number);

export const formatDegrees = (...degrees: number[]): string =>
  degrees.map((each) => Number(each.toFixed(4))).join();

export const parseReleasePoints = ({ points }: Options): Position[] =>
  String(points ?? '')
    .split(';')
    .map(splitNumbers)
    .filter(
      (pair): pair is Position =>
        pair.length === 2 && Number.isFinite(pair[0]) && Math.abs(pair[1]) <= 90,
    );

export function parseReleaseBox({ box }: Options): Box | undefined {
  const [west, south, east, north] = splitNumbers(box);
  const isBox = Number.isFinite(west + east) && -90 <= south && south < north && north <= 90;
  return isBox
    ? { west, south, north, east: east > west ? east : unwrapLon(east, west + 180) }
    : undefined;
}
