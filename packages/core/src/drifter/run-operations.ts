import type { DrifterOptions } from '../contracts/drifter-options.ts';
import type { Drifter, QcIssueCounts, Suggestion } from '../contracts/track.ts';
import type { OpenContext } from '../formats/dataset.ts';
import type { Bathymetry } from './bathymetry.ts';
import {
  buildAcceptOperation,
  buildDepthFilter,
  performOperation,
  replayLog,
  selectAllFixes,
  startHistory,
  type DrifterLog,
  type EditHistory,
  type Operation,
  type Range,
} from './editing/index.ts';
import { suggestEdits } from './qc/suggest.ts';

/**
 * Applies to one drifter its log, and then the suggestions, the depth filter and the interpolation.
 * What is left is extracted as sections, unless a log has chosen them and no more is asked.
 */
export async function runOperations(
  drifter: Drifter,
  options: DrifterOptions,
  { logged, bathymetry }: { logged?: DrifterLog; bathymetry?: Bathymetry },
  context: Pick<OpenContext, 'warn'>,
): Promise<{ history: EditHistory; faults: QcIssueCounts }> {
  const { auto, step, minDepth } = options;
  let history = logged ? replayLog(drifter, logged) : startHistory(drifter);
  if (logged && !auto && step === undefined && minDepth === undefined) {
    if (history.sections.length > 0 || history.working.time.length === 0)
      return { history, faults: {} };
    context.warn(
      'option-adjusted',
      `The log punches out no section of ${drifter.name}, so all that it leaves is written.`,
    );
  } else if (logged && history.working.time.length === 0) {
    context.warn(
      'option-adjusted',
      `The log leaves no fixes of ${drifter.name} for {option:auto}, {option:step} or {option:minDepth} to work on.`,
    );
  }
  const applyToAll = (buildOperation: (whole: Range) => Operation | undefined): void => {
    const operation =
      history.working.time.length > 0 && buildOperation(selectAllFixes(history.working));
    if (operation) history = performOperation(history, operation);
  };

  const suggestions = await suggestEdits(drifter, options, await bathymetry?.depthsAlong(drifter));
  // Sections need their times in order, and an interpolation needs one position at each.
  const isNeeded = ({ fault }: Suggestion): boolean =>
    fault === 'order' || (fault === 'repeat' && step !== undefined);
  applyToAll(() =>
    buildAcceptOperation(history.working, auto ? suggestions : suggestions.filter(isNeeded)),
  );
  if (minDepth !== undefined && bathymetry) {
    const depths = await bathymetry.depthsAlong({ ...history.working, name: drifter.name });
    applyToAll((whole) => buildDepthFilter(whole, depths, minDepth));
    if (auto) applyToAll((whole) => splitAtFilteredRuns(history, whole));
  }
  if (step !== undefined) {
    if (!auto && !logged && suggestions.some(({ fault }) => fault === 'gap'))
      context.warn(
        'interpolated',
        `{option:step} interpolates across the gaps of ${drifter.name}; {option:auto} splits it there.`,
      );
    applyToAll((whole) => ({ operation: 'interpolate', ...whole, stepSeconds: step }));
  }
  const isWholeDeployment = auto && history.sections.length === 0;
  const ends = { isFirst: isWholeDeployment, isLast: isWholeDeployment };
  applyToAll((whole) => ({ operation: 'punch', ...whole, ...ends }));

  const faults: QcIssueCounts = {};
  for (const { fault, fixes } of suggestions)
    faults[fault] = (faults[fault] ?? 0) + (fault === 'gap' ? 1 : fixes.length);
  return { history, faults };
}

/** Splits the track where the last operation, a filter, took out more than a fix or two. */
function splitAtFilteredRuns({ working, log }: EditHistory, whole: Range): Operation | undefined {
  const filter = log.at(-1);
  if (filter?.operation !== 'filter') return undefined;
  let removed = 0;
  const splits = filter.drop.flatMap(([from, to]) => {
    const before = from - removed - 1;
    removed += to - from + 1;
    return to - from > 1 && before >= 0 && before < whole.to ? working.time[before] : [];
  });
  return splits.length > 0
    ? { operation: 'accept', ...whole, faults: ['gap'], drop: [], splits }
    : undefined;
}
