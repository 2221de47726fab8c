import {
  drifterOptions,
  formatFlags,
  quoteShellPath,
  SeamendError,
  type DrifterListing,
  type InputInfo,
} from '@seamend/core/contracts';
import { formatLog, parseLog, type EditLog } from '@seamend/core/drifter/editing/index';
import { readTextFile } from '../../api/read-text-file.ts';
import { saveFile } from '../../ui/save-file.ts';
import { callWorker } from './editor/call-worker.ts';
import { adopt, isSameLog } from './editor/editor.ts';
import { findSavedEdits } from './editor/saved-edits.ts';
import {
  chooseDrifter,
  collectInputOptions,
  setOptions,
  unsetInputOptions,
  useInputs,
  type DrifterInputs,
} from './inputs.ts';
import { pickReadOptions, requestDrifterData } from './queries.ts';

const MAX_LOG_BYTES = 16 * 2 ** 20;

const nameLogFile = ({ names }: InputInfo): string =>
  `${names[0].replace(/(\.[a-z][a-z\d]{0,5}){1,2}$/i, '')}.log`;

/** Saves one file with the operations on every drifter of the input. */
export function saveLog(input: InputInfo, all: readonly DrifterListing[]): void {
  const drifters = all
    .map(({ id, fixes, checksum }) => ({
      id,
      fixes,
      checksum,
      operations: findSavedEdits(checksum).log,
    }))
    .filter(({ operations }) => operations.length > 0);
  const options = pickReadOptions(useInputs.getState()) as EditLog['options'];
  saveFile(nameLogFile(input), new Blob([formatLog({ options, drifters })]));
}

/** A checked log has been replayed on the input, and fits it. */
export interface CheckedLog {
  /** Loading the log would then discard operations that it does not hold itself. */
  displacesWork: boolean;
  load: () => void;
}

export async function checkLog(input: InputInfo, file: File): Promise<CheckedLog> {
  const { options, drifters } = parseLog(await readTextFile(file, MAX_LOG_BYTES));
  if (drifters.length === 0) throw new SeamendError('no-data', `${file.name} holds no operation.`);
  const { drifter: only, ...reading } = options;
  const all = (await requestDrifterData('list', { input: input.id, options: reading })).drifters;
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
    const request = { input: input.id, options: { ...reading, drifter: ids[i] } };
    await callWorker('check', { raw: await requestDrifterData('track', request), log });
  }
  return {
    displacesWork: matches.some(({ checksum, operations }) => {
      const { log } = findSavedEdits(checksum);
      return !isSameLog(operations.slice(0, log.length), log);
    }),
    load() {
      for (const { checksum, operations } of matches) adopt(checksum, operations);
      setOptions({ ...unsetInputOptions('tracks'), ...reading });
      if (!ids.includes(useInputs.getState().drifter ?? all[0].id)) chooseDrifter(ids[0]);
    },
  };
}

/** Returns the command that repeats the edits, in the folder that holds the files and the log. */
export function formatDrifterCommand(inputs: DrifterInputs, input: InputInfo): string {
  // Several files are given as the folder that holds them.
  const namePath = (slot: 'bathymetry' | 'tide'): string | undefined =>
    inputs[slot] && (inputs[slot].names.length === 1 ? inputs[slot].names[0] : `${slot}/`);
  const flags = formatFlags(drifterOptions, {
    format: inputs.options.format,
    ...collectInputOptions(inputs, 'bathymetry', 'tide'),
    bathymetry: namePath('bathymetry'),
    tide: namePath('tide'),
  });
  const words = [
    ...input.names.map(quoteShellPath),
    '-o clean --log',
    quoteShellPath(nameLogFile(input)),
    ...flags,
  ];
  return `seamend drifter -i ${words.join(' ')}`;
}
