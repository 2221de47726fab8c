import type { SeparableTerm } from '../gp/space-time/terms.ts';
import type { Point, Sample } from './samples.ts';

/** In hours: this far from the focus, samples are half as dense as in it. */
const HALF_DENSITY_HOURS = 6;
/** Samples are averaged within this share of the eddies' length and duration. */
const AVERAGING_RADIUS = 0.25;
/** In hours: over a longer time, an average would flatten the tide. */
const MAX_AVERAGING_HOURS = 2;

/**
 * At most `most` samples that stand for all, for estimates within a span of hours. They thin out with
 * the time from it. Each is the average of the neighbours that it replaces, if they are near enough
 * to have met the same current.
 * @param samples In order of time.
 */
export function formSuperobservations(
  samples: readonly Sample[],
  [from, to]: readonly [number, number],
  most: number,
  { length, duration }: Pick<SeparableTerm, 'length' | 'duration'>,
): readonly Sample[] {
  if (samples.length <= most) return samples;
  const away = samples.map(({ point: [, , t] }) => Math.max(0, from - t, t - to));
  const nearest = away.reduce((least, hours) => Math.min(least, hours));
  const runsAt = (stride: number): [first: number, end: number][] => {
    const runs: [number, number][] = [];
    let [first, filled] = [0, 0];
    away.forEach((hours, i) => {
      filled += 1 / (stride * (1 + (hours - nearest) / HALF_DENSITY_HOURS));
      if (filled < 1 && i < away.length - 1) return;
      runs.push([first, i + 1]);
      [first, filled] = [i + 1, filled % 1];
    });
    return runs;
  };
  let [dense, sparse] = [1e-6, samples.length];
  while (sparse > 1.01 * dense) {
    const stride = Math.sqrt(dense * sparse);
    if (runsAt(stride).length > most) dense = stride;
    else sparse = stride;
  }

  const hours = Math.min(duration, MAX_AVERAGING_HOURS);
  return runsAt(sparse).map(([first, end]) => {
    const [x0, y0, t0] = samples[(first + end) >> 1].point;
    const isNear = ({ point: [x, y, t] }: Sample): boolean =>
      Math.hypot((x - x0) / length, (y - y0) / length, (t - t0) / hours) <= AVERAGING_RADIUS;
    return averageSamples(samples.slice(first, end).filter(isNear));
  });
}

function averageSamples(samples: readonly Sample[]): Sample {
  const noise = 1 / samples.reduce((sum, sample) => sum + 1 / sample.noise, 0);
  const mean = (value: (sample: Sample) => number): number =>
    noise * samples.reduce((sum, sample) => sum + value(sample) / sample.noise, 0);
  const point = [0, 1, 2].map((axis) => mean((sample) => sample.point[axis])) as Point;
  return { point, u: mean(({ u }) => u), v: mean(({ v }) => v), noise };
}
