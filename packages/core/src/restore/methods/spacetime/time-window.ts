import { MS_PER_HOUR } from '../../../contracts/time.ts';
import { splitIntoBlocks, type CurrentField } from '../../../field/current-field.ts';
import type { Range } from '../../../formats/dataset.ts';
import type { ActiveCells } from './active-cells.ts';
import { estimateClimatology, type Climatology } from './climatology.ts';
import { spacetime } from './description.ts';
import { TICKS_PER_STEP } from './layout.ts';
import { estimateLocalNoise } from './local-noise.ts';

/** A stretch of a series, short enough to hold in memory, with the statistics that it gives. */
export interface TimeWindow {
  hours: Float64Array;
  /** The times, in parts of a step. */
  ticks: Float64Array;
  /** East and north at each frame and slot, in the series' `Scale`. NaN in a gap. */
  velocity: Float32Array;
  /** Three numbers at each frame and slot. */
  noiseRoots: Float32Array;
  typicalNoise: number;
  climatology: Climatology;
}

/** What makes a series the same in any unit: its typical velocity, spread and time step. */
export interface Normalisation {
  east: number;
  north: number;
  spread: number;
  stepHours: number;
}

/** Fifteen days of hourly maps part the lunar tide from the solar one. */
const MAX_FRAMES = 360;
/** A season holds about this many values, at some 100 bytes each while it is analysed. */
const MAX_VALUES = 3_000_000;
const MIN_FRAMES = 8;

/** The frames that each season fills, and how many more it reads on either side. */
export function splitIntoWindows(
  frames: number,
  active: ActiveCells,
): { ranges: Range[]; margin: number } {
  const longest = Math.max(
    MIN_FRAMES,
    Math.min(MAX_FRAMES, Math.floor(MAX_VALUES / active.cells.length)),
  );
  const count = Math.ceil(frames / longest);
  // Long seasons start on a chunk of the output, so that none is compressed twice.
  const unit = longest >= 128 ? 32 : 1;
  const edge = (index: number): number =>
    index === count ? frames : unit * Math.round((index * frames) / (count * unit));
  return {
    ranges: Array.from({ length: count }, (_, i) => ({
      start: edge(i),
      count: edge(i + 1) - edge(i),
    })),
    margin: Math.min(spacetime.marginFrames, Math.floor(longest / 4)),
  };
}

export function widenRange({ start, count }: Range, margin: number, frames: number): Range {
  const first = Math.max(0, start - margin);
  return { start: first, count: Math.min(frames, start + count + margin) - first };
}

export async function readVelocity(
  field: CurrentField,
  range: Range,
  active: ActiveCells,
  scale: Normalisation,
): Promise<Float32Array> {
  const { cells, firstCoast } = active;
  const velocity = new Float32Array(2 * range.count * cells.length);
  let at = 0;
  const times = field.times.subarray(range.start, range.start + range.count);
  for (const { start, count } of splitIntoBlocks({ grid: field.grid, times }, 32)) {
    for (const { east, north } of await field.read({ start: range.start + start, count })) {
      for (let slot = 0; slot < cells.length; slot++) {
        velocity[at++] = ((slot < firstCoast ? east[cells[slot]] : 0) - scale.east) / scale.spread;
        velocity[at++] =
          ((slot < firstCoast ? north[cells[slot]] : 0) - scale.north) / scale.spread;
      }
    }
  }
  return velocity;
}

/** What a season is made from. It is plain data, so that it can cross threads. */
export interface WindowData {
  velocity: Float32Array;
  times: Float64Array;
  links: Int32Array;
  stepHours: number;
}

export function analyseWindow({ velocity, times, links, stepHours }: WindowData): TimeWindow {
  const hours = times.map((time) => (time - times[0]) / MS_PER_HOUR);
  const climatology = estimateClimatology(velocity, hours, links);
  // In a few frames, the mean is mostly the noise itself.
  const steady = climatology.mean.map((mean) => (hours.length > 4 ? mean : 0));
  return {
    hours,
    ticks: hours.map((hour) => Math.round((TICKS_PER_STEP * hour) / stepHours)),
    velocity,
    ...estimateLocalNoise(velocity, steady, links),
    climatology,
  };
}

/** A copy of some of its frames, to send to a thread. */
export function sliceWindow(window: TimeWindow, { start, count }: Range): TimeWindow {
  const frames = window.hours.length;
  const slice = <Values extends Float32Array | Float64Array>(values: Values): Values =>
    values.slice(
      (start * values.length) / frames,
      ((start + count) * values.length) / frames,
    ) as Values;
  const { hours, ticks, velocity, noiseRoots } = window;
  return {
    ...window,
    hours: slice(hours),
    ticks: slice(ticks),
    velocity: slice(velocity),
    noiseRoots: slice(noiseRoots),
  };
}
