import { SeamendError, type Comparison, type Drifter, type Track } from '@seamend/core/contracts';
import { compareSections, compareWithObserved } from '@seamend/core/drifter/compare/compare-all';
import { openCurrents } from '@seamend/core/drifter/compare/compare';
import { drifterNamed } from '@seamend/core/drifter/read/read-drifters';
import {
  firstStepBack,
  fixesIn,
  piecesOf,
  wholeOf,
  type Range,
  type Working,
} from '@seamend/core/drifter/workbench/index';
import type { OpenContext } from '@seamend/core/formats/dataset';
import { historyOf, sectionsOf, sourceOf, type DrifterOrder } from './order.ts';

/** The charts have no room for more points than this, in all the comparisons of an answer. */
const MAX_POINTS = 6000;

export async function comparisonsOf(
  drifter: Drifter,
  drifters: readonly Drifter[],
  order: DrifterOrder,
  context: OpenContext,
): Promise<Comparison[]> {
  const { options, range, other, log } = order;
  const observed = range
    ? stretchesOf(drifter, historyOf(drifter, log).working, range)
    : sectionsOf(drifter, order);
  if (other) {
    const second = drifterNamed(drifters, other.drifter, 'other');
    return forCharts(
      compareWithObserved(observed, cleanestOf(second, other.log, order), options, context),
    );
  }
  const { inputs, root } = sourceOf('currents', order);
  const field = await openCurrents(inputs, options, { ...context, root });
  return forCharts(await compareSections(observed, field, options, context));
}

/** Its sections, or while it has none its working track. */
function cleanestOf(drifter: Drifter, log: unknown[], order: DrifterOrder): Track[] {
  const { working, sections } = historyOf(drifter, log);
  if (sections.length > 0)
    return sectionsOf(drifter, { ...order, log, sections: sections.map(({ number }) => number) });
  return stretchesOf(drifter, working, wholeOf(working));
}

/** A range of a working track, cut at its splits as a punch would cut it. */
function stretchesOf({ id, isTimeSeries }: Drifter, working: Working, range: Range): Track[] {
  if (range.from > range.to || range.to >= working.time.length)
    throw new SeamendError('no-data', `Drifter ${id} has no such fixes to compare.`);
  const bad = firstStepBack(working, range);
  if (bad !== undefined) {
    throw new SeamendError(
      'invalid-axis',
      `Fix ${bad} of drifter ${id} is earlier than the one before it; delete the bad times, or accept the suggestions for them.`,
    );
  }
  return piecesOf(working, range).map((piece) => ({
    name: `${id}, fixes ${piece.from} to ${piece.to}`,
    isTimeSeries,
    ...fixesIn(working, piece),
  }));
}

function forCharts(comparisons: Comparison[]): Comparison[] {
  const most = MAX_POINTS / comparisons.length;
  return comparisons.map(({ velocity, separations, ...rest }) => ({
    ...rest,
    velocity: velocity && thinned(velocity, most),
    separations: separations.map((each) => thinned(each, most / separations.length)),
  }));
}

/** It keeps both ends. */
function thinned<Part extends { series: Record<string, number[]> }>(
  part: Part,
  most: number,
): Part {
  const { length } = part.series.time;
  const stride = Math.ceil(length / most);
  const columns = Object.entries(part.series).map(([name, values]) => [
    name,
    values.filter((_, i) => i % stride === 0 || i === length - 1),
  ]);
  return { ...part, series: Object.fromEntries(columns) as Part['series'] };
}
