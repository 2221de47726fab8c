import { z } from 'zod';
import { idSchema } from './job.ts';
import type { Comparison, Suggestion, Track } from './track.ts';
import type { WarningSummary } from './warnings.ts';

/** The server offers these files of the Drifters tab's sample under `/sample/`. */
export const DRIFTER_SAMPLES = {
  tracks: 'synthetic_drifters.csv',
  bathymetry: 'synthetic_depths.csv',
  tide: 'synthetic_tide.csv',
};

const index = z.int().min(0);
const log = z.array(z.unknown()).default([]);

/** The page sends all of this with every request, because the server keeps no state. */
export const drifterRequestSchema = z.object({
  input: idSchema,
  /** These are the options of `seamend drifter`. Those that name further data hold an input's id. */
  options: z
    .record(z.string(), z.union([z.string(), z.number(), z.boolean()]).optional())
    .default({}),
  /** The log holds the edits so far to the drifter that the options choose. */
  log,
  /** The request applies to the sections that have these numbers. */
  sections: z.array(index).default([]),
  /** This range of the working track is compared in place of sections. */
  range: z.object({ from: index, to: index }).optional(),
  /** A finished restoration, or another drifter with its log, can take the place of `currents`. */
  restoration: idSchema.optional(),
  other: z.object({ drifter: z.string(), log }).optional(),
});

export type DrifterRequest = z.input<typeof drifterRequestSchema>;

export interface DrifterListing {
  id: string;
  name: string;
  fixes: number;
  /** These are the earliest and the latest time. */
  start: number;
  end: number;
  /** A log identifies the track by this checksum. */
  checksum: string;
}

/** Each key is a topic of `POST /api/drifters/:topic`. A response also carries the warnings. */
export interface DrifterResponses {
  list: { drifters: DrifterListing[] };
  track: Omit<Track, 'name'>;
  /** The suggestions refer to the raw track. */
  suggestions: { suggestions: Suggestion[] };
  /** There is a depth for each fix of the working track. */
  depths: { depths: Float64Array };
  /** The tide covers this many fixes of the working track. */
  tide: { covered: number };
  /** The file is one section, or a zip of several. */
  download: { name: string; bytes: Uint8Array<ArrayBuffer> };
  /** Each section that could be compared has one, with its series thinned for charts. */
  comparison: { comparisons: Comparison[] };
}

export type DrifterTopic = keyof DrifterResponses;
export type DrifterResponse<Topic extends DrifterTopic> = DrifterResponses[Topic] & WarningSummary;

const ARRAYS = { Float64Array, Int32Array, Uint8Array };
type ArrayReference = { $array: keyof typeof ARRAYS; start: number; length: number };

const alignTo8 = (bytes: number): number => 8 * Math.ceil(bytes / 8);

/**
 * Packs plain data as the length of some JSON, that JSON, and the typed arrays that it points to.
 * Each array starts on a multiple of 8 bytes, so that it can be used in place. NaN outside those
 * arrays becomes null.
 */
export function pack(value: unknown): Uint8Array {
  const arrays = new Map<number, Uint8Array>();
  let end = 0;
  // A replacer would not work, since a Buffer turns itself into JSON before a replacer sees it.
  const plain = (part: unknown): unknown => {
    if (typeof part !== 'object' || part === null) return part;
    if (Array.isArray(part)) return part.map(plain);
    const found = Object.entries(ARRAYS).find(([, Kind]) => part instanceof Kind);
    if (!found)
      return Object.fromEntries(Object.entries(part).map(([key, each]) => [key, plain(each)]));
    const { buffer, byteOffset, byteLength, length } = part as Uint8Array;
    const start = end;
    if (length > 0) arrays.set(start, new Uint8Array(buffer, byteOffset, byteLength));
    end += alignTo8(byteLength);
    return { $array: found[0], start, length };
  };
  const json = JSON.stringify(plain(value));
  const head = new TextEncoder().encode(json);
  const body = alignTo8(4 + head.length);
  const bytes = new Uint8Array(body + end);
  new DataView(bytes.buffer).setUint32(0, head.length, true);
  bytes.set(head, 4);
  for (const [start, array] of arrays) bytes.set(array, body + start);
  return bytes;
}

export function unpack(buffer: ArrayBuffer): unknown {
  const headLength = new DataView(buffer).getUint32(0, true);
  const json = new TextDecoder().decode(new Uint8Array(buffer, 4, headLength));
  return JSON.parse(json, (_, part: unknown) => {
    if (typeof part !== 'object' || part === null || !('$array' in part)) return part;
    const { $array, start, length } = part as ArrayReference;
    return new ARRAYS[$array](buffer, alignTo8(4 + headLength) + start, length);
  });
}
