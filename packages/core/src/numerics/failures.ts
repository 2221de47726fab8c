import { SeamendError } from '../contracts/errors.ts';

const LONGEST_QUOTE = 60;

export function refuse(message: string, option?: string): never {
  throw new SeamendError('invalid-option', message, { option });
}

export function fail(message: string): never {
  throw new SeamendError('numerical-failure', message);
}

/** Formats a value for a message, and cuts it short if it is long. */
export function quote(value: unknown): string {
  const isJson = typeof value === 'string' || typeof value === 'object';
  const text = (isJson ? JSON.stringify : String)(value);
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

/** Runs `read`, and says where a refused value stood. */
export function locateErrors<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof SeamendError)) throw error;
    throw new SeamendError(error.code, `${place}: ${error.message}`, {
      ...error.details,
      cause: error,
    });
  }
}
