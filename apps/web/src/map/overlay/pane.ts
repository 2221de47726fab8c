import type { Field } from '../field/field.ts';
import type { PixelMap } from './pixel-map.ts';

/** A pane is a field with the strip of the screen that shows it. A swipe has two. */
export interface Pane {
  field: Field;
  /** This holds the value of the chosen layer in each cell. */
  values: Float32Array;
  /** A restoration would fill these cells. */
  previewCells?: Uint32Array;
  pixels: PixelMap;
  /** The edges are in CSS pixels. */
  left: number;
  right: number;
}

/** Returns −1 where there is no cell. */
export function findCellAtPixel({ pixels, left, right }: Pane, x: number, y: number): number {
  const [column, row] = [Math.floor(x / pixels.pixelSize), Math.floor(y / pixels.pixelSize)];
  const isWithin = x >= left && x < right && row >= 0 && row < pixels.height;
  return isWithin ? pixels.cells[row * pixels.width + column] : -1;
}
