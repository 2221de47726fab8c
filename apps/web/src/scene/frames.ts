import {
  decodeFrame,
  type Outline,
  type Question,
  type SparseFrame,
  type Subject,
  type ViewWindow,
} from '@seamend/core/contracts';
import { LRUCache } from 'lru-cache';
import { ask } from '../server/socket.ts';
import { fieldOf, type Field } from './field.ts';
import { Lattice } from './lattice.ts';

const MAX_CACHE_BYTES = 128 * 2 ** 20;

const frames = new LRUCache<string, ArrayBuffer, Question<'frame'>>({
  maxSize: MAX_CACHE_BYTES,
  sizeCalculation: (bytes) => bytes.byteLength,
  ignoreFetchAbort: true,
  fetchMethod: (_key, _stale, { context }) => ask('frame', context),
});

const lattices = new LRUCache<string, Lattice, Question<'positions'>>({
  max: 6,
  ignoreFetchAbort: true,
  async fetchMethod(_key, _stale, { context }) {
    const { lon, lat } = await ask('positions', context);
    return new Lattice(context.window, new Float64Array(lon), new Float64Array(lat));
  },
});

const keyOf = (subject: Subject, window: ViewWindow, index?: number): string =>
  JSON.stringify([
    subject,
    window.row,
    window.column,
    window.rows,
    window.columns,
    window.stride,
    index,
  ]);

export async function loadFrame(question: Question<'frame'>): Promise<SparseFrame> {
  const key = keyOf(question.subject, question.window, question.index);
  return decodeFrame(await frames.forceFetch(key, { context: question }));
}

/** Keeps a frame that the server sent unasked. */
export function keepFrame({ subject, window, index }: Question<'frame'>, bytes: ArrayBuffer): void {
  const key = keyOf(subject, window, index);
  if (!frames.has(key)) frames.set(key, bytes);
}

export async function loadField(
  question: Question<'frame'>,
  outline: Outline,
  keep?: 'all' | 'measured',
): Promise<Field> {
  const { subject, window } = question;
  const [frame, lattice] = await Promise.all([
    loadFrame(question),
    lattices.forceFetch(keyOf(subject, window), { context: { subject, window } }),
  ]);
  return fieldOf(frame, lattice, outline, keep);
}
