import { readErrorMessage, SeamendError } from '../../contracts/errors.ts';
import type { Fixes } from './fixes.ts';
import { applyOperation, type Operation } from './operations.ts';
import type { EditState } from './working-track.ts';

export type LogEntry = Operation & {
  /** The working track had this many fixes afterwards. */
  size: number;
  /** A `punch` operation extracted the sections that have these numbers. */
  sections?: number[];
};

/** Holds the edits to one drifter and their log. The functions here never change one in place. */
export interface EditHistory extends EditState {
  raw: Fixes;
  log: LogEntry[];
  /** These entries can be redone, starting with the first. */
  undone: LogEntry[];
}

export function startHistory(raw: Fixes): EditHistory {
  const { time, lon, lat } = raw;
  const working = {
    time,
    lon,
    lat,
    origin: new Int32Array(time.length).map((_, i) => i),
    splits: [],
  };
  return { working, sections: [], raw, log: [], undone: [] };
}

export function performOperation(history: EditHistory, operation: Operation): EditHistory {
  const state = applyOperation(history, operation);
  const numbers = state.sections.slice(history.sections.length).map(({ number }) => number);
  const size = state.working.time.length;
  const entry = { ...operation, size, ...(numbers.length > 0 && { sections: numbers }) };
  return { ...state, raw: history.raw, log: [...history.log, entry], undone: [] };
}

/** Applies a log's operations to a raw track, and checks each against the size that it logged. */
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
