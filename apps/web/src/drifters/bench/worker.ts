// Holds the history, so that no operation on a long track holds up the page.
import { reportOf, type Reply, type Suggestion } from '@seamend/core/contracts';
import {
  acceptanceOf,
  medianStepSeconds,
  perform,
  redo,
  replay,
  replayLog,
  undo,
  type DrifterLog,
  type Entry,
  type Fixes,
  type History,
  type Operation,
  type Range,
} from '@seamend/core/drifter/workbench/index';
import { offeredOf, viewOf, type Offered, type View } from './view.ts';

let checksum: string;
let history: History;
let suggestions: Suggestion[] = [];

export interface Change {
  view: View;
  offered: Offered[];
}

function become(next: History): Change {
  history = next;
  return { view: viewOf(checksum, history), offered: offeredOf(history, suggestions) };
}

const COMMANDS = {
  open(given: { checksum: string; raw: Fixes; log: Entry[]; undone: Entry[] }): Change {
    const replayed = replay(given.raw, given.log);
    [checksum, suggestions] = [given.checksum, []];
    return become({ ...replayed, undone: given.undone });
  },
  suggest: (given: Suggestion[]): Offered[] => offeredOf(history, (suggestions = given)),
  perform: (operation: Operation): Change => become(perform(history, operation)),
  accept(numbers: number[]): Change {
    const chosen = numbers.map((number) => suggestions[number]);
    const operation = acceptanceOf(history.working, chosen);
    return become(operation ? perform(history, operation) : history);
  },
  undo: (): Change => become(undo(history)),
  redo: (): Change => become(redo(history)),
  adopt: (log: Entry[]): Change => become(replay(history.raw, log)),
  // These three leave the history as it is.
  check: ({ raw, log }: { raw: Fixes; log: DrifterLog }): void => void replayLog(raw, log),
  rehearse: (operation: Operation): Entry[] => perform(history, operation).log,
  medianStep: (range: Range): number | undefined => medianStepSeconds(history.working, range),
};

export type Commands = typeof COMMANDS;

addEventListener('message', ({ data }: MessageEvent<{ name: keyof Commands; given: never }>) => {
  let reply: Reply<unknown>;
  try {
    reply = { answer: COMMANDS[data.name](data.given) };
  } catch (error) {
    reply = { error: reportOf(error) };
  }
  postMessage(reply);
});
