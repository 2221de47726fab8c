import { SeamendError, type ErrorDetails } from '../contracts/errors.ts';
import { DEFAULT_LIMITS, type Limits } from '../contracts/limits.ts';
import { referToOption } from '../contracts/messages.ts';
import { findActivePolicy } from './policy.ts';

const MIB = 2 ** 20;

/** Each row gives the option that limits a quantity, the size of its unit, and words for a message. */
const LIMITED_QUANTITIES = {
  uploadBytes: ['maxUploadMb', MIB, 'bytes in one upload'],
  unpackedBytes: ['maxUnpackedMb', MIB, 'bytes downloaded or unpacked'],
  textBytes: ['maxTextMb', MIB, 'bytes in one text document'],
  tableBytes: ['maxTableMb', MIB, 'bytes in one table, workbook or MATLAB file'],
  members: ['maxFiles', 1, 'files in one input'],
  nesting: ['maxNesting', 1, 'levels of archives or NcML inside one another'],
  parseMs: ['maxParseSeconds', 1000, 'ms for parsing'],
  cells: ['maxCells', 1, 'cells'],
  frames: ['maxFrames', 1, 'frames'],
  refinement: ['maxRefinement', 1, 'times finer'],
  ensemble: ['maxMembers', 1, 'members'],
  particles: ['maxParticles', 1, 'particles'],
} as const satisfies Record<string, [keyof Limits, number, string]>;

export type LimitName = keyof typeof LIMITED_QUANTITIES;
export type InputLimits = Record<LimitName, number>;

/** A limit is taken from `limits` first, then from the server's policy, and then from the defaults. */
export interface LimitContext {
  limits?: Partial<InputLimits>;
  /** A server passes its limits here when it checks them in its main thread. */
  serverLimits?: Limits;
}

const findServerLimits = (context: LimitContext): Limits | undefined =>
  context.serverLimits ?? findActivePolicy()?.limits;

export function findLimit(context: LimitContext, limit: LimitName): number {
  const [name, unit] = LIMITED_QUANTITIES[limit];
  const preset = (findServerLimits(context) ?? DEFAULT_LIMITS)[name];
  return context.limits?.[limit] ?? Math.ceil(preset * unit);
}

/** Names the flag that sets a limit, for the end of a refusal. Only a server has such flags. */
const describeLimitFlag = (context: LimitContext, limit: LimitName): string =>
  findServerLimits(context) ? ` (the server's ${referToOption(LIMITED_QUANTITIES[limit][0])})` : '';

/** Refuses `subject` if it takes `amount` past a limit. Call it before allocating. */
export function checkLimit(
  context: LimitContext,
  limit: LimitName,
  amount: number,
  subject: string,
  { advice, ...details }: ErrorDetails & { advice?: string } = {},
): void {
  const most = findLimit(context, limit);
  if (amount <= most) return;
  const passed = `the limit of ${most} ${LIMITED_QUANTITIES[limit][2]}${describeLimitFlag(context, limit)}`;
  const message = `${subject} passes ${passed}${advice ? `; ${advice}` : ''}.`;
  throw new SeamendError('too-large', message, details);
}
