import { toMessage, type Message } from './messages.ts';

/** These are all the kinds of warning. `docs/errors.md` says what each means. */
export const WARNING_CODES = [
  'assumed-unit',
  'assumed-time',
  'assumed-position',
  'assumed-direction',
  'assumed-layout',
  'chosen-variable',
  'derived-values',
  'components-follow-grid',
  'not-a-current',
  'files-left-out',
  'records-left-out',
  'treated-as-gaps',
  'times-reordered',
  'interpolated',
  'doubtful-input',
  'earlier-restoration',
  'option-adjusted',
  'incomplete-coverage',
  'coastline-doubt',
  'particles-stopped',
  'stopped-by-gap',
  'not-converged',
  'limited-estimate',
  'output-files',
] as const;

export type WarningCode = (typeof WARNING_CODES)[number];

export interface WarningReport extends Message {
  code: WarningCode;
}

/**
 * Records a guess, a repair or a doubt.
 * @param template One sentence, which names any option by its key.
 * @param outdated An earlier sentence that this one replaces, as when a count has grown.
 */
export type Warn = (code: WarningCode, template: string, outdated?: string) => void;

/** The part of a job's summary that holds its warnings. */
export interface WarningSummary {
  /** Every guess and repair has one sentence here. */
  warnings: string[];
  /** The same warnings with their codes. A summary that the first release stored has none. */
  warningReports?: WarningReport[];
}

/** Collects the warnings of one job, in order and each once. Iterating gives their sentences. */
export class Warnings implements Iterable<string> {
  readonly #codes = new Map<string, WarningCode>();

  readonly warn: Warn = (code, template, outdated) => {
    if (outdated !== undefined) this.#codes.delete(outdated);
    this.#codes.set(template, code);
  };

  get reports(): WarningReport[] {
    return Array.from(this.#codes, ([template, code]) => ({ code, ...toMessage(template) }));
  }

  summarise(): Required<WarningSummary> {
    return { warnings: [...this], warningReports: this.reports };
  }

  *[Symbol.iterator](): Iterator<string> {
    for (const { message } of this.reports) yield message;
  }
}

/** Passes on warnings that were gathered elsewhere, each after `prefix`. */
export function repeatWarnings(reports: readonly WarningReport[], warn: Warn, prefix = ''): void {
  for (const { code, message, template = message } of reports) warn(code, prefix + template);
}
