import { readErrorMessage, SeamendError } from '../../contracts/errors.ts';
import type { Fixes } from './fixes.ts';
import { applyOperation, type Operation } from './operations.ts';
import { startEditing, type EditState } from './working-track.ts';

/** A line of the log. */
export type LogEntry = Operation & {
  /** How many fixes the working track had afterwards. */
  size: number;
  /** Of a punch: the numbers of the sections that it made. */
  sections?: number[];
};

/** The work on one drifter, and how it came about. Each function here gives a new one. */
export interface EditHistory extends EditState {
  raw: Fixes;
  log: LogEntry[];
  /** What can be redone, the next first. */
  undone: LogEntry[];
}

export const startHistory = (raw: Fixes): EditHistory => ({
  ...startEditing(raw),
  raw,
  log: [],
  undone: [],
});

export function performOperation(history: EditHistory, operation: Operation): EditHistory {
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
export function replay(raw: Fixes, log: readonly LogEntry[]): EditHistory {
  return log.reduce((history, entry, i) => {
    try {
      const next = performOperation(history, entry);
      const { length } = next.working.time;
      if (length !== entry.size) throw new Error(`It leaves ${length} fixes, not ${entry.size}.`);
      return next;
    } catch (cause) {
      const message = `Operation ${i + 1} of the log (${entry.operation}) does not fit the track. ${readErrorMessage(cause)}`;
      throw new SeamendError('invalid-option', message, { option: 'log', cause });
    }
  }, startHistory(raw));
}

export function undo(history: EditHistory): EditHistory {
  const { raw, log, undone } = history;
  if (log.length === 0) return history;
  return { ...replay(raw, log.slice(0, -1)), undone: [...log.slice(-1), ...undone] };
}

export function redo(history: EditHistory): EditHistory {
  if (history.undone.length === 0) return history;
  const [next, ...undone] = history.undone;
  return { ...performOperation(history, next), undone };
}
