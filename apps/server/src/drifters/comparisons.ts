import { SeamendError, type Comparison, type Drifter, type Track } from '@seamend/core/contracts';
import { compareSections, compareWithObserved } from '@seamend/core/drifter/compare/compare-all';
import { openCurrents } from '@seamend/core/drifter/compare/compare';
import { findDrifter } from '@seamend/core/drifter/read/read-drifters';
import {
  findTimeReversal,
  sliceFixes,
  cutAtSplits,
  selectAllFixes,
  type Range,
  type WorkingTrack,
} from '@seamend/core/drifter/editing/index';
import type { OpenContext } from '@seamend/core/formats/dataset';
import { nameSection } from '@seamend/core/jobs/drifter/named-sections';
import {
  replayRequestLog,
  selectSections,
  requireSource,
  type ResolvedRequest,
} from './request.ts';

/** The charts have no room for more points than this, in all the comparisons of an answer. */
const MAX_POINTS = 6000;

export async function computeComparisons(
  drifter: Drifter,
  drifters: readonly Drifter[],
  request: ResolvedRequest,
  context: OpenContext,
): Promise<Comparison[]> {
  const { options, range, other, log } = request;
  const observed = range
    ? splitIntoTracks(drifter, replayRequestLog(drifter, log).working, range)
    : selectSections(drifter, request);
  if (other) {
    const second = findDrifter(drifters, other.drifter, 'other');
    const tracks = selectCleanestTracks(second, { ...request, log: other.log });
    return thinForCharts(compareWithObserved(observed, tracks, options, context));
  }
  const { inputs, root } = requireSource('currents', request);
  const field = await openCurrents(inputs, options, { ...context, root });
  return thinForCharts(await compareSections(observed, field, options, context));
}

/** Gives the sections of a drifter or, while it has none, its working track. */
function selectCleanestTracks(drifter: Drifter, request: ResolvedRequest): Track[] {
  const { working, sections } = replayRequestLog(drifter, request.log);
  if (sections.length === 0) return splitIntoTracks(drifter, working, selectAllFixes(working));
  return sections.map((section) => nameSection(section, drifter, request.options.format));
}

/** Cuts a range of a working track at its splits, as making sections of it would. */
function splitIntoTracks(
  { id, isTimeSeries }: Drifter,
  working: WorkingTrack,
  range: Range,
): Track[] {
  if (range.from > range.to || range.to >= working.time.length)
    throw new SeamendError('no-data', `Drifter ${id} has no such fixes to compare.`);
  const bad = findTimeReversal(working, range);
  if (bad !== undefined) {
    throw new SeamendError(
      'invalid-axis',
      `Fix ${bad} of drifter ${id} is earlier than the one before it; delete the bad times, or accept the suggestions for them.`,
    );
  }
  return cutAtSplits(working, range).map((piece) => ({
    name: `${id}, fixes ${piece.from} to ${piece.to}`,
    isTimeSeries,
    ...sliceFixes(working, piece),
  }));
}

function thinForCharts(comparisons: Comparison[]): Comparison[] {
  const maxPoints = MAX_POINTS / comparisons.length;
  return comparisons.map(({ velocity, separations, ...rest }) => ({
    ...rest,
    velocity: velocity && thinSeries(velocity, maxPoints),
    separations: separations.map((each) => thinSeries(each, maxPoints / separations.length)),
  }));
}

/** Keeps every nth point of a series, and both its ends. */
function thinSeries<Part extends { series: Record<string, number[]> }>(
  part: Part,
  maxPoints: number,
): Part {
  const { length } = part.series.time;
  const stride = Math.ceil(length / maxPoints);
  const columns = Object.entries(part.series).map(([name, values]) => [
    name,
    values.filter((_, i) => i % stride === 0 || i === length - 1),
  ]);
  return { ...part, series: Object.fromEntries(columns) as Part['series'] };
}
