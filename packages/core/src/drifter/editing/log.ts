import { z } from 'zod';
import { readErrorMessage, SeamendError } from '../../contracts/errors.ts';
import type { Fixes } from './fixes.ts';
import { replay, type EditHistory, type LogEntry } from './history.ts';
import { operationSchema } from './operations.ts';

const FORMAT = 'seamend-drifter-log';
const VERSION = 2;

export const logEntrySchema: z.ZodType<LogEntry> = z.intersection(
  operationSchema,
  z.object({ size: z.int().min(0), sections: z.array(z.int()).optional() }),
);

const drifterSchema = z.object({
  id: z.string(),
  /** The size and the checksum identify the raw track. */
  fixes: z.int(),
  checksum: z.string(),
  operations: z.array(logEntrySchema),
});

const logSchema = z.object({
  /** The file was read with these options, such as its year. */
  options: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])).default({}),
  drifters: z.array(drifterSchema),
});

export type DrifterLog = z.output<typeof drifterSchema>;
/** Holds the edits to all the drifters of one file. */
export type EditLog = z.output<typeof logSchema>;

export function createDrifterLog(
  id: string,
  history: Pick<EditHistory, 'raw' | 'log'>,
): DrifterLog {
  const { raw, log } = history;
  return { id, fixes: raw.time.length, checksum: computeTrackChecksum(raw), operations: log };
}

/** Repeats the edits to one drifter, after checking that the log was made on the same track. */
export function replayLog(raw: Fixes, logged: DrifterLog): EditHistory {
  const { id, fixes, checksum, operations } = logged;
  const { length } = raw.time;
  const isSame =
    computeTrackChecksum(raw) === checksum || listMirroredChecksums(raw).includes(checksum);
  if (length !== fixes || !isSame) {
    const difference =
      length === fixes ? 'other times or positions' : `${fixes} fixes there and has ${length} here`;
    refuse(
      `The log was made on other data, or on this file read with other options: drifter ${id} had ${difference}.`,
    );
  }
  return replay(raw, operations);
}

/**
 * Version 0.1.0 read some headings, such as "Latitude (degrees)", as south or west. Work that was
 * saved then bears the checksum of the track's mirror image, and its operations are still right.
 */
export function listMirroredChecksums({ time, lon, lat }: Fixes): string[] {
  const [west, south] = [lon, lat].map((values) => values.map((each) => -each));
  return [
    { time, lon, lat: south },
    { time, lon: west, lat },
    { time, lon: west, lat: south },
  ].map(computeTrackChecksum);
}

/** Formats a log as JSON, with a line for each operation. */
export function formatLog({ options, drifters }: EditLog): string {
  const list = (lines: string[], indent: string): string =>
    `[${lines.map((line) => `\n${indent}  ${line}`).join()}\n${indent}]`;
  const blocks = drifters.map(({ operations, ...facts }) => {
    const lines = operations.map((entry) => JSON.stringify(entry));
    return `${JSON.stringify(facts).slice(0, -1)},"operations":${list(lines, '  ')}}`;
  });
  const head = JSON.stringify({ format: FORMAT, version: VERSION, options }).slice(0, -1);
  return `${head},"drifters":${list(blocks, '')}}\n`;
}

export function parseLog(text: string): EditLog {
  let json: unknown;
  try {
    json = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    refuse(`The log is not the JSON that Seamend writes: ${readErrorMessage(error)}.`);
  }
  const { data: head } = z.object({ format: z.literal(FORMAT), version: z.int() }).safeParse(json);
  if (!head) refuse('This file is not a log of work on drifters.');
  if (head.version < 1 || head.version > VERSION) {
    refuse(
      `The log is of version ${head.version}, and this Seamend reads up to ${VERSION}; update it.`,
    );
  }
  const { data: log, error } = logSchema.safeParse(json);
  // Version 1 counted the fixes that a file flags as bad, and its operations refer to them.
  if (log && head.version === 1) return { ...log, options: { qcFlags: 'ignore', ...log.options } };
  if (log) return log;
  const [{ path, message }] = error.issues;
  refuse(`The log is damaged at ${path.join('.')}: ${message}.`);
}

/** Computes two 32-bit hashes, in hex, of times to the millisecond and positions to about 1 cm. */
export function computeTrackChecksum({ time, lon, lat }: Fixes): string {
  let [a, b] = [0x811c9dc5, 0x9e3779b9];
  const add = (word: number): void => {
    a = Math.imul(a ^ word, 0x01000193);
    b = Math.imul(((b << 13) | (b >>> 19)) ^ word, 0x85ebca6b);
  };
  for (let i = 0; i < time.length; i++) {
    const instant = Math.round(time[i]);
    add(instant);
    add(instant / 2 ** 32);
    add(Math.round(lon[i] * 1e7));
    add(Math.round(lat[i] * 1e7));
  }
  return [a, b].map((hash) => (hash >>> 0).toString(16).padStart(8, '0')).join('');
}

function refuse(message: string): never {
  throw new SeamendError('invalid-option', message, { option: 'log' });
}
