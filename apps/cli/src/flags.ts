import { readFileSync } from 'node:fs';
import { messageOf, SeamendError } from '@seamend/core/contracts/errors';
import {
  describeOptions,
  type OptionDescription,
  type OptionTable,
  type OptionValue,
} from '@seamend/core/contracts/option-table';
import { decodeDocument } from '@seamend/core/formats/text';
import { Option, type Command } from 'commander';

export const inputFlag = (): Option =>
  new Option(
    '-i, --input <inputs...>',
    'A file, folder, glob, zip, NcML file or OPeNDAP URL. Several make one series.',
  ).makeOptionMandatory();

export const threadsFlag = (): Option =>
  new Option(
    '--threads <n>',
    'How many threads to use. The result is the same. (default: all cores)',
  ).argParser(Number);

/**
 * Gives a command a flag for each option of a table.
 * @param fromEnvironment Whether `SEAMEND_DATA_DIR` may stand for `--data-dir`, and so on.
 */
export function withOptions(
  command: Command,
  table: OptionTable,
  { fromEnvironment = false } = {},
): Command {
  for (const option of describeOptions(table)) {
    const names = option.short ? `-${option.short}, ${option.flag}` : option.flag;
    const flag = new Option(names + placeholderOf(option), helpOf(option));
    if (fromEnvironment) flag.env(`SEAMEND${option.flag.replace(/-+/g, '_').toUpperCase()}`);
    command.addOption(flag.helpGroup(`${option.group}:`));
  }
  return command;
}

function placeholderOf({ kind, choices, isFile }: OptionDescription): string {
  return kind === 'switch' ? '' : ` <${choices?.join('|') ?? (isFile ? 'file' : kind)}>`;
}

function helpOf({ help, unit, kind, default: preset }: OptionDescription): string {
  const notes = [
    unit,
    kind !== 'switch' && preset !== undefined && `default: ${String(preset)}`,
  ].filter(Boolean);
  return notes.length > 0 ? `${help} (${notes.join('; ')})` : help;
}

/** The options of a table that were given as flags. Text that is no number is left to be refused. */
export function optionsFrom(command: Command, table: OptionTable): Record<string, OptionValue> {
  const flags = command.opts<Partial<Record<string, string | boolean>>>();
  const options: Record<string, OptionValue> = {};
  for (const { name, kind, isFile } of describeOptions(table)) {
    const value = flags[name];
    if (value === undefined || command.getOptionValueSource(name) === 'default') continue;
    const isNumber =
      kind === 'number' && String(value).trim() !== '' && Number.isFinite(Number(value));
    options[name] = isFile ? textOfFile(String(value)) : isNumber ? Number(value) : value;
  }
  return options;
}

function textOfFile(path: string): string {
  try {
    return decodeDocument(readFileSync(path));
  } catch (cause) {
    throw new SeamendError('input-not-found', `${path} cannot be read: ${messageOf(cause)}.`);
  }
}

/** Aborts on Ctrl-C or `kill`, so that a job can remove its unfinished files. A second one kills. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM']) process.once(name, () => controller.abort());
  return controller.signal;
}
