import { MS_PER_HOUR } from '../../contracts/time.ts';
import type { CurrentField } from '../../field/current-field.ts';
import type { OpenContext } from '../../formats/dataset.ts';
import { checkLimit } from '../../formats/limits.ts';
import { cellCount } from '../../geo/grid.ts';

/** Longer breaks are not filled, since in their middle a fill is little but the mean and the tide. */
const MAX_ABSENT = 48;

/** Returns the median time between frames in milliseconds, or an hour for a single frame. */
export function findMedianStep(times: Float64Array): number {
  const steps = times
    .subarray(1)
    .map((time, i) => time - times[i])
    .sort();
  return steps.at((steps.length - 1) >> 1) ?? MS_PER_HOUR;
}

/** Wraps a field so that it has an empty frame at each median step that it skips. */
export function insertAbsentFrames(
  field: CurrentField,
  context: Pick<OpenContext, 'warn'>,
): CurrentField {
  const step = findMedianStep(field.times);
  const times: number[] = [];
  /** Each frame has its index in the original field here, or −1 if it was added. */
  const sources: number[] = [];
  let longBreaks = 0;
  field.times.forEach((time, index) => {
    const last = times.at(-1) ?? time;
    const parts = Math.round((time - last) / step);
    if (parts - 1 > MAX_ABSENT) longBreaks++;
    for (let part = 1; part < parts && parts - 1 <= MAX_ABSENT; part++) {
      times.push(Math.round(last + (part * (time - last)) / parts));
      sources.push(-1);
    }
    times.push(time);
    sources.push(index);
  });
  if (times.length > field.times.length) {
    checkLimit({}, 'frames', times.length, 'With its missing frames, the series', {
      option: 'fillFrames',
    });
    context.warn(
      'interpolated',
      `Frames that the input lacks were added and filled: ${times.length - field.times.length}.`,
    );
  }
  if (longBreaks > 0) {
    context.warn(
      'incomplete-coverage',
      `Breaks of more than ${MAX_ABSENT} frames were left as they are: ${longBreaks}.`,
    );
  }
  const blank = (): Float64Array => new Float64Array(cellCount(field.grid)).fill(NaN);
  return {
    ...field,
    times: Float64Array.from(times),
    async read({ start, count }) {
      const wanted = sources.slice(start, start + count);
      const stored = wanted.filter((source) => source >= 0);
      const frames =
        stored.length > 0 ? await field.read({ start: stored[0], count: stored.length }) : [];
      return wanted.map((source) =>
        source < 0 ? { east: blank(), north: blank() } : frames[source - stored[0]],
      );
    },
  };
}
