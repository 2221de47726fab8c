import { SeamendError } from '../../contracts/errors.ts';
import {
  TYPED_ARRAYS,
  countSliceValues,
  type NumericArray,
  type Range,
  type Values,
} from '../dataset.ts';
import { RemoteFailure } from '../http/remote-failure.ts';
import type { JobFiles } from '../job-files.ts';
import type { SentArray } from './data-reply.ts';
import type { DapArray } from './dds.ts';
import type { Endpoint } from './endpoint.ts';

/** This is well below the 500 MB at which THREDDS refuses, and little is lost if a reply is cut off. */
const FIRST_REQUEST_BYTES = 16 * 2 ** 20;
/** If a server refuses even this much, the size is not its reason. */
const LEAST_REQUEST_BYTES = 32;

/** Reads slices of one dataset, in requests as large as its server allows. */
export function createArrayReader(
  endpoint: Endpoint,
  source: string,
  files: JobFiles,
): (array: DapArray, ranges: readonly Range[]) => Promise<Values> {
  let requestBytes = FIRST_REQUEST_BYTES;
  /** The axes that have been read whole are kept by name, so that a later change is noticed. */
  const axes = new Map<string, { array: DapArray; values: Values }>();

  async function read(array: DapArray, ranges: readonly Range[]): Promise<Values> {
    const parts: Values[] = [];
    if (countSliceValues(ranges) > 0) await readInto(parts, array, ranges);
    const values = concatenateParts(array, parts, countSliceValues(ranges));
    if (ranges.length === 1 && ranges[0].count === array.dimensions[0].size) {
      axes.set(takeLastName(array), { array, values: values.slice() });
    }
    // A plain array comes without its axes, so its time axis is asked for again when the job ends.
    if (array.role === 'plain' && ranges.length > 2) {
      files.addRemoteInput(source, () => hasRolled(array));
    }
    return values;
  }

  /** Halves a large request along the outermost axis, so that the parts follow one another. */
  async function readInto(
    parts: Values[],
    array: DapArray,
    ranges: readonly Range[],
  ): Promise<void> {
    const bytes = countSliceValues(ranges) * (array.type.endsWith('64') ? 8 : 4);
    if (bytes <= requestBytes) {
      try {
        parts.push(await request(array, ranges, bytes));
        return;
      } catch (error) {
        const tooBig = error instanceof RemoteFailure && error.reply.tooBig;
        if (!tooBig || bytes <= LEAST_REQUEST_BYTES) throw error;
        requestBytes = Math.max(LEAST_REQUEST_BYTES, Math.min(requestBytes, bytes - 1));
      }
    }
    const axis = ranges.findIndex((range) => range.count > 1);
    const { start, count } = ranges[axis];
    const half = Math.ceil(count / 2);
    await readInto(parts, array, ranges.with(axis, { start, count: half }));
    const rest = { start: start + half, count: count - half };
    await readInto(parts, array, ranges.with(axis, rest));
  }

  async function request(
    array: DapArray,
    ranges: readonly Range[],
    bytes: number,
  ): Promise<Values> {
    // A grid is asked for by its own name, which all servers understand. Its maps come with it.
    const id = (array.role === 'grid' ? array.path.slice(0, -1) : array.path).join('.');
    const slab = ranges.map(({ start, count }) => `[${start}:1:${start + count - 1}]`).join('');
    const reply = await endpoint.data(id + slab, 2 * bytes);
    const sent = reply.find((each) => takeLastName(each) === takeLastName(array));
    const shape = sent?.dimensions.map(({ size }) => size).join();
    if (sent?.type !== array.type || shape !== ranges.map(({ count }) => count).join()) {
      throw new SeamendError(
        'remote-failure',
        `${source} was asked for ${id}${slab}, but sent something else.`,
      );
    }
    if (sent.role === 'grid') checkMaps(reply, ranges);
    return sent.values;
  }

  /** A rolling archive drops its oldest frames, which would shift every later one in time. */
  function checkMaps(reply: SentArray[], ranges: readonly Range[]): void {
    const maps = reply.filter(({ role }) => role === 'map');
    if (maps.length !== ranges.length) return;
    const moved = maps.find((map, axis) => {
      const known = axes.get(takeLastName(map))?.values;
      const { start } = ranges[axis];
      return known && map.values.some((value, i) => !Object.is(value, known[start + i]));
    });
    if (!moved) return;
    throw new SeamendError(
      'remote-failure',
      `${source} changed its axis ${takeLastName(moved)} while it was being read; try again.`,
    );
  }

  /** Tells whether the last time has changed its value. An axis that has only grown does no harm. */
  async function hasRolled({ dimensions: [outermost] }: DapArray): Promise<boolean> {
    for (const { array, values } of axes.values()) {
      const [{ name, size }] = array.dimensions;
      if (name !== outermost.name || size !== outermost.size) continue;
      const [last] = await request(array, [{ start: size - 1, count: 1 }], 8);
      if (!Object.is(last, values[size - 1])) return true;
    }
    return false;
  }

  return read;
}

const takeLastName = ({ path }: DapArray): string => path[path.length - 1];

function concatenateParts({ type }: DapArray, parts: Values[], size: number): Values {
  if (parts.length === 1) return parts[0];
  if (type === 'string') return (parts as string[][]).flat();
  const whole = new TYPED_ARRAYS[type](size);
  let at = 0;
  for (const part of parts as NumericArray[]) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
