import { SeamendError } from '../contracts/errors.ts';
import type { ReadOptions } from '../contracts/options.ts';
import type { Progress } from '../contracts/progress.ts';
import type { OpenSettings } from '../formats/open-context.ts';
import { expandNumberedInputs } from '../formats/source/numbered.ts';
import type { BlockRunner } from './blocks.ts';

/**
 * An input is a path, a folder, a glob or a URL, or a list of them that together make one series.
 */
export type Input = string | readonly string[];

/** These settings say how a job runs. None of them changes the result. */
export interface JobControl {
  signal?: AbortSignal;
  /** By default there is a thread for each core. */
  threads?: number;
  onProgress?: (progress: Progress) => void;
}

/** The command and the server can set more of how a job runs than the library's callers can. */
export interface RunControl extends JobControl, OpenSettings {
  /** Without one, the blocks run on the job's own threads. */
  blockRunner?: BlockRunner;
}

/** Data that a server holds: the paths or URLs to open, and the only folder that they may read. */
export interface Source {
  inputs: string[];
  root: string;
}

export function listInputs(input: Input): readonly string[] {
  const inputs: unknown[] = [input].flat();
  if (inputs.length > 0 && inputs.every((each) => typeof each === 'string' && each.trim())) {
    return inputs as string[];
  }
  throw new SeamendError('invalid-option', 'The input must be a path or a URL, or a list of them.');
}

/** Lists the datasets that the options number, if they do. The first input is their pattern. */
export function listNumberedDatasets(
  inputs: readonly string[],
  { minFileIndex, maxFileIndex }: ReadOptions,
): ReturnType<typeof expandNumberedInputs> | undefined {
  if (minFileIndex === undefined || maxFileIndex === undefined) return undefined;
  return expandNumberedInputs(inputs[0], minFileIndex, maxFileIndex);
}

/** Gives the inputs of the only dataset, or of the first of several numbered ones. */
export function selectFirstDataset(input: Input, options: ReadOptions): readonly string[] {
  const inputs = listInputs(input);
  const first = listNumberedDatasets(inputs, options)?.[0];
  return first ? [first.input] : inputs;
}
