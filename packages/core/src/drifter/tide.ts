import type { TideOptions } from '../contracts/drifter-options.ts';
import { SeamendError } from '../contracts/errors.ts';
import { MS_PER_HOUR } from '../contracts/time.ts';
import type { OpenContext } from '../formats/dataset.ts';
import { median } from '../numerics/statistics.ts';
import { findTimeIndex } from '../trace/time-interpolation.ts';
import { findHighWaters } from './high-tides.ts';
import { readLevels } from './read/read-levels.ts';

/** No level is interpolated across a longer break, unless the usual step is itself long. */
const LONGEST_STEP = 2 * MS_PER_HOUR;

export interface Tide {
  /** Gives the level in metres and the hours after high water, or NaN with a warning. */
  at(time: Float64Array, subject?: string): Record<'seaLevel' | 'timeAfterHighTide', Float64Array>;
}

export async function openTide(
  inputs: readonly string[],
  options: TideOptions,
  context: OpenContext,
): Promise<Tide> {
  const { time, level, hoursAfterHigh } = await readLevels(inputs, options, context);
  const { warn } = context;
  if (time.length < 2)
    throw new SeamendError('no-data', 'The tide needs levels at two or more times.', {
      option: 'tide',
    });
  const step = median(time.subarray(1).map((each, i) => each - time[i]));
  const turns = level.filter((each, i) => (each - level[i - 1]) * (level[i + 1] - each) < 0).length;
  const isHighsAndLows = step > 3 * MS_PER_HOUR && turns >= 0.9 * (time.length - 2);
  const isTooCoarse = step > 3 * MS_PER_HOUR && !isHighsAndLows;
  if (isHighsAndLows)
    warn(
      'interpolated',
      'The tide lists only high and low waters, so the level between them is taken as a cosine.',
    );
  if (isTooCoarse)
    warn(
      'doubtful-input',
      'The levels of the tide are over three hours apart, too far to show high water.',
    );
  // Where the tide turns diurnal for some days, its highs and lows are twice as far apart.
  const longest = isHighsAndLows
    ? Math.max(1.5 * step, 16 * MS_PER_HOUR)
    : Math.max(LONGEST_STEP, Math.min(3 * step, step + 2 * MS_PER_HOUR));
  const starts = [...time.keys()].filter((i) => !(time[i] - time[i - 1] <= longest));

  // Each gap counts as a high water at an unknown time.
  const events = starts.flatMap((start, k): [at: number, high: number][] => {
    const [times, levels] = [time, level].map((values) => values.subarray(start, starts.at(k + 1)));
    if (isTooCoarse) return [[times[0], NaN]];
    const isHigh = (i: number): boolean => levels[i] > levels[i > 0 ? i - 1 : 1];
    const highs = isHighsAndLows
      ? [...times.filter((_, i) => isHigh(i))]
      : findHighWaters(times, levels);
    return [[times[0], NaN], ...highs.map((high): [number, number] => [high, high])];
  });
  const eventTimes = Float64Array.from(events, ([at]) => at);
  const findLastHighWater = (instant: number, i: number): number => {
    const [own, next] = [i, i + 1].map((k) => time[k] - MS_PER_HOUR * (hoursAfterHigh?.[k] ?? NaN));
    if (Number.isNaN(own)) return events[findTimeIndex(eventTimes, instant)][1];
    return next <= instant && next > own + MS_PER_HOUR ? next : own;
  };

  return {
    at(instants, subject = 'the track') {
      const [seaLevel, timeAfterHighTide] = [0, 1].map(() => instants.map(() => NaN));
      instants.forEach((instant, k) => {
        const i = findTimeIndex(time, instant);
        const isOnSample = instant === time[i];
        if (!isOnSample && !(instant > time[i] && time[i + 1] - time[i] <= longest)) return;
        const share = (instant - time[i]) / (time[i + 1] - time[i]);
        const weight = isHighsAndLows ? (1 - Math.cos(Math.PI * share)) / 2 : share;
        seaLevel[k] = isOnSample ? level[i] : level[i] + weight * (level[i + 1] - level[i]);
        timeAfterHighTide[k] = (instant - findLastHighWater(instant, i)) / MS_PER_HOUR;
      });
      const unknown = seaLevel.filter(Number.isNaN).length;
      const untimed = timeAfterHighTide.filter(Number.isNaN).length;
      const [from, to] = [time[0], time[time.length - 1]].map((each) =>
        new Date(each).toISOString().slice(0, 16),
      );
      if (unknown > 0)
        warn(
          'incomplete-coverage',
          `The tide does not cover ${unknown} of the ${instants.length} fixes of ${subject}; it runs from ${from} to ${to}${starts.length > 1 ? ', with gaps' : ''}.`,
        );
      if (untimed > unknown)
        warn(
          'incomplete-coverage',
          `The tide shows no high water before ${untimed - unknown} fixes of ${subject}, so their time after it is unknown.`,
        );
      return { seaLevel, timeAfterHighTide };
    },
  };
}
