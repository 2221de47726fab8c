import {
  SeamendError,
  type Drifter,
  type DrifterOptions,
  type drifterRequestSchema,
  type DrifterTopic,
} from '@seamend/core/contracts';
import { logEntrySchema, replay, type EditHistory } from '@seamend/core/drifter/editing/index';
import type { Source } from '@seamend/core/jobs/control';
import { nameSection, type NamedSection } from '@seamend/core/jobs/drifter/named-sections';
import type { z } from 'zod';

type Question = z.output<typeof drifterRequestSchema>;

/** A request whose options have been checked, and whose further data have been found. */
export interface ResolvedRequest extends Omit<Question, 'options' | 'restoration'> {
  topic: DrifterTopic;
  options: DrifterOptions;
  /** This holds the data of each option that names some, such as the tide. */
  sources: Partial<Record<string, Source>>;
}

export function requireSource(name: string, { sources }: ResolvedRequest): Source {
  const source = sources[name];
  if (source) return source;
  throw new SeamendError('invalid-option', `The option "${name}" is needed.`, { option: name });
}

export function replayRequestLog(drifter: Drifter, log: unknown[]): EditHistory {
  const entries = logEntrySchema.array().safeParse(log).data;
  if (!entries) throw new SeamendError('invalid-option', 'The log is damaged.', { option: 'log' });
  return replay(drifter, entries);
}

/** Gives the sections that are asked for, named as `seamend drifter` names them. */
export function selectSections(
  drifter: Drifter,
  { log, sections, options }: ResolvedRequest,
): NamedSection[] {
  const wanted = new Set(sections);
  const found = replayRequestLog(drifter, log).sections.filter(({ number }) => wanted.has(number));
  if (found.length === 0 || found.length < wanted.size)
    throw new SeamendError('not-found', 'The log punches out no such section.');
  return found.map((section) => nameSection(section, drifter, options.format));
}
