import type { Colouring } from '../../scene/colouring.ts';
import type { Field } from '../../scene/field.ts';
import type { Lattice } from '../../scene/lattice.ts';
import { LAYERS } from '../../scene/layers.ts';
import type { Position, SharedState } from '../../session/session.ts';
import type { MapColours } from '../map-colours.ts';
import type { Pixel, Projection } from '../projection.ts';
import { arrowsOf } from './arrows.ts';
import { drawBox, ringPath, strokeWithHalo, type Box } from './marks.ts';
import { cellUnder, type Pane } from './pane.ts';
import { drawDrift, type Drift } from './paths.ts';
import { fitPen, penOf } from './pen.ts';
import { pixelMapOf, type PixelMap } from './pixel-map.ts';
import type { rasterPainter } from './raster.ts';
import { Streaks } from './streaks.ts';

export interface Drawing extends Pick<SharedState, 'arrows' | 'streaks' | 'swipe'> {
  /** The result alone, or the original and then the result. */
  sheets: Pick<Pane, 'field' | 'values' | 'planned'>[];
  colouring: Colouring;
  paint: ReturnType<typeof rasterPainter>;
  colours: MapColours;
  box: Box | undefined;
  probe: Position | undefined;
  drift: Drift | undefined;
}

export interface Hit {
  field: Field;
  cell: number;
  /** That of the layer on show. */
  value: number;
  isPlanned: boolean;
}

/**
 * Draws the data over the globe, in the screen's own pixels. Its cost follows the screen and not
 * the grid, any lattice is drawn where it truly lies, and a new frame needs no WebGL.
 */
export class Overlay {
  readonly #pen: CanvasRenderingContext2D;
  readonly #streakPen: CanvasRenderingContext2D;
  readonly #streaks: Streaks;
  readonly #raster = document.createElement('canvas');
  #projection: Projection | undefined;
  #drawing: Drawing | undefined;
  #pixelMaps = new WeakMap<Lattice, PixelMap>();

  constructor(still: HTMLCanvasElement, moving: HTMLCanvasElement) {
    this.#pen = penOf(still);
    this.#streakPen = penOf(moving);
    this.#streaks = new Streaks(this.#streakPen);
  }

  get canvases(): HTMLCanvasElement[] {
    return [this.#pen.canvas, this.#streakPen.canvas].filter(({ hidden }) => !hidden);
  }

  project(projection: Projection): void {
    this.#projection = projection;
    this.#pixelMaps = new WeakMap();
    for (const pen of [this.#pen, this.#streakPen]) fitPen(pen, projection);
    this.#draw();
  }

  show(drawing: Drawing | undefined): void {
    this.#drawing = drawing;
    this.#draw();
  }

  /** What a drawing has under a pixel. */
  hitAt(drawing: Drawing, pixel: Pixel): Hit | undefined {
    for (const pane of this.#projection ? this.#panesOf(drawing, this.#projection) : []) {
      const cell = cellUnder(pane, ...pixel);
      if (cell < 0) continue;
      const isPlanned = pane.planned?.includes(cell) ?? false;
      return { field: pane.field, cell, value: pane.values[cell], isPlanned };
    }
    return undefined;
  }

  #draw(): void {
    const [pen, projection, drawing] = [this.#pen, this.#projection, this.#drawing];
    // A canvas that is only cleared can go on showing its last picture in Chromium.
    pen.canvas.hidden = !drawing;
    if (!projection?.width || !projection.height || !drawing) {
      this.#streaks.show(undefined);
      return;
    }
    const panes = this.#panesOf(drawing, projection);
    const { width, height, grain } = panes[0].pixels;
    const image = new ImageData(width, height);
    for (const pane of panes) drawing.paint(pane, image);
    Object.assign(this.#raster, { width, height });
    penOf(this.#raster).putImageData(image, 0, 0);
    pen.clearRect(0, 0, projection.width, projection.height);
    pen.imageSmoothingEnabled = !Number.isInteger(devicePixelRatio);
    pen.drawImage(this.#raster, 0, 0, width * grain, height * grain);

    const { fullSpeed, layer } = drawing.colouring;
    // A diverging map is pale where most values lie.
    const ink: [string, string] = LAYERS[layer].signed
      ? ['#16232d', '#ffffff66']
      : ['#ffffff', '#00000055'];
    for (const pane of drawing.arrows ? panes : []) {
      strokeWithHalo(pen, arrowsOf(pane, projection, fullSpeed), ink, 1.1);
    }
    const marker: [string, string] = [drawing.colours.ink, drawing.colours.paper];
    if (drawing.box) drawBox(pen, drawing.box, projection, drawing.colours);
    if (drawing.drift) drawDrift(pen, drawing.drift, projection);
    if (drawing.probe) strokeWithHalo(pen, ringPath(drawing.probe, projection), marker, 2.5);
    this.#streaks.show(
      drawing.streaks ? { panes, projection, fullSpeed, colour: ink[0] } : undefined,
    );
  }

  #panesOf({ sheets, swipe = 0.5 }: Drawing, projection: Projection): Pane[] {
    const divide = sheets.length > 1 ? [Math.round(swipe * projection.width)] : [];
    const edges = [0, ...divide, projection.width];
    return sheets.map((sheet, i) => {
      const { lattice } = sheet.field;
      const pixels = this.#pixelMaps.get(lattice) ?? pixelMapOf(lattice, projection);
      this.#pixelMaps.set(lattice, pixels);
      return { ...sheet, pixels, left: edges[i], right: edges[i + 1] };
    });
  }
}
