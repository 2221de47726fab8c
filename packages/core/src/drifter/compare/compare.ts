import type { CompareOptions } from '../../contracts/drifter-options.ts';
import { SeamendError } from '../../contracts/errors.ts';
import { MS_PER_MINUTE } from '../../contracts/time.ts';
import { FATE_WORDS } from '../../contracts/trace-summary.ts';
import type { Comparison, Separation, Track } from '../../contracts/track.ts';
import { isGregorian } from '../../field/calendar.ts';
import { openField, type CurrentField } from '../../field/current-field.ts';
import type { OpenContext } from '../../formats/dataset.ts';
import { checkLimit } from '../../formats/limits.ts';
import { openSource } from '../../formats/source/open-source.ts';
import { mean } from '../../numerics/statistics.ts';
import { describeExtent } from '../../trace/plan.ts';
import { describePeriod } from '../../trace/timeline.ts';
import { selectAllFixes, sliceFixes } from '../editing/fixes.ts';
import { isTimeSeries } from '../read/netcdf-tracks.ts';
import { interpolatePositions, measureCoverage, measureSeparation } from './separation.ts';
import { compareVelocities, sampleFieldAlongTrack } from './velocities.ts';
import { traceVirtualDrifter } from './virtual-drifter.ts';

/** A track that is too short for the requested interval is compared at this many steps. */
const MIN_STEPS = 2;
const MAX_RELEASE_ATTEMPTS = 50;

export async function openCurrents(
  inputs: readonly string[],
  options: CompareOptions,
  context: OpenContext,
): Promise<CurrentField> {
  const { eastVariable, northVariable, velocityUnit, currentAxes } = options;
  const reading = { eastVariable, northVariable, velocityUnit, currentAxes, qualityFlags: false };
  const { minLon, maxLon, minLat, maxLat } = options;
  const box = { minLon, maxLon, minLat, maxLat };
  const datasets = await openSource(inputs, context);
  const field = await openField(datasets, { ...reading, ...box }, context).catch(
    (cause: unknown) => {
      if (!(cause instanceof SeamendError) || context.signal?.aborted) throw cause;
      const station = datasets.find(isTimeSeries);
      if (!station) throw cause;
      throw new SeamendError(
        'unsupported-input',
        `${station.name} is the record of a fixed station, such as a mooring (its featureType is timeSeries), and a drifter can be compared only with maps of the current.`,
        { option: 'currents', cause },
      );
    },
  );
  if (isGregorian(field.timeScale.calendar)) return field;
  throw new SeamendError(
    'invalid-axis',
    `The currents are in a model’s calendar, ${field.timeScale.calendar}, whose times a drifter does not share.`,
    { option: 'currents' },
  );
}

/** Compares a time-ordered track with a field. It throws `no-data` if the two do not overlap. */
export async function compareWithField(
  track: Track,
  field: CurrentField,
  { compareEvery, restartHours = Infinity }: CompareOptions,
  context: OpenContext,
): Promise<Comparison> {
  const along = await sampleFieldAlongTrack(track, field);
  const velocity = compareVelocities(track, along);
  if (!velocity) {
    const span = { times: track.time, timeScale: field.timeScale };
    throw new SeamendError(
      'no-data',
      `The currents have no value along ${track.name}, which runs ${describePeriod(span)}; they run ${describePeriod(field)} and ${describeExtent(field.grid)}.`,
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
  const times = listComparisonTimes(start, track.time, field.times, compareEvery);
  const observed = interpolatePositions(track, times);
  const steps = Math.max(1, Math.round((60 * restartHours) / compareEvery));
  const separations: Separation[] = [];
  const { u: atReleases } = await sampleFieldAlongTrack(observed, field);
  for (let first = 0; first < observed.time.length - 1; first += steps) {
    const to = Math.min(first + steps, observed.time.length - 1);
    // A virtual drifter that stops within its first step is released again at the next step.
    for (let from = first, tries = 0; from < to && tries < MAX_RELEASE_ATTEMPTS; from++) {
      if (Number.isNaN(atReleases[from])) continue;
      const segment = sliceFixes(observed, { from, to });
      const { path, stopped } = await traceVirtualDrifter(segment, field, context);
      tries++;
      if (path.time.length < 2) continue;
      separations.push(measureSeparation(sliceFixes(segment, selectAllFixes(path)), path, stopped));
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
  return buildComparison(track, field.origin.dataset.name, velocity, separations);
}

/** Scores one drifter against an observed one over the time that they share, if they share any. */
export function compareDrifters(
  observed: Track,
  other: Track,
  { compareEvery }: Pick<CompareOptions, 'compareEvery'>,
): Comparison {
  const start = Math.max(observed.time[0], other.time[0]);
  const times = listComparisonTimes(start, observed.time, other.time, compareEvery);
  const [own, others] = [observed, other].map((track) => interpolatePositions(track, times));
  const separations = times.length > 1 ? [measureSeparation(own, others)] : [];
  return buildComparison(observed, other.name, null, separations);
}

/** Lists times that are some minutes apart, from `start` until either of two records ends. */
function listComparisonTimes(
  start: number,
  a: Float64Array,
  b: Float64Array,
  minutes: number,
): Float64Array {
  const end = Math.min(a[a.length - 1], b[b.length - 1]);
  if (!(end > start)) return new Float64Array(0);
  const step = Math.min(
    minutes,
    Math.max(1, Math.floor((end - start) / MIN_STEPS)) / MS_PER_MINUTE,
  );
  const length = 1 + Math.floor((end - start) / (MS_PER_MINUTE * step));
  checkLimit({}, 'frames', length, 'The comparison', { option: 'compareEvery' });
  return new Float64Array(length).map((_, i) => start + Math.round(i * MS_PER_MINUTE * step));
}

function buildComparison(
  track: Track,
  other: string,
  velocity: Comparison['velocity'],
  separations: Separation[],
): Comparison {
  const skills = separations.flatMap(({ skill }) => skill ?? []);
  // A release during which the drifter never moved has no skill, and so adds nothing to the share.
  const periods = separations
    .filter(({ skill }) => skill !== null || skills.length === 0)
    .map(({ start, end }) => [Date.parse(start), Date.parse(end)] as const);
  const skill = skills.length > 0 ? mean(skills) : null;
  const coverage = periods.length > 0 ? measureCoverage(track, periods) : null;
  return { observed: track.name, other, velocity, separations, skill, coverage };
}
