import {
  SeamendError,
  type DrifterResponse,
  type Suggestion,
  type WarningSummary,
} from '@seamend/core/contracts';
import {
  listMirroredChecksums,
  selectAllFixes,
  type Fixes,
  type LogEntry,
  type Operation,
  type Range,
} from '@seamend/core/drifter/editing/index';
import { create } from 'zustand';
import { clamp } from '../../../ui/numbers.ts';
import { describeLastEdit } from '../format.ts';
import { callWorker } from './call-worker.ts';
import { findSavedEdits, followOtherWindows, saveEdits } from './saved-edits.ts';
import type { PendingSuggestion, TrackView } from './track-view.ts';
import { parseRange, type TypedRange } from './typed-range.ts';
import type { Change } from './worker.ts';

/** This state lasts only as long as the page. `saved-edits.ts` keeps the logs themselves. */
interface EditorState {
  view?: TrackView;
  pendingSuggestions: PendingSuggestion[];
  /** An operation acts on the fixes of `range`, and the charts show those of `zoom`. */
  range: Range;
  zoom: Range;
  /** This holds the text of the range's two fields, until the range is chosen in another way. */
  typed?: TypedRange;
  /** This tells why the last choice is no range. While it is set, no operation acts. */
  rangeError?: string;
  /** This fix is under the pointer, on the globe or in a chart. */
  hover?: number;
  pendingChanges: number;
  /** `error` tells why the last change was refused, and `lastEdit` what it did. */
  error?: unknown;
  lastEdit?: string;
  downloaded?: WarningSummary;
  compared?: DrifterResponse<'comparison'>;
}

/** A new range clears what was typed, and any error about the last. */
const NO_ERROR = { typed: undefined, rangeError: undefined, error: undefined };
const NONE = { from: 0, to: -1 };
export const useEditor = create<EditorState>(() => ({
  pendingSuggestions: [],
  range: NONE,
  zoom: NONE,
  pendingChanges: 0,
}));

/** The worker holds the raw track with this checksum, or is about to. */
let openChecksum: string | undefined;

export function openTrack(checksum: string, { time, lon, lat }: Fixes): void {
  if (checksum === openChecksum) return;
  openChecksum = checksum;
  const saved = findSavedEdits(checksum);
  const isUntouched = saved.log.length + saved.undone.length === 0;
  const former = (isUntouched ? listMirroredChecksums({ time, lon, lat }) : [])
    .map((each) => findSavedEdits(each))
    .find((each) => each.log.length > 0);
  if (former) saveEdits(checksum, { ...former, checksum });
  const { log, undone } = former ?? saved;
  void change(callWorker('open', { checksum, raw: { time, lon, lat }, log, undone }), 'stored');
}

followOtherWindows(() => {
  const { view } = useEditor.getState();
  if (!view || view.checksum !== openChecksum) return;
  const { log, undone } = findSavedEdits(view.checksum);
  if (!isSameLog(log, view.log) || !isSameLog(undone, view.undone))
    void change(callWorker('adopt', { log, undone }), 'stored');
});

const toCanonicalJson = (entry: LogEntry): string =>
  JSON.stringify(entry, Object.keys(entry).sort());

export const isSameLog = (one: readonly LogEntry[], other: readonly LogEntry[]): boolean =>
  one.length === other.length &&
  one.every((entry, i) => toCanonicalJson(entry) === toCanonicalJson(other[i]));

export function setSuggestions(suggestions: Suggestion[]): void {
  // The old suggestions go at once, because their numbers are about to mean new ones.
  useEditor.setState({ pendingSuggestions: [] });
  callWorker('suggest', suggestions).then(
    (pendingSuggestions) => useEditor.setState({ pendingSuggestions }),
    () => useEditor.setState({ pendingSuggestions: [] }),
  );
}

