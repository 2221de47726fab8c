import {
  readErrorMessage,
  SeamendError,
  type DrifterResponse,
  type Suggestion,
} from '@seamend/core/contracts';
import {
  listMirroredChecksums,
  selectAllFixes,
  type LogEntry,
  type Fixes,
  type Operation,
  type Range,
} from '@seamend/core/drifter/editing/index';
import { create } from 'zustand';
import { deedText } from '../words.ts';
import { command } from './command.ts';
import { followOtherWindows, keep, keptFor } from './shelf.ts';
import { parseRange, type TypedRange } from './typed-range.ts';
import type { Offered, View } from './view.ts';
import type { Change } from './worker.ts';

/** The state of the work that lasts only as long as the page. */
interface Bench {
  view?: View;
  offered: Offered[];
  /** The fixes that an operation acts on, and those that the charts show. */
  range: Range;
  zoom: Range;
  /** The text of the range's two fields, until it is chosen in some other way. */
  typed?: TypedRange;
  /** Why the user's last choice is no range. Until there is another, nothing acts on the one before. */
  rangeFault?: string;
  /** The fix under the pointer, on the globe or in a chart. */
  hover?: number;
  /** How many changes the worker has yet to make. */
  changes: number;
  /** Why the last one was refused, or else what it did. */
  failure?: string;
  deed?: string;
  /** Those of the sections that were last downloaded. */
  warnings?: string[];
  compared?: DrifterResponse<'comparison'>;
}

const NONE = { from: 0, to: -1 };
export const useBench = create<Bench>(() => ({ offered: [], range: NONE, zoom: NONE, changes: 0 }));

/** The raw track that the worker holds, or is about to. */
let inHand: string | undefined;

export function openBench(checksum: string, { time, lon, lat }: Fixes): void {
  if (checksum === inHand) return;
  inHand = checksum;
  const kept = keptFor(checksum);
  const isUntouched = kept.log.length + kept.undone.length === 0;
  const former = (isUntouched ? listMirroredChecksums({ time, lon, lat }) : [])
    .map((each) => keptFor(each))
    .find((each) => each.log.length > 0);
  if (former) keep(checksum, { ...former, checksum });
  const { log, undone } = former ?? kept;
  void change(command('open', { checksum, raw: { time, lon, lat }, log, undone }), 'stored');
}

followOtherWindows(() => {
  const { view } = useBench.getState();
  if (!view || view.checksum !== inHand) return;
  const { log, undone } = keptFor(view.checksum);
  if (!isSameLog(log, view.log) || !isSameLog(undone, view.undone))
    void change(command('adopt', { log, undone }), 'stored');
});

const canonical = (entry: LogEntry): string => JSON.stringify(entry, Object.keys(entry).sort());

export const isSameLog = (one: readonly LogEntry[], other: readonly LogEntry[]): boolean =>
  one.length === other.length && one.every((entry, i) => canonical(entry) === canonical(other[i]));

export function offerSuggestions(suggestions: Suggestion[]): void {
  // Their numbers are about to mean others.
  useBench.setState({ offered: [] });
  command('suggest', suggestions).then(
    (offered) => useBench.setState({ offered }),
    () => useBench.setState({ offered: [] }),
  );
}

/** While a change is on its way the range is about to mean other fixes, so nothing is done. */
export function operateOnRange(make: (range: Range) => Operation): void {
  const { range, rangeFault, changes } = useBench.getState();
  if (rangeFault) useBench.setState({ failure: `Nothing was done. ${rangeFault}` });
  else if (changes === 0) void change(command('perform', make(range)));
}

/** Gives the active range, or throws the reason why there is none. */
export function requireRange(): Range {
  const { range, rangeFault } = useBench.getState();
  if (rangeFault) throw new SeamendError('invalid-option', rangeFault);
  return range;
}

export const deleteRange = (): void =>
  operateOnRange((range) => ({ operation: 'delete', ...range }));

export function accept(some: readonly Offered[]): void {
  const numbers = some.map(({ number }) => number);
  void change(command('accept', numbers));
}

export const undo = (): void => void change(command('undo'));
export const redo = (): void => void change(command('redo'));

/** Puts a log in the place of the work on a track. */
export function adopt(checksum: string, log: LogEntry[]): void {
  keep(checksum, { log, undone: [] });
  if (checksum === inHand) void change(command('adopt', { log, undone: [] }), 'stored');
}

async function change(made: Promise<Change>, source: 'new' | 'stored' = 'new'): Promise<void> {
  useBench.setState(({ changes }) => ({ changes: changes + 1, failure: undefined }));
  const outcome = await made.then(
    (done): Partial<Bench> => {
      const [{ view }, before] = [done, useBench.getState().view];
      if (source === 'new') {
        // There was nothing to undo, redo or accept.
        if (view.log.length === before?.log.length) return {};
        keep(view.checksum, { log: view.log, undone: view.undone });
      }
      return {
        ...done,
        deed: source === 'new' && before ? deedText(before, view) : undefined,
        range: rangeAfter(view),
        typed: undefined,
        rangeFault: undefined,
        zoom: selectAllFixes(view.working),
        hover: undefined,
        compared: undefined,
        warnings: undefined,
      };
    },
    (error: unknown) => ({ failure: readErrorMessage(error) }),
  );
  useBench.setState(({ changes }) => ({ ...outcome, changes: changes - 1 }));
}

/** What is left of a range that was filtered or interpolated stays active, ready to be punched out. */
function rangeAfter({ log, working, checksum }: View): Range {
  const [before, last] = [useBench.getState().view, log.at(-1)];
  const isNext = before?.checksum === checksum && before.log.length === log.length - 1;
  if (!isNext || (last?.operation !== 'filter' && last?.operation !== 'interpolate')) {
    return selectAllFixes(working);
  }
  const to = last.to + last.size - before.working.time.length;
  return to < last.from ? selectAllFixes(working) : { from: last.from, to };
}

/** Makes the fixes between two active, in either order, as far as the track has them. */
export function select(one: number, other: number): void {
  useBench.setState({
    range: within(one, other),
    typed: undefined,
    rangeFault: undefined,
    failure: undefined,
  });
}

/** Takes one end of the range at each keystroke, so that no button can act on an older text. */
export function typeRangeEnd(end: keyof Range, text: string): void {
  useBench.setState(({ range, typed: before, view }) => {
    const typed = { from: String(range.from), to: String(range.to), ...before, [end]: text };
    const parsed = parseRange(typed, view?.working.time.length ?? 0);
    return typeof parsed === 'string'
      ? { typed, rangeFault: parsed, failure: undefined }
      : { typed, range: parsed, rangeFault: undefined, failure: undefined };
  });
}

export function zoomTo(one: number, other: number): void {
  useBench.setState({ zoom: within(one, other) });
}

function within(one: number, other: number): Range {
  const last = (useBench.getState().view?.working.time.length ?? 0) - 1;
  const [from, to] = [one, other]
    .map((index) => Math.max(0, Math.min(last, Math.round(index))))
    .sort((a, b) => a - b);
  return { from, to };
}
