// Loads the Node half of a kind of job when it is needed, so that no command waits for another's code.
import type { Options } from '../contracts/job.ts';
import type { JobFiles } from '../formats/job-files.ts';
import type { RunControl, Source } from './control.ts';
import type { JobOutcome } from './status.ts';

/** The command line passes this to a kind's `runCommand`. */
export interface CommandCall<Flags = { input: string[]; output: string }> {
  /** The values of the kind's `flags`, by their names in camel case. */
  flags: Flags;
  /** The options that were given as flags. They have not been checked yet. */
  options: Options;
  control: RunControl & { files: JobFiles };
  /** Displays the progress of `run`, which is given `control` with an `onProgress`. */
  showProgress: <Result>(run: (control: RunControl) => Promise<Result>) => Promise<Result>;
}

/** A server passes this to a kind's `runQueued`. */
export interface QueuedJob {
  inputs: string[];
  /** The data that each option with `isInput` names, by the name of that option. */
  sources: Partial<Record<string, Source>>;
  options: Options;
  /** The folder for the result. The page is served the frames in its `frames/` and the files in its `view/`. */
  folder: string;
  /** This folder lasts as long as the upload does. */
  cacheFolder: string;
  control: RunControl;
  /** Reports how many frames can be viewed so far. */
  onFrames: (count: number) => void;
}

/** The kind's summary fields, and the name of the result's file within the job's folder. */
export type JobResult = Omit<JobOutcome, 'state' | 'frames'> & { file: string };

export const loadCommand = (
  kind: string,
): Promise<{ runCommand: (call: CommandCall<unknown>) => Promise<void> }> =>
  import(`./${kind}/command.ts`);

export const loadQueued = (
  kind: string,
): Promise<{ runQueued: (job: QueuedJob) => Promise<JobResult> }> => import(`./${kind}/queued.ts`);
