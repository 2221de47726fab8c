// Holds the history, so that no operation on a long track holds up the page.
import {
  readErrorMessage,
  toErrorReport,
  type Reply,
  type Suggestion,
} from '@seamend/core/contracts';
import {
  buildAcceptOperation,
  measureMedianStepSeconds,
  performOperation,
  redo,
  replay,
  replayLog,
  startHistory,
  undo,
  type DrifterLog,
  type Fixes,
  type EditHistory,
  type Operation,
  type Range,
} from '@seamend/core/drifter/editing/index';
import { offeredOf, viewOf, type Offered, type View } from './view.ts';

let checksum: string;
let history: EditHistory;
let suggestions: Suggestion[] = [];

export interface Change {
  view: View;
  offered: Offered[];
  failure?: string;
}

type Logged = Pick<EditHistory, 'log' | 'undone'>;

function become(next: EditHistory): Change {
  history = next;
  return { view: viewOf(checksum, history), offered: offeredOf(history, suggestions) };
}

const COMMANDS = {
  open({ raw, log, undone, ...given }: Logged & { checksum: string; raw: Fixes }): Change {
    [checksum, suggestions] = [given.checksum, []];
    try {
      return become({ ...replay(raw, log), undone });
    } catch (error) {
      // A stored log that no longer replays must not lock the track away.
      const failure = `The saved work cannot be repeated. ${readErrorMessage(error)}`;
      return { ...become(startHistory(raw)), failure };
    }
  },
  suggest: (given: Suggestion[]): Offered[] => offeredOf(history, (suggestions = given)),
  perform: (operation: Operation): Change => become(performOperation(history, operation)),
  accept(numbers: number[]): Change {
    const chosen = numbers.map((number) => suggestions[number]);
    const operation = buildAcceptOperation(history.working, chosen);
    return become(operation ? performOperation(history, operation) : history);
  },
  undo: (): Change => become(undo(history)),
  redo: (): Change => become(redo(history)),
  adopt: ({ log, undone }: Logged): Change => become({ ...replay(history.raw, log), undone }),
  // These two leave the history as it is.
  check: ({ raw, log }: { raw: Fixes; log: DrifterLog }): void => void replayLog(raw, log),
  medianStep: (range: Range): number | undefined =>
    measureMedianStepSeconds(history.working, range),
};

export type Commands = typeof COMMANDS;

addEventListener('message', ({ data }: MessageEvent<{ name: keyof Commands; given: never }>) => {
  let reply: Reply<unknown>;
  try {
    reply = { answer: COMMANDS[data.name](data.given) };
  } catch (error) {
    reply = { error: toErrorReport(error) };
  }
  // The copy is made here and handed over, which costs the page nothing.
  const copy = structuredClone(reply);
  postMessage(copy, { transfer: [...buffersIn(copy, new Set())] });
});

function buffersIn(value: unknown, found: Set<ArrayBufferLike>): Set<ArrayBufferLike> {
  if (ArrayBuffer.isView(value)) return found.add(value.buffer);
  if (typeof value === 'object' && value !== null)
    for (const part of Object.values(value)) buffersIn(part, found);
  return found;
}
