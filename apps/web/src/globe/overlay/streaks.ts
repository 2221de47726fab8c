import { velocityAt, type Field } from '../../scene/field.ts';
import { inCells, type Spot } from '../../scene/lattice.ts';
import type { Pixel, Projection } from '../projection.ts';
import { cellUnder, type Pane } from './pane.ts';

/** One streak is tried for each so many square pixels. */
const AREA_EACH = 260;
const MAX_STREAKS = 5000;
/** How fast a streak moves at full speed, whatever the zoom. */
const PIXELS_PER_SECOND = 60;
const LIFE_SECONDS = 3;
/** The share of a trail that is left after a second. */
const FADE = 0.06;

export interface StreakScene {
  panes: Pane[];
  projection: Projection;
  fullSpeed: number;
  colour: string;
}

interface Streak {
  pane: number;
  spot: Spot;
  pixel: Pixel;
  secondsLeft: number;
}

/** Short trails through one frozen frame. They show its pattern, and are not paths of drift. */
export class Streaks {
  readonly #pen: CanvasRenderingContext2D;
  #scene: StreakScene | undefined;
  #streaks: (Streak | undefined)[] = [];
  #animation: number | undefined;

  constructor(pen: CanvasRenderingContext2D) {
    this.#pen = pen;
  }

  /** Streaks carry on into the next frame, but start afresh when the camera or the lattice changes. */
  show(scene: StreakScene | undefined): void {
    const last = this.#scene;
    this.#scene = scene;
    const isSameView =
      scene?.panes.length === last?.panes.length &&
      scene?.panes.every(({ pixels }, i) => pixels === last?.panes[i].pixels);
    if (isSameView) return;
    if (this.#animation !== undefined) cancelAnimationFrame(this.#animation);
    this.#pen.clearRect(0, 0, this.#pen.canvas.width, this.#pen.canvas.height);
    if (!scene) return;
    const { width, height } = scene.projection;
    this.#streaks = Array.from({ length: Math.min(MAX_STREAKS, (width * height) / AREA_EACH) });
    this.#animate(performance.now());
  }

  #animate(before: number): void {
    this.#animation = requestAnimationFrame((now) => {
      if (this.#scene) this.#step(this.#scene, Math.max(0, Math.min(0.1, (now - before) / 1000)));
      this.#animate(now);
    });
  }

  #step(scene: StreakScene, seconds: number): void {
    const { panes, projection } = scene;
    const pen = this.#pen;
    pen.globalCompositeOperation = 'destination-out';
    pen.fillStyle = `rgb(0 0 0 / ${1 - FADE ** seconds})`;
    pen.fillRect(0, 0, projection.width, projection.height);
    pen.globalCompositeOperation = 'source-over';

    const metres = (seconds * PIXELS_PER_SECOND * projection.metresPerPixel) / scene.fullSpeed;
    pen.beginPath();
    this.#streaks = this.#streaks.map((streak) => {
      // A place is kept even where it falls on no data, so that the density is the same everywhere.
      if (!streak || (streak.secondsLeft -= seconds) < 0) return spawn(scene);
      const pane = panes.at(streak.pane);
      const flow = pane && flowAt(pane.field, streak.spot);
      if (!flow) return streak;
      const spot: Spot = [streak.spot[0] + metres * flow[0], streak.spot[1] + metres * flow[1]];
      const pixel = projection.toPixel(pane.field.lattice.positionOf(spot));
      if (!pixel || cellUnder(pane, ...pixel) < 0) return undefined;
      if (Math.abs(pixel[0] - streak.pixel[0]) > PIXELS_PER_SECOND) return undefined;
      pen.moveTo(...streak.pixel);
      pen.lineTo(...pixel);
      return { ...streak, spot, pixel };
    });
    pen.strokeStyle = scene.colour;
    pen.lineWidth = 1.3;
    pen.lineCap = 'round';
    pen.stroke();
  }
}

function spawn({ panes, projection }: StreakScene): Streak | undefined {
  const pixel: Pixel = [Math.random() * projection.width, Math.random() * projection.height];
  const pane = panes.findIndex(({ right }) => pixel[0] < right);
  const position = projection.toPosition(pixel);
  const spot = position && panes.at(pane)?.field.lattice.locate(position);
  return spot && { pane, spot, pixel, secondsLeft: LIFE_SECONDS * Math.random() };
}

/** In cells for each metre and unit of speed, blended from the corners that have a velocity. */
function flowAt(field: Field, [x, y]: Spot): Spot | undefined {
  const own = field.lattice.cellAt(x, y);
  if (own < 0 || Number.isNaN(field.first[own])) return undefined;
  let [east, north, total] = [0, 0, 0];
  for (let corner = 0; corner < 4; corner++) {
    const [column, row] = [Math.floor(x) + (corner & 1), Math.floor(y) + (corner >> 1)];
    const cell = field.lattice.cellAt(column, row);
    if (cell < 0 || Number.isNaN(field.first[cell])) continue;
    const weight = (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
    const velocity = velocityAt(field, cell);
    east += weight * velocity[0];
    north += weight * velocity[1];
    total += weight;
  }
  return inCells(field.lattice.stepsAt(own), east / total, north / total);
}
