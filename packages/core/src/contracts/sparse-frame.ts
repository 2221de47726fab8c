/** The cells of a frame that hold a value. All its arrays have one entry for each such cell. */
export interface SparseFrame {
  /** The indices of the cells ascend. */
  cells: Uint32Array;
  /** Each entry is `MASK.measured` or `MASK.filled`. */
  mask: Int8Array;
  /** The layers are the east and north velocity, and then their errors if there are any. */
  layers: Float32Array[];
}

const WORD_BYTES = 4;
/** The header holds the number of cells and the number of layers. */
const HEADER_WORDS = 2;

/** The same bytes serve the disk and the wire: the header, the cells, each layer, then the mask. */
export function encodeFrame({ cells, mask, layers }: SparseFrame): Uint8Array {
  const buffer = new ArrayBuffer(maskOffset(cells.length, layers.length) + cells.length);
  new Uint32Array(buffer, 0, HEADER_WORDS).set([cells.length, layers.length]);
  const stored = decodeFrame(buffer);
  stored.cells.set(cells);
  stored.mask.set(mask);
  layers.forEach((layer, i) => stored.layers[i].set(layer));
  return new Uint8Array(buffer);
}

/** The frame's arrays are views of the buffer. */
export function decodeFrame(buffer: ArrayBuffer): SparseFrame {
  const [count, layers] = new Uint32Array(buffer, 0, HEADER_WORDS);
  return {
    cells: new Uint32Array(buffer, WORD_BYTES * HEADER_WORDS, count),
    mask: new Int8Array(buffer, maskOffset(count, layers), count),
    layers: Array.from(
      { length: layers },
      (_, i) => new Float32Array(buffer, maskOffset(count, i), count),
    ),
  };
}

/** Gives the byte at which the cells and so many layers end. */
const maskOffset = (count: number, layers: number): number =>
  WORD_BYTES * (HEADER_WORDS + count * (1 + layers));
