import type { CompareOptions } from '../../contracts/drifter-options.ts';
import { SeamendError } from '../../contracts/errors.ts';
import { FATE_WORDS } from '../../contracts/trace-summary.ts';
import type { Comparison, Separation, Track } from '../../contracts/track.ts';
import { isReal } from '../../field/calendar.ts';
import { openField, type CurrentField } from '../../field/current-field.ts';
import type { OpenContext } from '../../formats/dataset.ts';
import { openSource } from '../../formats/source/open-source.ts';
import { extentOf } from '../../trace/plan.ts';
import { periodOf } from '../../trace/timeline.ts';
import { isTimeSeries } from '../read/netcdf-tracks.ts';
import { meanOf } from '../statistics.ts';
import { fixesIn, wholeOf } from '../workbench/fixes.ts';
import { measureCoverage } from './coverage.ts';
import { positionsAt, separationOf, timesBetween } from './separation.ts';
import { differencesOf, velocitiesAlong } from './velocities.ts';
import { virtualDrifter } from './virtual-drifter.ts';

/** A track too short for the interval that was asked for is compared at this many steps. */
const FEWEST_STEPS = 2;
/** How often one release is tried. */
const MOST_TRIES = 50;

export async function openCurrents(
  inputs: readonly string[],
  options: CompareOptions,
  context: OpenContext,
): Promise<CurrentField> {
  const { eastVariable, northVariable, velocityUnit, minLon, maxLon, minLat, maxLat } = options;
  const reading = {
    eastVariable,
    northVariable,
    velocityUnit,
    minLon,
    maxLon,
    minLat,
    maxLat,
    currentAxes: options.currentAxes,
    qualityFlags: false,
  };
  const datasets = await openSource(inputs, context);
  const field = await openField(datasets, reading, context).catch((cause: unknown) => {
    if (!(cause instanceof SeamendError) || context.signal?.aborted) throw cause;
    const station = datasets.find(isTimeSeries);
    if (!station) throw cause;
    throw new SeamendError(
      'unsupported-input',
      `${station.name} is the record of a fixed station, such as a mooring (its featureType is timeSeries), and a drifter can be compared only with maps of the current.`,
      { option: 'currents', cause },
    );
  });
  if (isReal(field.timeScale.calendar)) return field;
  throw new SeamendError(
    'invalid-axis',
    `The currents are in a model’s calendar, ${field.timeScale.calendar}, whose times a drifter does not share.`,
    { option: 'currents' },
  );
}

/** Compares a track in order of time with a field. It refuses with `no-data` if they share nothing. */
export async function compareWithField(
  track: Track,
  field: CurrentField,
  { compareEvery, restartHours = Infinity }: CompareOptions,
  context: OpenContext,
): Promise<Comparison> {
  const along = await velocitiesAlong(track, field);
  const velocity = differencesOf(track, along);
  if (!velocity) {
    const span = { times: track.time, timeScale: field.timeScale };
    throw new SeamendError(
      'no-data',
      `The currents have no value along ${track.name}, which runs ${periodOf(span)}; they run ${periodOf(field)} and ${extentOf(field.grid)}.`,
      { option: 'currents' },
    );
  }
  if (velocity.fixes < track.time.length) {
    context.warn(
      'incomplete-coverage',
      `The currents have a value at only ${velocity.fixes} of the ${track.time.length} fixes of ${track.name}.`,
    );
  }

  const start = track.time[along.u.findIndex((each) => !Number.isNaN(each))];
  const observed = positionsAt(
    track,
    commonTimes(start, Math.min(lastOf(track.time), lastOf(field.times)), compareEvery),
  );
  const steps = Math.max(1, Math.round((60 * restartHours) / compareEvery));
  const separations: Separation[] = [];
  const { u: atReleases } = await velocitiesAlong(observed, field);
  for (let first = 0; first < observed.time.length - 1; first += steps) {
    const to = Math.min(first + steps, observed.time.length - 1);
    // One that is stopped within its first step says nothing, and is released again at the next.
    for (let from = first, tries = 0; from < to && tries < MOST_TRIES; from++) {
      if (Number.isNaN(atReleases[from])) continue;
      const stretch = fixesIn(observed, { from, to });
      const { path, stopped } = await virtualDrifter(stretch, field, context);
      tries++;
      if (path.time.length < 2) continue;
      separations.push(separationOf(fixesIn(stretch, wholeOf(path)), path, stopped));
      if (stopped)
        context.warn(
          stopped === FATE_WORDS.in_gap ? 'stopped-by-gap' : 'particles-stopped',
          `A virtual drifter from ${track.name} ended early (${stopped.toLowerCase()}), and is scored only until then.`,
        );
      break;
    }
  }
  if (separations.length === 0)
    context.warn(
      'stopped-by-gap',
      `No virtual drifter from ${track.name} lasts a step before it is stopped by a gap, the shore or an edge of the currents.`,
    );
  return {
    observed: track.name,
    other: field.origin.dataset.name,
    velocity,
    separations,
    ...summarise(track, separations),
  };
}

/** Scores one drifter against an observed one over the time that they share, if they share any. */
export function compareDrifters(
  observed: Track,
  other: Track,
  { compareEvery }: Pick<CompareOptions, 'compareEvery'>,
): Comparison {
  const times = commonTimes(
    Math.max(observed.time[0], other.time[0]),
    Math.min(lastOf(observed.time), lastOf(other.time)),
    compareEvery,
  );
  const separations =
    times.length > 1 ? [separationOf(positionsAt(observed, times), positionsAt(other, times))] : [];
  return {
    observed: observed.name,
    other: other.name,
    velocity: null,
    separations,
    ...summarise(observed, separations),
  };
}

const lastOf = (times: Float64Array): number => times[times.length - 1];

const commonTimes = (start: number, end: number, minutes: number): Float64Array =>
  end > start
    ? timesBetween(
        start,
        end,
        Math.min(minutes, Math.max(1, Math.floor((end - start) / FEWEST_STEPS)) / 60_000),
      )
    : new Float64Array(0);

function summarise(
  track: Track,
  separations: readonly Separation[],
): Pick<Comparison, 'skill' | 'coverage'> {
  const skills = separations.flatMap(({ skill }) => skill ?? []);
  // A release during which the drifter never moved has no skill, and so adds nothing to the share.
  const periods = separations
    .filter(({ skill }) => skill !== null || skills.length === 0)
    .map(({ start, end }) => [Date.parse(start), Date.parse(end)] as const);
  return {
    skill: skills.length > 0 ? meanOf(skills) : null,
    coverage: periods.length > 0 ? measureCoverage(track, periods) : null,
  };
}
