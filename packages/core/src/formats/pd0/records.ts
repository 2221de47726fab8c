import { createReadStream } from 'node:fs';

/** The first two bytes of a block of an ensemble are its id. All numbers are little-endian. */
export type Block = Buffer;

export interface Damage {
  /** These ensembles begin rightly, but their checksum or their table of blocks is wrong. */
  corrupt: number;
  isCutOff: boolean;
  strayBytes: number;
}

const SIGNATURE = Buffer.from([0x7f, 0x7f]);
/** The signature, the length, a spare byte and the number of blocks come before the offsets. */
const HEADER_BYTES = 6;
/** No ensemble is longer than this, with its checksum. */
const MOST_BYTES = 0xffff + 2;
const CHUNK_BYTES = 2 ** 20;

/** Visits the blocks of each ensemble of a PD0 file whose checksum is right. */
export async function readRecords(
  path: string,
  visit: (blocks: Block[]) => void,
  signal?: AbortSignal,
): Promise<Damage> {
  const damage = { corrupt: 0, isCutOff: false, strayBytes: 0 };
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of createReadStream(path, { highWaterMark: CHUNK_BYTES, signal })) {
    const bytes = Buffer.concat([rest, chunk as Buffer]);
    rest = bytes.subarray(scanEnsembles(bytes, bytes.length - MOST_BYTES, visit, damage));
  }
  scanEnsembles(rest, rest.length, visit, damage);
  return damage;
}

/** Takes the ensembles that start before `end`, and returns where to go on. */
function scanEnsembles(
  bytes: Buffer,
  end: number,
  visit: (blocks: Block[]) => void,
  damage: Damage,
): number {
  // With running sums a false start costs nothing, however long it claims to be.
  const sums = new Uint16Array(bytes.length + 1);
  for (let i = 0; i < bytes.length; i++) sums[i + 1] = sums[i] + bytes[i];

  let at = 0;
  while (at < end) {
    if (startsEnsemble(bytes, at)) {
      const last = at + bytes.readUInt16LE(at + 2);
      const isWhole = last + 2 <= bytes.length;
      const isIntact = isWhole && ((sums[last] - sums[at]) & 0xffff) === bytes.readUInt16LE(last);
      const blocks = isIntact ? splitBlocks(bytes.subarray(at, last)) : undefined;
      // What seemed cut off had a wrong length, if another ensemble follows.
      if (damage.isCutOff) damage.corrupt++;
      damage.isCutOff = !isWhole;
      if (blocks) {
        visit(blocks);
        at = last + 2;
        continue;
      }
      if (isWhole) damage.corrupt++;
    }
    const found = bytes.indexOf(SIGNATURE, at + 1);
    const next = found < 0 ? end : Math.min(found, end);
    damage.strayBytes += next - at;
    at = next;
  }
  return at;
}

/** The first block follows the table of offsets, which a chance signature hardly ever claims. */
function startsEnsemble(bytes: Buffer, at: number): boolean {
  if (at + HEADER_BYTES + 2 > bytes.length || bytes.readUInt16LE(at) !== 0x7f7f) return false;
  const tableEnd = HEADER_BYTES + 2 * bytes[at + 5];
  const first = bytes.readUInt16LE(at + HEADER_BYTES);
  const length = bytes.readUInt16LE(at + 2);
  return bytes[at + 5] > 0 && first >= tableEnd && first < tableEnd + 256 && first < length;
}

function splitBlocks(record: Buffer): Block[] | undefined {
  const offsets = Array.from({ length: record[5] }, (_, i) =>
    record.readUInt16LE(HEADER_BYTES + 2 * i),
  ).sort((a, b) => a - b);
  const blocks = offsets.map((offset, i) => record.subarray(offset, offsets.at(i + 1)));
  return blocks.every((block) => block.length >= 2) ? blocks : undefined;
}
