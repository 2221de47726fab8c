import { arrowsOf } from '../../globe/overlay/arrows.ts';
import { strokeWithHalo } from '../../globe/overlay/marks.ts';
import { cellUnder, type Pane } from '../../globe/overlay/pane.ts';
import { penOf } from '../../globe/overlay/pen.ts';
import { pixelMapOf, type PixelMap } from '../../globe/overlay/pixel-map.ts';
import { rasterPainter } from '../../globe/overlay/raster.ts';
import type { Pixel, Projection } from '../../globe/projection.ts';
import type { Colouring } from '../../scene/colouring.ts';
import type { Field } from '../../scene/field.ts';
import type { Lattice } from '../../scene/lattice.ts';
import { LAYERS } from '../../scene/layers.ts';
import type { Pen } from './marks.ts';

const pixelMaps = new WeakMap<Projection, { lattice: Lattice; pixels: PixelMap }>();

/** Frames share their lattice, so its pixels are worked out once for each place of the camera. */
function paneOf(field: Field, values: Float32Array, projection: Projection): Pane {
  const { lattice } = field;
  const known = pixelMaps.get(projection);
  const pixels = known?.lattice === lattice ? known.pixels : pixelMapOf(lattice, projection);
  pixelMaps.set(projection, { lattice, pixels });
  return { field, values, planned: undefined, pixels, left: 0, right: projection.width };
}

/** The reconstructed current as colours and arrows, beneath the plume. */
export function drawField(
  pen: Pen,
  projection: Projection,
  field: Field,
  colouring: Colouring,
): void {
  const pane = paneOf(field, LAYERS[colouring.layer].values(field), projection);
  const { width, height, grain } = pane.pixels;
  const image = new ImageData(width, height);
  rasterPainter({ colouring, hatch: false, outline: undefined })(pane, image);
  const raster = Object.assign(document.createElement('canvas'), { width, height });
  penOf(raster).putImageData(image, 0, 0);
  pen.drawImage(raster, 0, 0, width * grain, height * grain);
  strokeWithHalo(
    pen,
    arrowsOf(pane, projection, colouring.fullSpeed),
    ['#ffffffbb', '#00000044'],
    0.9,
  );
}

/** The cell with a current that lies under a pixel, or −1. */
export function cellAt(field: Field, pixel: Pixel, projection: Projection): number {
  const cell = cellUnder(paneOf(field, field.first, projection), ...pixel);
  return Number.isFinite(field.first[cell]) ? cell : -1;
}