/** While a change is on its way the range is about to mean other fixes, so nothing is done. */
export function operateOnRange(make: (range: Range) => Operation): void {
  const { range, rangeError, pendingChanges } = useEditor.getState();
  if (rangeError) useEditor.setState({ error: `Nothing was done. ${rangeError}` });
  else if (pendingChanges === 0) void change(callWorker('perform', make(range)));
}

export function requireRange(): Range {
  const { range, rangeError } = useEditor.getState();
  if (rangeError) throw new SeamendError('invalid-option', rangeError);
  return range;
}

export const deleteRange = (): void =>
  operateOnRange((range) => ({ operation: 'delete', ...range }));

export function accept(suggestions: readonly PendingSuggestion[]): void {
  const numbers = suggestions.map(({ number }) => number);
  void change(callWorker('accept', numbers));
}

export const undo = (): void => void change(callWorker('undo'));
export const redo = (): void => void change(callWorker('redo'));

/** Puts a log in the place of the work on a track. */
export function adopt(checksum: string, log: LogEntry[]): void {
  saveEdits(checksum, { log, undone: [] });
  if (checksum === openChecksum) void change(callWorker('adopt', { log, undone: [] }), 'stored');
}

async function change(made: Promise<Change>, source: 'new' | 'stored' = 'new'): Promise<void> {
  useEditor.setState(({ pendingChanges }) => ({
    pendingChanges: pendingChanges + 1,
    error: undefined,
  }));
  const outcome = await made.then(
    (done): Partial<EditorState> => {
      const [{ view }, before] = [done, useEditor.getState().view];
      if (source === 'new') {
        // There was nothing to undo, redo or accept.
        if (view.log.length === before?.log.length) return {};
        saveEdits(view.checksum, { log: view.log, undone: view.undone });
      }
      return {
        ...done,
        lastEdit: source === 'new' && before ? describeLastEdit(before, view) : undefined,
        range: findRangeAfterEdit(view),
        typed: undefined,
        rangeError: undefined,
        zoom: selectAllFixes(view.working),
        hover: undefined,
        compared: undefined,
        downloaded: undefined,
      };
    },
    (error: unknown) => ({ error }),
  );
  useEditor.setState(({ pendingChanges }) => ({ ...outcome, pendingChanges: pendingChanges - 1 }));
}

/** What is left of a range that was filtered or interpolated stays active, ready to be punched out. */
function findRangeAfterEdit({ log, working, checksum }: TrackView): Range {
  const [before, last] = [useEditor.getState().view, log.at(-1)];
  const isNext = before?.checksum === checksum && before.log.length === log.length - 1;
  if (!isNext || (last?.operation !== 'filter' && last?.operation !== 'interpolate')) {
    return selectAllFixes(working);
  }
  const to = last.to + last.size - before.working.time.length;
  return to < last.from ? selectAllFixes(working) : { from: last.from, to };
}

/** Selects the fixes between two indices, in either order, as far as the track has them. */
export function select(one: number, other: number): void {
  useEditor.setState({ ...NO_ERROR, range: clampRange(one, other) });
}

/** Takes one end of the range at each keystroke, so that no button can act on an older text. */
export function typeRangeEnd(end: keyof Range, text: string): void {
  useEditor.setState(({ range, typed: before, view }) => {
    const typed = { from: String(range.from), to: String(range.to), ...before, [end]: text };
    const parsed = parseRange(typed, view?.working.time.length ?? 0);
    return typeof parsed === 'string'
      ? { typed, rangeError: parsed, error: undefined }
      : { ...NO_ERROR, typed, range: parsed };
  });
}

export function zoomTo(one: number, other: number): void {
  useEditor.setState({ zoom: clampRange(one, other) });
}

function clampRange(one: number, other: number): Range {
  const last = (useEditor.getState().view?.working.time.length ?? 0) - 1;
  const [from, to] = [one, other]
    .map((index) => clamp(Math.round(index), 0, last))
    .sort((a, b) => a - b);
  return { from, to };
}
