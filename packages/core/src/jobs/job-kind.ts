// A kind of job is a folder, named as its row in `kinds.ts`, whose files are found by their names:
// - `kind.ts` describes it with a `JobKind`. The page imports this file, so it must not need Node.
// - `command.ts` exports `runCommand`, which runs it from the command line and prints what it did.
// - `queued.ts` exports `runQueued`, which runs it on a server. Only a kind with a `queue` has it.
// - `blocks.ts` exports `BLOCKS`, if the job shares its work among threads.
import { z } from 'zod';
import type { Options } from '../contracts/job.ts';
import type { OptionTable } from '../contracts/option-table.ts';

export interface JobKind {
  /** `--help` shows this sentence. */
  description: string;
  /** Each option becomes a flag, a checked field of the HTTP API and an entry in its OpenAPI document. */
  options: OptionTable;
  /** The flags that only the command has, such as its input and its output. */
  flags: CommandFlag[];
  /** Whether the command takes `--version`, as that of restoreio does. */
  hasVersionFlag?: true;
  /** A kind without this is a command only, and a server does not offer it. */
  queue?: QueueRules;
}

export interface CommandFlag {
  /** The syntax is that of the commander package, such as `-o, --output <file>`. */
  syntax: string;
  /** A flag with no help is accepted, but is not listed. */
  help?: string;
  isRequired?: true;
  isNumber?: true;
  choices?: readonly string[];
  /** The name of a flag that may not be given with this one. */
  conflicts?: string;
}

export interface QueueRules {
  /** Gives the end of the name under which the result downloads. Its extension sets the media type. */
  nameResultSuffix(options: Options): string;
  /** The fields that a finished job adds to its status, each made by `describeObject`. */
  summaryFields?: Record<string, z.ZodOptional>;
  /** Files in the job's output that the page fetches, by their route under `/api/jobs/:id/`. */
  routes?: Record<string, string>;
  /** The kind of job whose result this one may read, which a client then names in the field `from`. */
  readsResultOf?: string;
  /** Tells whether a job with these options makes its own data, and so needs no upload. */
  needsNoInput?(options: Options): boolean;
}

/** Makes the schema of an object that is documented but not checked, since Seamend itself writes it. */
export const describeObject = <Value>(description: string): z.ZodType<Value> =>
  z.custom<Value>().meta({ type: 'object', description });

export const requireInput = (help: string): CommandFlag => ({
  syntax: '-i, --input <inputs...>',
  help,
  isRequired: true,
});

export const requireOutput = (noun: 'file' | 'folder', help: string): CommandFlag => ({
  syntax: `-o, --output <${noun}>`,
  help,
  isRequired: true,
});

export const DATASET_FLAG = requireInput(
  'A file, folder, glob, zip, NcML file or OPeNDAP URL. Several make one series.',
);

export const VERBOSE_FLAG: CommandFlag = {
  syntax: '-v, --verbose',
  help: 'Print progress as lines of text.',
};

export const THREADS_FLAG: CommandFlag = {
  syntax: '--threads <n>',
  help: 'How many threads to use. The result is the same. (default: all cores)',
  isNumber: true,
};
