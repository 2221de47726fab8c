import type { TraceOptions } from '../contracts/trace-options.ts';
import type { CurrentField } from '../field/current-field.ts';
import { STEP_MS } from '../field/time-axis.ts';
import { formatTimestamp } from '../field/timestamp.ts';
import type { OpenContext } from '../formats/dataset.ts';
import { cellCount } from '../geo/grid.ts';
import { createVelocityProjector } from './project-velocity.ts';
import { findLand } from './find-land.ts';
import {
  findTimeIndex,
  listFrameTimes,
  interpolateInTime,
  holdSteady,
  type TimeInterpolator,
} from './time-interpolation.ts';
import { toAbsoluteTime, type Timeline } from './timeline.ts';
import type { Snapshot } from './particle-tracker.ts';

/** The snapshots of one leg take about this many bytes, unless two alone are more. */
const WINDOW_BYTES = 2 ** 24;
/** Keeps a leg short enough for progress to be seen and a cancellation heard. */
const WINDOW_SNAPSHOTS = 49;

export interface ForcingFields {
  current: CurrentField;
  /** See `maskSeries`. */
  mask: CurrentField | undefined;
  /** On the same grid. */
  wind: CurrentField | undefined;
}

/**
 * All that moves the particles, as one series of snapshots. They come in legs, whose memory the
 * threads share and the next leg reuses, so a series of any length takes the same room.
 */
export class Forcing {
  /** The moments of the snapshots of each leg. Each starts where the one before ended. */
  readonly windows: Float64Array[] = [];

  readonly #sources: ForcingFields;
  readonly #context: OpenContext;
  readonly #windage: number;
  readonly #play: (field: CurrentField) => TimeInterpolator;
  readonly #mask: TimeInterpolator | undefined;
  readonly #wind: TimeInterpolator | undefined;
  readonly #toChart: Record<'current' | 'wind', ReturnType<typeof createVelocityProjector>>;
  readonly #room: Pick<Snapshot, 'velocity' | 'filled'>[];
  #current: { field: CurrentField; playback: TimeInterpolator } | undefined;
  #loaded: { leg: Float64Array; snapshots: Snapshot[] } | undefined;

  constructor(
    sources: ForcingFields,
    timeline: Timeline,
    { steady, windage = 0 }: Pick<TraceOptions, 'steady' | 'windage'>,
    context: OpenContext,
  ) {
    const { current, mask, wind } = sources;
    this.#sources = sources;
    this.#context = context;
    this.#windage = windage / 100;
    this.#play = (field) => (steady ? holdSteady : interpolateInTime)(field, timeline);
    this.#mask = mask && this.#play(mask);
    this.#wind = wind && interpolateInTime(wind, timeline);
    const toChart = createVelocityProjector(current);
    this.#toChart = { current: toChart, wind: wind ? createVelocityProjector(wind) : toChart };

    const changing = [steady ? [] : current, wind ?? []].flat();
    for (const field of changing) warnOfAbsentFrames(field, timeline, context);
    const within = changing.flatMap((field) => [...listFrameTimes(field, timeline)]);
    const moments = Float64Array.from(new Set([0, ...within, timeline.duration])).sort();
    const cells = cellCount(current.grid);
    const size = Math.max(
      2,
      Math.min(moments.length, WINDOW_SNAPSHOTS, Math.floor(WINDOW_BYTES / (16 * cells))),
    );
    for (let first = 0; first < moments.length - 1; first += size - 1) {
      this.windows.push(moments.subarray(first, first + size));
    }
    this.#room = Array.from({ length: size }, () => ({
      velocity: new Float64Array(new SharedArrayBuffer(16 * cells)),
      filled: mask && new Float32Array(new SharedArrayBuffer(4 * cells)),
    }));
  }

  /** For each cell, 1 on land: as the restoration had it, or else by the coastline and the data. */
  async land(): Promise<Uint8Array> {
    const { current } = this.#sources;
    const land = new Uint8Array(new SharedArrayBuffer(cellCount(current.grid)));
    land.set(
      this.#mask
        ? (await this.#mask(0)).north
        : await findLand(current, () => this.load(this.windows[0], current), this.#context),
    );
    return land;
  }

  /**
   * The snapshots of a leg, which last until the next call.
   * @param field The current itself, or a member of its ensemble.
   */
  async load(leg: Float64Array, field: CurrentField): Promise<Snapshot[]> {
    if (this.#current?.field !== field) this.#current = { field, playback: this.#play(field) };
    else if (this.#loaded?.leg === leg) return this.#loaded.snapshots;
    const snapshots: Snapshot[] = [];
    for (const [i, elapsed] of leg.entries()) {
      const { velocity, filled } = this.#room[i];
      velocity.set(this.#toChart.current(await this.#current.playback(elapsed)));
      if (this.#wind) this.#addWind(velocity, this.#toChart.wind(await this.#wind(elapsed)));
      if (this.#mask) filled?.set((await this.#mask(elapsed)).east);
      snapshots.push({ elapsed, velocity, filled, fastest: findMaxSpeed(velocity) });
    }
    this.#loaded = { leg, snapshots };
    return snapshots;
  }

  #addWind(velocity: Float64Array, wind: Float64Array): void {
    let isCovered = true;
    for (let i = 0; i < velocity.length; i++) {
      if (Number.isNaN(wind[i]) && !Number.isNaN(velocity[i])) isCovered = false;
      velocity[i] += this.#windage * wind[i];
    }
    if (!isCovered)
      this.#context.warn(
        'incomplete-coverage',
        'The wind does not cover all of the current; a cell with no wind counts as a gap.',
      );
  }
}

function findMaxSpeed(velocity: Float64Array): number {
  let most = 0;
  for (let i = 0; i < velocity.length; i += 2) {
    const squared = velocity[i] ** 2 + velocity[i + 1] ** 2;
    if (squared > most) most = squared;
  }
  return Math.sqrt(most);
}

/** A straight line across missing hours misses the tide, so it must not pass in silence. */
function warnOfAbsentFrames(
  { times, timeScale, origin }: CurrentField,
  timeline: Timeline,
  context: OpenContext,
): void {
  const ends = [0, timeline.duration].map((elapsed) => toAbsoluteTime(timeline, elapsed));
  const steps = times.subarray(1).map((time, i) => time - times[i]);
  let longest = findTimeIndex(times, Math.min(...ends));
  for (let i = longest; i < steps.length && times[i] < Math.max(...ends); i++) {
    if (steps[i] > steps[longest]) longest = i;
  }
  if (!(steps[longest] > 1.5 * steps.toSorted()[(steps.length - 1) >> 1])) return;
  const hours = Number((steps[longest] / STEP_MS.hours).toPrecision(3));
  context.warn(
    'interpolated',
    `${origin.dataset.name} has no frame for ${hours} hours after ${formatTimestamp(times[longest], timeScale.calendar)}; the velocity is interpolated across such breaks.`,
  );
}
