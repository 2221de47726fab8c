import { messageOf, type DrifterAnswer, type Suggestion } from '@seamend/core/contracts';
import {
  wholeOf,
  type Entry,
  type Fixes,
  type Operation,
  type Range,
} from '@seamend/core/drifter/workbench/index';
import { create } from 'zustand';
import { command } from './command.ts';
import { keep, keptFor } from './shelf.ts';
import type { Offered, View } from './view.ts';
import type { Change } from './worker.ts';

/** The state of the work that lasts only as long as the page. */
interface Bench {
  view?: View;
  offered: Offered[];
  /** The fixes that an operation acts on, and those that the charts show. */
  range: Range;
  zoom: Range;
  /** The fix under the pointer, on the globe or in a chart. */
  hover?: number;
  /** How many changes the worker has yet to make. */
  changes: number;
  /** Why the last one was refused. */
  failure?: string;
  compared?: DrifterAnswer<'comparison'> & { title: string };
}

const NONE = { from: 0, to: -1 };
export const useBench = create<Bench>(() => ({ offered: [], range: NONE, zoom: NONE, changes: 0 }));

/** The raw track that the worker holds, or is about to. */
let inHand: string | undefined;

export function openBench(checksum: string, { time, lon, lat }: Fixes): void {
  if (checksum === inHand) return;
  inHand = checksum;
  const { log, undone } = keptFor(checksum);
  const raw = { time, lon, lat };
  void change(command('open', { checksum, raw, log, undone }), false).then(async (isOpen) => {
    if (isOpen || inHand !== checksum) return;
    // A stored log that no longer replays must not lock the track away.
    const { failure } = useBench.getState();
    await change(command('open', { checksum, raw, log: [], undone: [] }), false);
    useBench.setState({ failure: `The saved work cannot be repeated. ${failure ?? ''}` });
  });
}

export function offerSuggestions(suggestions: Suggestion[]): void {
  command('suggest', suggestions).then(
    (offered) => useBench.setState({ offered }),
    () => useBench.setState({ offered: [] }),
  );
}

/** While a change is on its way the range is about to mean other fixes, so nothing is done. */
export function operateOnRange(make: (range: Range) => Operation): void {
  const { range, changes } = useBench.getState();
  if (changes === 0) void change(command('perform', make(range)));
}

export const accept = (some: readonly Offered[]): void =>
  void change(
    command(
      'accept',
      some.map(({ number }) => number),
    ),
  );
export const undo = (): void => void change(command('undo'));
export const redo = (): void => void change(command('redo'));

/** Puts a log in the place of the work on a track. */
export function adopt(checksum: string, log: Entry[]): void {
  keep(checksum, { log, undone: [] });
  if (checksum === inHand) void change(command('adopt', log));
}

/** Gives whether the change was made. */
async function change(made: Promise<Change>, isNew = true): Promise<boolean> {
  useBench.setState(({ changes }) => ({ changes: changes + 1, failure: undefined }));
  const outcome = await made.then(
    ({ view, offered }) => {
      if (isNew) keep(view.checksum, { log: view.log, undone: view.undone });
      const whole = wholeOf(view.working);
      return {
        view,
        offered,
        range: rangeAfter(view),
        zoom: whole,
        hover: undefined,
        compared: undefined,
      };
    },
    (error: unknown) => ({ failure: messageOf(error) }),
  );
  useBench.setState(({ changes }) => ({ ...outcome, changes: changes - 1 }));
  return 'view' in outcome;
}

/** What is left of a range that was filtered or interpolated stays active, ready to be punched out. */
function rangeAfter({ log, working, checksum }: View): Range {
  const [before, last] = [useBench.getState().view, log.at(-1)];
  const isNext = before?.checksum === checksum && before.log.length === log.length - 1;
  if (!isNext || (last?.operation !== 'filter' && last?.operation !== 'interpolate')) {
    return wholeOf(working);
  }
  const to = last.to + last.size - before.working.time.length;
  return to < last.from ? wholeOf(working) : { from: last.from, to };
}

/** Makes the fixes between two active, in either order, as far as the track has them. */
export function select(one: number, other: number): void {
  useBench.setState({ range: within(one, other), failure: undefined });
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
