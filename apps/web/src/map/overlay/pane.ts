import type { Field } from '../field/field.ts';
import type { PixelMap } from './pixel-map.ts';

/** A field and the strip of the screen that shows it. A swipe has two. */
export interface Pane {
  field: Field;
  /** The value of the chosen layer in each cell. */
  values: Float32Array;
  /** Cells that a restoration would fill. */
  previewCells?: Uint32Array;
  pixels: PixelMap;
  /** In CSS pixels. */
  left: number;
  right: number;
}

/** The cell under a point of the screen, or −1. */
export function findCellAtPixel({ pixels, left, right }: Pane, x: number, y: number): number {
  const [column, row] = [Math.floor(x / pixels.pixelSize), Math.floor(y / pixels.pixelSize)];
  const isWithin = x >= left && x < right && row >= 0 && row < pixels.height;
  return isWithin ? pixels.cells[row * pixels.width + column] : -1;
}
