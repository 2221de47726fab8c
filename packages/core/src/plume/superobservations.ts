import type { SeparableTerm } from '../gp/space-time/terms.ts';
import { sum } from '../numerics/statistics.ts';
import type { Point, Sample } from './samples.ts';

/** This many hours from the period of interest, samples are kept half as densely as within it. */
const HALF_DENSITY_HOURS = 6;
/** Samples are averaged within this share of the eddies' length and duration. */
const AVERAGING_RADIUS = 0.25;
/** An average over a longer time would flatten the tide. */
const MAX_AVERAGING_HOURS = 2;

/**
 * Reduces samples, which are in order of time, to at most `maxCount` superobservations for
 * estimates between two hours. They thin out with the time from that span. Each is the average of
 * those of the samples that it replaces which are near enough to have met the same current.
 */
export function formSuperobservations(
  samples: readonly Sample[],
  [from, to]: readonly [number, number],
  maxCount: number,
  { length, duration }: Pick<SeparableTerm, 'length' | 'duration'>,
): readonly Sample[] {
  if (samples.length <= maxCount) return samples;
  const hoursAway = samples.map(({ point: [, , t] }) => Math.max(0, from - t, t - to));
  const nearest = hoursAway.reduce((least, hours) => Math.min(least, hours));
  const groupSamples = (stride: number): [first: number, end: number][] => {
    const groups: [number, number][] = [];
    let [first, filled] = [0, 0];
    hoursAway.forEach((hours, i) => {
      filled += 1 / (stride * (1 + (hours - nearest) / HALF_DENSITY_HOURS));
      if (filled < 1 && i < hoursAway.length - 1) return;
      groups.push([first, i + 1]);
      [first, filled] = [i + 1, filled % 1];
    });
    return groups;
  };
  // Bisection finds the smallest stride that gives few enough groups.
  let [dense, sparse] = [1e-6, samples.length];
  while (sparse > 1.01 * dense) {
    const stride = Math.sqrt(dense * sparse);
    if (groupSamples(stride).length > maxCount) dense = stride;
    else sparse = stride;
  }

  const hours = Math.min(duration, MAX_AVERAGING_HOURS);
  return groupSamples(sparse).map(([first, end]) => {
    const [x0, y0, t0] = samples[(first + end) >> 1].point;
    const isNear = ({ point: [x, y, t] }: Sample): boolean =>
      Math.hypot((x - x0) / length, (y - y0) / length, (t - t0) / hours) <= AVERAGING_RADIUS;
    return averageSamples(samples.slice(first, end).filter(isNear));
  });
}

/** Weights by inverse variance: σ² = 1 / Σᵢ σᵢ⁻², and the mean is σ² Σᵢ xᵢ / σᵢ². */
function averageSamples(samples: readonly Sample[]): Sample {
  const noise = 1 / sum(samples.map((sample) => 1 / sample.noise));
  const weightedMean = (value: (sample: Sample) => number): number =>
    noise * sum(samples.map((sample) => value(sample) / sample.noise));
  const point = [0, 1, 2].map((axis) => weightedMean((sample) => sample.point[axis])) as Point;
  return { point, u: weightedMean(({ u }) => u), v: weightedMean(({ v }) => v), noise };
}
