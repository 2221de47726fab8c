import { MASK } from '@seamend/core/contracts';
import { BLANK_COLOUR, ORIGIN_COLOURS } from '../../scene/colour-maps.ts';
import { rampOf, type Colouring } from '../../scene/colouring.ts';
import type { Pane } from './pane.ts';

export interface RasterStyle {
  colouring: Colouring;
  hatch: boolean;
  /** The colour of the line round the cells on show, if there is to be one. */
  outline: string | undefined;
}

const SHADES = 256;
/** Pixels from one line of hatching to the next. */
const HATCH_SPACING = 6;

/** Colours are packed as `ImageData` holds them: red in the lowest byte, opacity in the highest. */
const packed = (colours: string[]): Uint32Array => {
  const pen = new OffscreenCanvas(colours.length, 1).getContext('2d', { willReadFrequently: true });
  colours.forEach((colour, i) => {
    if (pen) pen.fillStyle = colour;
    pen?.fillRect(i, 0, 1, 1);
  });
  return new Uint32Array(pen?.getImageData(0, 0, colours.length, 1).data.buffer ?? []);
};

/** Halfway to white, or to black if the colour is pale. */
function hatched(colour: number): number {
  const [red, green, blue] = [colour & 255, (colour >> 8) & 255, (colour >> 16) & 255];
  const isPale = 0.3 * red + 0.6 * green + 0.1 * blue > 175;
  return ((colour >> 1) & 0x7f7f7f) + (isPale ? 0xff202020 : 0xff808080);
}

/** Paints each pixel of a pane with the colour of its cell. */
export function rasterPainter({
  colouring,
  hatch,
  outline,
}: RasterStyle): (pane: Pane, image: ImageData) => void {
  const { measured, filled } = ORIGIN_COLOURS;
  const [least, most] = colouring.colours ? colouring.range : [MASK.measured, MASK.filled];
  const shades = packed(colouring.colours ? rampOf(colouring, SHADES) : [measured, filled]);
  const [edge, blank, plannedWash, plannedLine] = packed([
    outline ?? 'transparent',
    BLANK_COLOUR,
    `${filled}70`,
    filled,
  ]);

  /** For each cell, its colour and then that of its hatching. Cell −1 comes first, and is clear. */
  const cellColours = ({ field, values, planned }: Pane): Uint32Array => {
    const colours = new Uint32Array(2 * (values.length + 1));
    for (const cell of field.cells) {
      const share = Math.max(0, Math.min(1, (values[cell] - least) / (most - least)));
      const colour = Number.isNaN(share) ? blank : shades[Math.round(share * (shades.length - 1))];
      const isHatched = hatch && colouring.colours && field.mask[cell] === MASK.filled;
      colours[2 * cell + 2] = colour;
      colours[2 * cell + 3] = isHatched ? hatched(colour) : colour;
    }
    for (const cell of planned ?? []) colours.set([plannedWash, plannedLine], 2 * cell + 2);
    return colours;
  };
  const known = new WeakMap<Float32Array, Uint32Array>();

  return (pane, image) => {
    const colours = known.get(pane.values) ?? cellColours(pane);
    known.set(pane.values, colours);
    const { cells, width, height, grain } = pane.pixels;
    const out = new Uint32Array(image.data.buffer);
    const [from, to] = [Math.round(pane.left / grain), Math.round(pane.right / grain)];
    const colourAt = (at: number): number => colours[2 * cells[at] + 2];
    for (let y = 1; y < height - 1; y++) {
      for (let x = from, at = y * width + from; x < to; x++, at++) {
        const colour = colours[2 * cells[at] + ((x + y) % HATCH_SPACING ? 2 : 3)];
        // The outline is drawn outside the cells, so that it hides none of them.
        const isEdge =
          !colour &&
          (colourAt(at - width) ||
            colourAt(at + width) ||
            (x > 0 && colourAt(at - 1)) ||
            (x < width - 1 && colourAt(at + 1)));
        out[at] = isEdge ? edge : colour;
      }
    }
    // The first and the last row lack a neighbour, and repeat the one beside them.
    out.copyWithin(from, width + from, width + to);
    out.copyWithin(
      (height - 1) * width + from,
      (height - 2) * width + from,
      (height - 2) * width + to,
    );
  };
}
