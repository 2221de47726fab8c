import {
  drifterOptions,
  formatFlags,
  SeamendError,
  quoteShellPath,
  type DrifterListing,
  type InputInfo,
} from '@seamend/core/contracts';
import { formatLog, parseLog, type EditLog } from '@seamend/core/drifter/editing/index';
import { textOf } from '../ui/file-text.ts';
import { save } from '../ui/save.ts';
import { askAboutDrifters } from './ask.ts';
import { adopt, isSameLog } from './bench/bench.ts';
import { command } from './bench/command.ts';
import { keptFor } from './bench/shelf.ts';
import { blanksOf, chooseDrifter, optionsFor, setDeskOptions, useDesk, type Desk } from './desk.ts';
import { readingOf } from './questions.ts';

const MAX_LOG_BYTES = 16 * 2 ** 20;

const logNameOf = ({ names }: InputInfo): string =>
  `${names[0].replace(/(\.[a-z][a-z\d]{0,5}){1,2}$/i, '')}.log`;

/** One file, with the work on every drifter of the input. */
export function saveLog(input: InputInfo, all: readonly DrifterListing[]): void {
  const drifters = all
    .map(({ id, fixes, checksum }) => ({ id, fixes, checksum, operations: keptFor(checksum).log }))
    .filter(({ operations }) => operations.length > 0);
  const options = readingOf(useDesk.getState()) as EditLog['options'];
  save(logNameOf(input), new Blob([formatLog({ options, drifters })]));
}

/** A log that has been tried on the input, and fits. */
export interface CheckedLog {
  /** Whether it would take the place of operations that it does not hold itself. */
  displacesWork: boolean;
  load: () => void;
}

export async function checkLog(input: InputInfo, file: File): Promise<CheckedLog> {
  const { options, drifters } = parseLog(await textOf(file, MAX_LOG_BYTES));
  if (drifters.length === 0) throw new SeamendError('no-data', `${file.name} holds no operation.`);
  const { drifter: only, ...reading } = options;
  const all = (await askAboutDrifters('list', { input: input.id, options: reading })).drifters;
  const matches = drifters.map((log) => {
    // A lone drifter is named after its file, which may have been renamed.
    const match =
      all.find(({ id }) => id === log.id) ??
      all.find(({ checksum }) => checksum === log.checksum) ??
      (all.length + drifters.length === 2 ? all[0] : undefined);
    if (match) return { ...log, id: match.id, checksum: match.checksum };
    const message = `The log was made on other data: there is no drifter ${log.id} here.`;
    throw new SeamendError('invalid-option', message);
  });
  const ids = matches.map(({ id }) => id);
  for (const [i, log] of drifters.entries()) {
    const question = { input: input.id, options: { ...reading, drifter: ids[i] } };
    await command('check', { raw: await askAboutDrifters('track', question), log });
  }
  return {
    displacesWork: matches.some(({ checksum, operations }) => {
      const { log } = keptFor(checksum);
      return !isSameLog(operations.slice(0, log.length), log);
    }),
    load() {
      for (const { checksum, operations } of matches) adopt(checksum, operations);
      setDeskOptions({ ...blanksOf('tracks'), ...reading });
      if (!ids.includes(useDesk.getState().drifter ?? all[0].id)) chooseDrifter(ids[0]);
    },
  };
}

/** The command that repeats the work, in the folder that holds the files and the saved log. */
export function commandOf(desk: Desk, input: InputInfo): string {
  // Several files are given as the folder that holds them.
  const nameOf = (slot: 'bathymetry' | 'tide'): string | undefined =>
    desk[slot] && (desk[slot].names.length === 1 ? desk[slot].names[0] : `${slot}/`);
  const flags = formatFlags(drifterOptions, {
    format: desk.options.format,
    ...optionsFor(desk, 'bathymetry', 'tide'),
    bathymetry: nameOf('bathymetry'),
    tide: nameOf('tide'),
  });
  const words = [
    ...input.names.map(quoteShellPath),
    '-o clean --log',
    quoteShellPath(logNameOf(input)),
    ...flags,
  ];
  return `seamend drifter -i ${words.join(' ')}`;
}
