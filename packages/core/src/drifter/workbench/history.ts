import { messageOf, SeamendError } from '../../contracts/errors.ts';
import type { Fixes } from './fixes.ts';
import { applyOperation, type Operation } from './operations.ts';
import { startWork, type Work } from './work.ts';

/** A line of the log. */
export type Entry = Operation & {
  /** How many fixes the working track had afterwards. */
  size: number;
  /** Of a punch: the numbers of the sections that it made. */
  sections?: number[];
};

/** The work on one drifter, and how it came about. Each function here gives a new one. */
export interface History extends Work {
  raw: Fixes;
  log: Entry[];
  /** What can be redone, the next first. */
  undone: Entry[];
}

export const startHistory = (raw: Fixes): History => ({
  ...startWork(raw),
  raw,
  log: [],
  undone: [],
});

export function perform(history: History, operation: Operation): History {
  const work = applyOperation(history, operation);
  const made = work.sections.slice(history.sections.length).map(({ number }) => number);
  const entry = {
    ...operation,
    size: work.working.time.length,
    ...(made.length > 0 && { sections: made }),
  };
  return { ...work, raw: history.raw, log: [...history.log, entry], undone: [] };
}

/** Does a log's operations to a raw track, and checks each against the size that it logged. */
export function replay(raw: Fixes, log: readonly Entry[]): History {
  return log.reduce((history, entry, i) => {
    try {
      const next = perform(history, entry);
      const { length } = next.working.time;
      if (length !== entry.size) throw new Error(`It leaves ${length} fixes, not ${entry.size}.`);
      return next;
    } catch (cause) {
      const message = `Operation ${i + 1} of the log (${entry.operation}) does not fit the track. ${messageOf(cause)}`;
      throw new SeamendError('invalid-option', message, { option: 'log', cause });
    }
  }, startHistory(raw));
}

export function undo(history: History): History {
  const { raw, log, undone } = history;
  if (log.length === 0) return history;
  return { ...replay(raw, log.slice(0, -1)), undone: [...log.slice(-1), ...undone] };
}

export function redo(history: History): History {
  if (history.undone.length === 0) return history;
  const [next, ...undone] = history.undone;
  return { ...perform(history, next), undone };
}
