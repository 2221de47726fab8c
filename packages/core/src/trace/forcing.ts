import { MS_PER_HOUR } from '../contracts/time.ts';
import type { TraceOptions } from '../contracts/trace-options.ts';
import type { CurrentField } from '../field/current-field.ts';
import { formatTimestamp } from '../field/timestamp.ts';
import type { OpenContext } from '../formats/dataset.ts';
import { cellCount } from '../geo/grid.ts';
import { findLand } from './find-land.ts';
import type { Snapshot } from './particle-tracker.ts';
import { createVelocityProjector } from './project-velocity.ts';
import {
  findTimeIndex,
  holdSteady,
  interpolateInTime,
  listFrameTimes,
  type TimeInterpolator,
} from './time-interpolation.ts';
import { toAbsoluteTime, type Timeline } from './timeline.ts';

/** The snapshots of one time window take about this many bytes, unless two alone take more. */
const WINDOW_BYTES = 2 ** 24;
/** This keeps a window short enough for progress to be shown and a cancellation to be noticed. */
const WINDOW_SNAPSHOTS = 49;

interface ForcingFields {
  current: CurrentField;
  /** Its frames are as `selectMaskSeries` describes them. */
  mask: CurrentField | undefined;
  /** The wind is on the grid of the current. */
  wind: CurrentField | undefined;
}

/**
 * The forcing is the velocity that advects the particles, u = current + windage · wind, as a series
 * of snapshots. They are loaded one time window at a time, into memory that the threads share and
 * the next window reuses, so a series of any length takes the same room.
 */
export class Forcing {
  /** Each window lists the times of its snapshots, and starts where the one before ended. */
  readonly windows: Float64Array[] = [];

  readonly #fields: ForcingFields;
  readonly #context: OpenContext;
  readonly #windage: number;
  readonly #interpolate: (field: CurrentField) => TimeInterpolator;
  readonly #mask: TimeInterpolator | undefined;
  readonly #wind: TimeInterpolator | undefined;
  readonly #project: Record<'current' | 'wind', ReturnType<typeof createVelocityProjector>>;
  readonly #buffers: Pick<Snapshot, 'velocity' | 'filled'>[];
  #current: { field: CurrentField; interpolator: TimeInterpolator } | undefined;
  #loaded: { window: Float64Array; snapshots: Snapshot[] } | undefined;

  constructor(
    fields: ForcingFields,
    timeline: Timeline,
    { steady, windage = 0 }: Pick<TraceOptions, 'steady' | 'windage'>,
    context: OpenContext,
  ) {
    const { current, mask, wind } = fields;
    this.#fields = fields;
    this.#context = context;
    this.#windage = windage / 100;
    this.#interpolate = (field) => (steady ? holdSteady : interpolateInTime)(field, timeline);
    this.#mask = mask && this.#interpolate(mask);
    this.#wind = wind && interpolateInTime(wind, timeline);
    const project = createVelocityProjector(current);
    this.#project = { current: project, wind: wind ? createVelocityProjector(wind) : project };

    const changing = [steady ? [] : current, wind ?? []].flat();
    for (const field of changing) warnOfAbsentFrames(field, timeline, context);
    const within = changing.flatMap((field) => [...listFrameTimes(field, timeline)]);
    const times = Float64Array.from(new Set([0, ...within, timeline.duration])).sort();
    const cells = cellCount(current.grid);
    const size = Math.max(
      2,
      Math.min(times.length, WINDOW_SNAPSHOTS, Math.floor(WINDOW_BYTES / (16 * cells))),
    );
    for (let first = 0; first < times.length - 1; first += size - 1) {
      this.windows.push(times.subarray(first, first + size));
    }
    this.#buffers = Array.from({ length: size }, () => ({
      velocity: new Float64Array(new SharedArrayBuffer(16 * cells)),
      filled: mask && new Float32Array(new SharedArrayBuffer(4 * cells)),
    }));
  }

  /** Returns 1 on land, by the restoration's mask or else by the coastline and the data. */
  async land(): Promise<Uint8Array> {
    const { current } = this.#fields;
    const land = new Uint8Array(new SharedArrayBuffer(cellCount(current.grid)));
    land.set(
      this.#mask
        ? (await this.#mask(0)).north
        : await findLand(current, () => this.load(this.windows[0], current), this.#context),
    );
    return land;
  }

  /**
   * Loads the snapshots of a window, which stay valid until the next call.
   * @param field This is the current itself, or a member of its ensemble.
   */
  async load(window: Float64Array, field: CurrentField): Promise<Snapshot[]> {
    if (this.#current?.field !== field)
      this.#current = { field, interpolator: this.#interpolate(field) };
    else if (this.#loaded?.window === window) return this.#loaded.snapshots;
    const snapshots: Snapshot[] = [];
    for (const [i, elapsed] of window.entries()) {
      const { velocity, filled } = this.#buffers[i];
      velocity.set(this.#project.current(await this.#current.interpolator(elapsed)));
      if (this.#wind) this.#addWind(velocity, this.#project.wind(await this.#wind(elapsed)));
      if (this.#mask) filled?.set((await this.#mask(elapsed)).east);
      snapshots.push({ elapsed, velocity, filled, fastest: findMaxSpeed(velocity) });
    }
    this.#loaded = { window, snapshots };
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
  const hours = Number((steps[longest] / MS_PER_HOUR).toPrecision(3));
  context.warn(
    'interpolated',
    `${origin.dataset.name} has no frame for ${hours} hours after ${formatTimestamp(times[longest], timeScale.calendar)}; the velocity is interpolated across such breaks.`,
  );
}
