import { z } from 'zod';
import type { ErrorReport } from '../contracts/errors.ts';
import { idSchema, type InputInfo } from '../contracts/job.ts';
import type { ScanReport } from '../contracts/scan-report.ts';
import {
  viewWindow,
  type CellSeries,
  type FrameCounts,
  type Outline,
  type Preview,
} from '../contracts/view.ts';
import type { JobStatus } from './status.ts';

const options = z.record(z.string(), z.union([z.string(), z.number(), z.boolean()]).optional());
const reading = z.object({ input: idSchema, options });
/** The page can view an input, as some options read it, or the frames of a job. */
const subject = z.union([reading, z.object({ job: idSchema })]);
const index = z.int().min(0);

export type Reading = z.output<typeof reading>;
export type Subject = z.output<typeof subject>;

/** Each question of the page is a socket event, whose acknowledgement is a `Reply`. */
export const QUESTIONS = {
  setup: z.object({}),
  input: z.object({ input: idSchema }),
  scan: reading,
  outline: z.object({ subject }),
  counts: z.object({ subject }),
  positions: z.object({ subject, window: viewWindow }),
  frame: z.object({ subject, window: viewWindow, index }),
  preview: z.object({ subject: reading, window: viewWindow, index, options }),
  series: z.object({ subject, lon: z.number(), lat: z.number(), index }),
  /** Asks for a `status` event at each change of a job. */
  follow: z.object({ job: idSchema }),
  /** Asks for a `frame` event for each frame from `index` on, in place of any earlier stream. */
  stream: z.object({ job: idSchema, window: viewWindow, index }),
};

export type Topic = keyof typeof QUESTIONS;
export type Question<Asked extends Topic> = z.output<(typeof QUESTIONS)[Asked]>;

/** `Bytes` leave the server as a typed array, and reach the page as an `ArrayBuffer`. */
export interface Answers<Bytes> {
  setup: { version: string; tiles?: string; maxOptionBytes: number };
  input: InputInfo;
  scan: { report: ScanReport } | { catalog: CatalogListing };
  outline: Outline;
  counts: FrameCounts;
  /** These are float64 degrees for each column or row, or on a curvilinear grid each cell. */
  positions: { lon: Bytes; lat: Bytes };
  frame: Bytes;
  preview: Preview<Bytes>;
  series: CellSeries;
  follow: JobStatus;
  stream: null;
}

export type Reply<Answer> = { answer: Answer } | { error: ErrorReport };

export interface CatalogListing {
  name: string;
  entries: { name: string; url: string; kind: 'dataset' | 'catalog' }[];
}

interface StreamedFrame<Bytes> extends Question<'stream'> {
  frame: Bytes;
}

/** The server sends these events unasked. */
export interface Announcements<Bytes> {
  /** Its options lack any long text, which never changes and came with the answer to `follow`. */
  status(status: JobStatus): void;
  /** The next frame is sent only once `want` has named it, so a slow page is never flooded. */
  frame(frame: StreamedFrame<Bytes>, want: (index: number | null) => void): void;
}
