import type { Context2d } from '../../ui/canvas.ts';
import { toCellUnits, type GridPoint } from '../field/cell-grid.ts';
import { findVelocity, type Field } from '../field/field.ts';
import type { Pixel, Projection } from '../projection.ts';
import { findCellAtPixel, type Pane } from './pixel-map.ts';

/** One streak is tried for each so many square pixels. */
const AREA_EACH = 150;
const MAX_STREAKS = 5000;
/** A streak moves this fast at full speed, whatever the zoom. */
const PIXELS_PER_SECOND = 60;
const LIFE_SECONDS = 4;
/** A trail is so many straight pieces, each fainter than the last and drawn in this time. */
const TRAIL_SEGMENTS = 7;
const SEGMENT_SECONDS = 0.12;

interface StreakScene {
  panes: Pane[];
  projection: Projection;
  fullSpeed: number;
  colour: string;
}

interface Streak {
  pane: number;
  /** The point is undefined once the streak has stopped. */
  point: GridPoint | undefined;
  /** The trail runs from the head to the tail. */
  trail: Pixel[];
  secondsLeft: number;
}

/** Animates short trails through one frozen frame. They show its pattern, and are not drift paths. */
export class Streaks {
  readonly #ctx: Context2d;
  #scene: StreakScene | undefined;
  #streaks: Streak[] = [];
  #secondsSinceSegment = 0;
  #animation: number | undefined;

  constructor(ctx: Context2d) {
    this.#ctx = ctx;
  }

  /** Streaks carry on into the next frame, but start afresh when the camera or the grid changes. */
  show(scene: StreakScene | undefined): void {
    const last = this.#scene;
    this.#scene = scene;
    const isSameView =
      scene?.panes.length === last?.panes.length &&
      scene?.panes.every(({ pixels }, i) => pixels === last?.panes[i].pixels);
    if (isSameView) return;
    if (this.#animation !== undefined) cancelAnimationFrame(this.#animation);
    this.#ctx.canvas.hidden = true;
    if (!scene) return;
    const { width, height } = scene.projection;
    const length = Math.min(MAX_STREAKS, (width * height) / AREA_EACH);
    this.#streaks = Array.from({ length }, () => spawn(scene));
    this.#animate(performance.now());
  }

  #animate(before: number): void {
    this.#animation = requestAnimationFrame((now) => {
      if (this.#scene) this.#step(this.#scene, Math.max(0, Math.min(0.1, (now - before) / 1000)));
      this.#animate(now);
    });
  }

  #step(scene: StreakScene, seconds: number): void {
    const { panes, projection, fullSpeed } = scene;
    const metres = (seconds * PIXELS_PER_SECOND * projection.metresPerPixel) / fullSpeed;
    this.#secondsSinceSegment += seconds;
    const startsSegment = this.#secondsSinceSegment >= SEGMENT_SECONDS;
    if (startsSegment) this.#secondsSinceSegment = 0;

    const pieces = Array.from({ length: TRAIL_SEGMENTS }, () => new Path2D());
    this.#streaks.forEach((streak, i) => {
      const { trail } = streak;
      streak.secondsLeft -= seconds;
      const isMoving =
        streak.secondsLeft > 0 && advance(streak, panes[streak.pane], projection, metres);
      // The head of a streak that has stopped stays, while its tail catches up.
      if (startsSegment && isMoving) trail.unshift(trail[0]);
      if (startsSegment && (trail.length > TRAIL_SEGMENTS + 1 || !isMoving)) trail.pop();
      for (let piece = 0; piece + 1 < trail.length; piece++) {
        pieces[piece].moveTo(...trail[piece]);
        pieces[piece].lineTo(...trail[piece + 1]);
      }
      // A streak that fell on no data waits out its life too, so that the density is even.
      if (streak.secondsLeft <= 0 && trail.length === 0) this.#streaks[i] = spawn(scene);
    });

    const ctx = this.#ctx;
    ctx.clearRect(0, 0, projection.width, projection.height);
    ctx.canvas.hidden = false;
    ctx.strokeStyle = scene.colour;
    ctx.lineWidth = 1.3;
    pieces.forEach((path, piece) => {
      ctx.globalAlpha = 0.9 * (1 - piece / TRAIL_SEGMENTS);
      ctx.stroke(path);
    });
  }
}

function spawn({ panes, projection }: StreakScene): Streak {
  const pixel: Pixel = [Math.random() * projection.width, Math.random() * projection.height];
  const pane = panes.findIndex(({ right }) => pixel[0] < right);
  const position = projection.toPosition(pixel);
  const point = position && panes[pane].field.grid.locate(position);
  return { pane, point, trail: [pixel], secondsLeft: LIFE_SECONDS * Math.random() };
}

/** Moves the head of a streak on. Once it cannot, it never moves again. */
function advance(streak: Streak, pane: Pane, projection: Projection, metres: number): boolean {
  const { point, trail } = streak;
  streak.point = undefined;
  const flow = point && interpolateFlow(pane.field, point);
  if (!flow) return false;
  const next: GridPoint = [point[0] + metres * flow[0], point[1] + metres * flow[1]];
  const pixel = projection.toPixel(pane.field.grid.toPosition(next));
  // A leap is where the flat map starts again.
  if (
    !pixel ||
    findCellAtPixel(pane, ...pixel) < 0 ||
    Math.abs(pixel[0] - trail[0][0]) > PIXELS_PER_SECOND
  )
    return false;
  [streak.point, trail[0]] = [next, pixel];
  return true;
}

/** Interpolates between the corners that have a velocity, and converts from metres to cells. */
function interpolateFlow(field: Field, [x, y]: GridPoint): GridPoint | undefined {
  const own = field.grid.findCell(x, y);
  if (own < 0 || Number.isNaN(field.first[own])) return undefined;
  let [east, north, total] = [0, 0, 0];
  for (let corner = 0; corner < 4; corner++) {
    const [column, row] = [Math.floor(x) + (corner & 1), Math.floor(y) + (corner >> 1)];
    const cell = field.grid.findCell(column, row);
    if (cell < 0 || Number.isNaN(field.first[cell])) continue;
    const weight = (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
    const velocity = findVelocity(field, cell);
    east += weight * velocity[0];
    north += weight * velocity[1];
    total += weight;
  }
  return toCellUnits(field.grid.measureSteps(own), east / total, north / total);
}
