// This worker holds the edit history, so that no operation on a long track holds up the page.
import {
  readErrorMessage,
  SeamendError,
  toErrorReport,
  toMessage,
  type Message,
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
  type EditHistory,
  type Fixes,
  type Operation,
  type Range,
} from '@seamend/core/drifter/editing/index';
import {
  buildTrackView,
  listPendingSuggestions,
  type PendingSuggestion,
  type TrackView,
} from './track-view.ts';

let checksum: string;
let history: EditHistory;
let suggestions: Suggestion[] = [];

export interface Change {
  view: TrackView;
  pendingSuggestions: PendingSuggestion[];
  error?: Message;
}

type LoggedEdits = Pick<EditHistory, 'log' | 'undone'>;

function setHistory(next: EditHistory): Change {
  history = next;
  return {
    view: buildTrackView(checksum, history),
    pendingSuggestions: listPendingSuggestions(history, suggestions),
  };
}

const COMMANDS = {
  open({ raw, log, undone, ...given }: LoggedEdits & { checksum: string; raw: Fixes }): Change {
    [checksum, suggestions] = [given.checksum, []];
    try {
      return setHistory({ ...replay(raw, log), undone });
    } catch (thrown) {
      // A stored log that no longer replays must not lock the track away.
      const cause = thrown instanceof SeamendError ? thrown.template : readErrorMessage(thrown);
      const error = toMessage(`The saved work cannot be repeated. ${cause}`);
      return { ...setHistory(startHistory(raw)), error };
    }
  },
  suggest: (given: Suggestion[]): PendingSuggestion[] =>
    listPendingSuggestions(history, (suggestions = given)),
  perform: (operation: Operation): Change => setHistory(performOperation(history, operation)),
  accept(numbers: number[]): Change {
    const chosen = numbers.map((number) => suggestions[number]);
    const operation = buildAcceptOperation(history.working, chosen);
    return setHistory(operation ? performOperation(history, operation) : history);
  },
  undo: (): Change => setHistory(undo(history)),
  redo: (): Change => setHistory(redo(history)),
  adopt: ({ log, undone }: LoggedEdits): Change =>
    setHistory({ ...replay(history.raw, log), undone }),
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
  postMessage(copy, { transfer: [...collectBuffers(copy, new Set())] });
});

function collectBuffers(value: unknown, found: Set<ArrayBufferLike>): Set<ArrayBufferLike> {
  if (ArrayBuffer.isView(value)) return found.add(value.buffer);
  if (typeof value === 'object' && value !== null)
    for (const part of Object.values(value)) collectBuffers(part, found);
  return found;
}
