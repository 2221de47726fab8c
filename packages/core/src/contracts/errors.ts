import { showFlags, toMessage, type Message } from './messages.ts';

/** These are all the kinds of failure. `docs/errors.md` says what to do about each. */
export const ERROR_CODES = [
  'invalid-option',
  'input-not-found',
  'input-forbidden',
  'unknown-format',
  'damaged-input',
  'input-changed',
  'unsupported-input',
  'remote-failure',
  'variable-not-found',
  'invalid-axis',
  'members-differ',
  'no-data',
  'too-large',
  'write-failure',
  'numerical-failure',
  'not-found',
  'not-ready',
  'unauthorised',
  'forbidden',
  'too-many-requests',
  'cancelled',
  'internal',
] as const;

export type ErrorCode = (typeof ERROR_CODES)[number];

/** These details let a form show an error beside its field. */
export interface ErrorDetails {
  /** The option at fault, if one is. */
  option?: string;
  /** Values of that option that the input offers. */
  choices?: string[];
}

/** An error takes this form to cross a thread, a socket or HTTP. */
export interface ErrorReport extends ErrorDetails, Message {
  code: ErrorCode;
}

export class SeamendError extends Error {
  override readonly name = 'SeamendError';
  readonly code: ErrorCode;
  readonly details: ErrorDetails;
  /** The message with options named by their keys. An error that quotes this one builds on it. */
  readonly template: string;

  constructor(
    code: ErrorCode,
    template: string,
    { cause, ...details }: ErrorDetails & { cause?: unknown } = {},
  ) {
    super(showFlags(template), { cause });
    this.template = template;
    this.code = code;
    this.details = details;
  }

  static from({ code, message, template = message, ...details }: ErrorReport): SeamendError {
    return new SeamendError(code, template, details);
  }
}

/** Describes anything that was thrown, with no stack trace. */
export function toErrorReport(error: unknown): ErrorReport {
  if (error instanceof SeamendError) {
    return { code: error.code, ...toMessage(error.template), ...error.details };
  }
  if (error instanceof Error && error.name === 'AbortError') {
    return { code: 'cancelled', message: 'The job was cancelled.' };
  }
  return { code: 'internal', message: `Seamend failed unexpectedly: ${readErrorMessage(error)}` };
}

/** Gives the first line of whatever was thrown. */
export function readErrorMessage(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).split('\n')[0];
}
