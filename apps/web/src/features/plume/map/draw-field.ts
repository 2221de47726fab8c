import type { Colouring } from '../../../map/field/colouring.ts';
import type { Field } from '../../../map/field/field.ts';
import { LAYERS } from '../../../map/field/layers.ts';
import { buildArrows } from '../../../map/overlay/arrows.ts';
import { strokeWithHalo } from '../../../map/overlay/marks.ts';
import { findCellAtPixel, findPixelMap, type Pane } from '../../../map/overlay/pixel-map.ts';
import { createRasterPainter, drawPanes } from '../../../map/overlay/raster.ts';
import type { Pixel, Projection } from '../../../map/projection.ts';
import type { Context2d } from '../../../ui/canvas.ts';

function toPane(field: Field, values: Float32Array, projection: Projection): Pane {
  const pixels = findPixelMap(field.grid, projection);
  return { field, values, pixels, left: 0, right: projection.width };
}

export function drawField(
  ctx: Context2d,
  projection: Projection,
  field: Field,
  colouring: Colouring,
): void {
  const pane = toPane(field, LAYERS[colouring.layer].values(field), projection);
  drawPanes(ctx, [pane], createRasterPainter({ colouring, hatch: false, outline: undefined }));
  strokeWithHalo(
    ctx,
    buildArrows(pane, projection, colouring.fullSpeed),
    ['#ffffffbb', '#00000044'],
    0.9,
  );
}

/** Finds the cell under a pixel, or returns −1 if it has no current. */
export function findCellWithCurrent(field: Field, pixel: Pixel, projection: Projection): number {
  const cell = findCellAtPixel(toPane(field, field.first, projection), ...pixel);
  return Number.isFinite(field.first[cell]) ? cell : -1;
}
