import { z } from 'zod';
import { SeamendError } from '../../contracts/errors.ts';
import { QC_ISSUES } from '../../contracts/track.ts';
import { findRuns, sliceFixes, type Fixes, type Range, type Run } from './fixes.ts';
import { interpolateGreatCircle } from './motion.ts';
import {
  addSplits,
  cutAtSplits,
  removeRuns,
  replaceRange,
  sortFixes,
  type EditState,
  type WorkingTrack,
} from './working-track.ts';

/** An interpolation that gives more fixes than this must have a mistyped step. */
const MAX_FIXES = 10_000_000;
/** Times are kept to the millisecond. */
const MIN_STEP_SECONDS = 0.001;

const index = z.int().min(0);
const range = { from: index, to: index };
const runs = z.array(z.tuple([index, index]));

/**
 * Lists the operations on a range of the working track. `punch` extracts the range as sections. A
 * filter and an accepted suggestion list the fixes that they drop, so that a log replays alike
 * whatever the bathymetry, coastline or release.
 */
export const operationSchema = z.discriminatedUnion('operation', [
  z.object({ operation: z.literal('delete'), ...range }),
  z.object({ operation: z.literal('filter'), ...range, depthM: z.number(), drop: runs }),
  z.object({ operation: z.literal('interpolate'), ...range, stepSeconds: z.number() }),
  z.object({ operation: z.literal('punch'), ...range, isFirst: z.boolean(), isLast: z.boolean() }),
  z.object({
    operation: z.literal('accept'),
    ...range,
    /** If `order` is among these, the whole track is sorted after the drop. */
    faults: z.array(z.enum(QC_ISSUES)),
    drop: runs,
    splits: z.array(z.number()),
  }),
]);

export type Operation = z.output<typeof operationSchema>;
type OperationNamed<Name> = Extract<Operation, { operation: Name }>;

/** Builds the operation that drops fixes in less than `depthM` of water. Unknown depths stay. */
export function buildDepthFilter(
  { from, to }: Range,
  depths: ArrayLike<number>,
  depthM: number,
): OperationNamed<'filter'> {
  const drop = findRuns({ from, to }, (i) => depths[i] < depthM);
  return { operation: 'filter', from, to, depthM, drop };
}

export function applyOperation({ working, sections }: EditState, operation: Operation): EditState {
  const { from, to } = operation;
  if (from > to || to >= working.time.length) {
    refuse(`Fixes ${from} to ${to} are no range of a track of ${working.time.length} fixes.`);
  }
  switch (operation.operation) {
    case 'delete':
      return { sections, working: removeRuns(working, [[from, to]]) };
    case 'filter':
      return { sections, working: removeRuns(working, checkDroppedRuns(operation)) };
    case 'accept': {
      const left = addSplits(removeRuns(working, checkDroppedRuns(operation)), operation.splits);
      return { sections, working: operation.faults.includes('order') ? sortFixes(left) : left };
    }
    case 'interpolate':
      return { sections, working: interpolateRange(working, operation) };
    case 'punch':
      return extractSections({ working, sections }, operation);
  }
}

/** Finds the first fix of a range that is earlier than the one before it, if there is one. */
export function findTimeReversal({ time }: Fixes, { from, to }: Range): number | undefined {
  for (let i = from + 1; i <= to; i++) if (time[i] < time[i - 1]) return i;
  return undefined;
}

function interpolateRange(
  working: WorkingTrack,
  { stepSeconds, ...range }: OperationNamed<'interpolate'>,
): WorkingTrack {
  if (!(stepSeconds >= MIN_STEP_SECONDS)) {
    refuse(`The step must be at least ${MIN_STEP_SECONDS} s, not ${stepSeconds}.`, 'step');
  }
  const segments = listOrderedSegments(working, range, 'interpolated');
  const { time, lon, lat } = working;
  for (let i = range.from + 1; i <= range.to; i++) {
    if (time[i] === time[i - 1] && (lon[i] !== lon[i - 1] || lat[i] !== lat[i - 1])) {
      refuseTimes(range, 'interpolated', `fixes ${i - 1} and ${i} are in two places at one time`);
    }
  }
  const stepMs = 1000 * stepSeconds;
  const countSteps = ({ from, to }: Range): number =>
    // The margin keeps a last fix that rounding alone would put past the end.
    1 + Math.floor((time[to] - time[from]) / stepMs + 1e-9);
  const count = segments.reduce((sum, segment) => sum + countSteps(segment), 0);
  if (count > MAX_FIXES) {
    throw new SeamendError(
      'too-large',
      `A step of ${stepSeconds} s would give ${count} fixes, and the most is ${MAX_FIXES}; choose a longer one.`,
      { option: 'step' },
    );
  }
  const parts = segments.map((segment) =>
    resampleFixes(working, segment, stepMs, countSteps(segment)),
  );
  return replaceRange(working, range, parts);
}

function resampleFixes(fixes: Fixes, { from, to }: Range, stepMs: number, count: number): Fixes {
  const known = fixes.time;
  const time = new Float64Array(count).map((_, k) =>
    Math.min(known[to], known[from] + Math.round(k * stepMs)),
  );
  const [lon, lat] = [new Float64Array(count), new Float64Array(count)];
  for (let k = 0, i = from; k < count; k++) {
    while (i < to && known[i + 1] <= time[k]) i++;
    const share = i === to ? 0 : (time[k] - known[i]) / (known[i + 1] - known[i]);
    [lon[k], lat[k]] = interpolateGreatCircle(fixes, i, share);
  }
  return { time, lon, lat };
}

/** Turns each segment of the range into a section. The fixes on either side are not joined up. */
function extractSections(
  { working, sections }: EditState,
  operation: OperationNamed<'punch'>,
): EditState {
  const segments = listOrderedSegments(working, operation, 'punched out');
  const added = segments.map((segment, i) => ({
    ...sliceFixes(working, segment),
    number: sections.length + i,
    isFirst: operation.isFirst && i === 0,
    isLast: operation.isLast && i === segments.length - 1,
  }));
  const [{ time }, { from, to }] = [working, operation];
  const leavesHole = time[from - 1] <= time[from] && time[from] < time[to + 1];
  return {
    sections: [...sections, ...added],
    working: addSplits(removeRuns(working, [[from, to]]), leavesHole ? [time[from]] : []),
  };
}

function listOrderedSegments(working: WorkingTrack, range: Range, action: string): Range[] {
  const bad = findTimeReversal(working, range);
  if (bad !== undefined) refuseTimes(range, action, `fix ${bad} is earlier than the one before it`);
  return cutAtSplits(working, range);
}

function refuseTimes({ from, to }: Range, action: string, problem: string): never {
  refuse(
    `Fixes ${from} to ${to} cannot be ${action}, since ${problem}; delete the bad times, or accept the suggestions for them.`,
  );
}

function checkDroppedRuns({ from, to, drop }: Range & { drop: Run[] }): Run[] {
  const isValid = drop.every(
    ([first, last], i) => first >= (i ? drop[i - 1][1] + 2 : from) && first <= last && last <= to,
  );
  if (!isValid)
    refuse(`The runs to drop must be in order, apart, and within fixes ${from} to ${to}.`);
  return drop;
}

function refuse(message: string, option?: string): never {
  throw new SeamendError('invalid-option', message, option ? { option } : {});
}
