import {
  describeOptions,
  readOptions,
  subsetOptions,
  traceOptions,
  type Options,
  type Outline,
} from '@seamend/core/contracts';
import { unwrapLon } from '@seamend/core/geo/sphere';
import type { Box } from '../globe/overlay/marks.ts';
import { withoutDefaults } from '../options/options.ts';
import { update, useSession, type Position } from '../session/session.ts';

/** The form's own options. How to read an input is set in the Restore tab, for both. */
export const TRACE_OPTIONS = describeOptions(traceOptions).filter(
  ({ name }) => !(name in readOptions.shape || name in subsetOptions.shape),
);

const DAY_HOURS = 24;
/** Each of these takes the place of the others. */
export const NO_PLACE = { points: undefined, seeds: undefined, box: undefined };

/** The form's options among some, less those at their defaults. */
export const ownOptions = (options: Options): Options => withoutDefaults(options, TRACE_OPTIONS);

export function setTraceOptions(change: Options): void {
  const isListed = (change.points ?? change.seeds) !== undefined;
  const displaced = {
    ...((isListed || change.box) && NO_PLACE),
    ...(isListed && { spacingKm: undefined }),
  };
  update({
    traceOptions: ownOptions({ ...useSession.getState().traceOptions, ...displaced, ...change }),
  });
}

/** What a trace does where the form is left blank: it lasts a day, or as long as the data do. */
export function foundIn({ times, instants }: Outline, { start, hours }: Options): Options {
  const from = start === undefined ? instants[0] : instants.at(times.indexOf(String(start)));
  const left = ((instants.at(-1) ?? 0) - (from ?? 0)) / 3_600_000;
  return {
    start: times.at(Number(hours) < 0 ? -1 : 0),
    hours: left > 0 ? Math.min(DAY_HOURS, left) : undefined,
    format: 'netcdf',
  };
}

const numbersIn = (text: unknown): number[] => String(text).split(',').map(Number);
const degreesText = (...degrees: number[]): string =>
  degrees.map((each) => Number(each.toFixed(4))).join();

export const pointsOf = ({ points }: Options): Position[] =>
  String(points ?? '')
    .split(';')
    .map(numbersIn)
    .filter(
      (pair): pair is Position =>
        pair.length === 2 && Number.isFinite(pair[0]) && Math.abs(pair[1]) <= 90,
    );

export function addPoint(position: Position): void {
  const { points } = useSession.getState().traceOptions;
  setTraceOptions({ points: [points, degreesText(...position)].filter(Boolean).join('; ') });
}

export function releaseBoxOf({ box }: Options): Box | undefined {
  const [west, south, east, north] = numbersIn(box);
  const isBox = Number.isFinite(west + east) && -90 <= south && south < north && north <= 90;
  return isBox
    ? { west, south, north, east: east > west ? east : unwrapLon(east, west + 180) }
    : undefined;
}

export const setReleaseBox = ({ west, south, east, north }: Box): void =>
  setTraceOptions({ box: degreesText(west, south, east, north) });
