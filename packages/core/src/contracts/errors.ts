/** Every kind of failure. `docs/errors.md` says what to do about each. */
export const ERROR_CODES = [
  'invalid-option',
  'input-not-found',
  'input-forbidden',
  'unknown-format',
  'damaged-input',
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
  'cancelled',
  'internal',
] as const;

export type ErrorCode = (typeof ERROR_CODES)[number];

/** An error as it crosses a thread, a socket or HTTP. */
export interface ErrorReport {
  code: ErrorCode;
  /** One sentence that names the cause. */
  message: string;
  /** The option at fault, if one is. */
  option?: string;
}

export class SeamendError extends Error {
  override readonly name = 'SeamendError';
  readonly code: ErrorCode;
  readonly option: string | undefined;

  constructor(
    code: ErrorCode,
    message: string,
    details: { option?: string; cause?: unknown } = {},
  ) {
    super(message, { cause: details.cause });
    this.code = code;
    this.option = details.option;
  }

  static from({ code, message, option }: ErrorReport): SeamendError {
    return new SeamendError(code, message, { option });
  }
}

/** Describes anything that was thrown, with no stack trace. */
export function reportOf(error: unknown): ErrorReport {
  if (error instanceof SeamendError) {
    const { code, message, option } = error;
    return option === undefined ? { code, message } : { code, message, option };
  }
  if (error instanceof Error && error.name === 'AbortError') {
    return { code: 'cancelled', message: 'The job was cancelled.' };
  }
  return { code: 'internal', message: `Seamend failed unexpectedly: ${messageOf(error)}` };
}

/** The first line of whatever was thrown. */
export function messageOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).split('\n')[0];
}
