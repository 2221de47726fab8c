import { MS_PER_HOUR } from '../../../contracts/time.ts';
import { splitIntoBlocks, type CurrentField } from '../../../field/current-field.ts';
import type { Range } from '../../../formats/dataset.ts';
import type { ActiveCells } from './active-cells.ts';
import { estimateClimatology, type Climatology } from './climatology.ts';
import { spacetime } from './description.ts';
import { TICKS_PER_STEP } from './layout.ts';
import { estimateLocalNoise } from './local-noise.ts';

/** A window is a stretch of a series that is short enough to hold in memory, with its statistics. */
export interface TimeWindow {
  hours: Float64Array;
  /** These are the times in ticks, which are fractions of a time step. */
  ticks: Float64Array;
  /** It holds normalised east and north at each frame and slot, with NaN in a gap. */
  velocity: Float32Array;
  /** Each frame and slot has the three numbers of the symmetric square root of its local noise. */
  noiseRoots: Float32Array;
  typicalNoise: number;
  climatology: Climatology;
}

/** Velocities become (u − median) / spread, and times become steps, so that the unit does not matter. */
export interface Normalisation {
  east: number;
  north: number;
  spread: number;
  stepHours: number;
}

/** Fifteen days of hourly maps separate the lunar tide (M2) from the solar one (S2). */
const MAX_FRAMES = 360;
/** A window holds about this many values, at some 100 bytes each while it is analysed. */
const MAX_VALUES = 3_000_000;
const MIN_FRAMES = 8;

/** Returns the frames that each window fills, and how many more it reads on either side. */
export function splitIntoWindows(
  frames: number,
  active: ActiveCells,
): { ranges: Range[]; margin: number } {
  const affordable = Math.floor(MAX_VALUES / active.cells.length);
  const longest = Math.max(MIN_FRAMES, Math.min(MAX_FRAMES, affordable));
  const count = Math.ceil(frames / longest);
  // Long windows start on a chunk of the output, so that no chunk is compressed twice.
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

/** A window is made from this. It is plain data, so that it can cross threads. */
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

/** Copies some of a window's frames, to send to a thread. */
export function sliceWindow(window: TimeWindow, { start, count }: Range): TimeWindow {
  const slice = <Values extends Float32Array | Float64Array>(values: Values): Values => {
    const perFrame = values.length / window.hours.length;
    return values.slice(start * perFrame, (start + count) * perFrame) as Values;
  };

  return {
    ...window,
    hours: slice(window.hours),
    ticks: slice(window.ticks),
    velocity: slice(window.velocity),
    noiseRoots: slice(window.noiseRoots),
  };
}
