// The forecast step of an extended Kalman filter, for a particle whose velocity errors persist. With
// e its position's error, δ the velocity's and J the gradient of the current, de/dt = J e + δ.
import { Matrix as Square } from 'ml-matrix';
import type { Covariance2x2, VectorField } from '../gp/space-time/vector-field.ts';
import { fromRows } from '../numerics/matrix.ts';
import type { TurbulenceSettings } from '../trace/turbulence.ts';
import { CELLS_PER_LENGTH, findShortestLengthScale, type AdvectionSettings } from './advection.ts';
import { createProjection, type Point } from './samples.ts';
import type { Fix, Fixes } from './tracks.ts';

/** From m/s. */
const KM_PER_HOUR = 3.6;
/** The work grows as the square of the intervals, so those of a long path span several steps. */
const MAX_INTERVALS = 300;

/** In km² each way, of the random walk or flight after some hours. */
function computeDispersion(
  { diffusivity, memoryHours = 0 }: TurbulenceSettings,
  hours: number,
): number {
  const lag = Math.abs(hours);
  const remembered = memoryHours > 0 ? -memoryHours * Math.expm1(-lag / memoryHours) : 0;
  return 2 * diffusivity * 3600e-6 * (lag - remembered);
}

/** The covariance in km² of a particle's position at each step, to first order about its path. */
export function propagatePositionError(
  field: VectorField,
  [xx, yy, xy]: Covariance2x2,
  course: AdvectionSettings,
  start: Fix,
  { lon, lat }: Pick<Fixes, 'lon' | 'lat'>,
): Covariance2x2[] {
  const { origin, clock } = course;
  const project = createProjection(origin);
  const seen = [...lon.keys()].filter(
    (step) => clock.start + clock.steps[step] > start.time && !Number.isNaN(lon[step]),
  );
  const stride = Math.ceil(seen.length / MAX_INTERVALS);
  const ends = seen.filter((_, i) => (seen.length - 1 - i) % stride === 0);
  const spreads = Array.from(lon, (): Covariance2x2 => [0, 0, 0]);
  if (ends.length === 0) return spreads;
  const nodes = [
    project(start.lon, start.lat, start.time),
    ...ends.map((step) => project(lon[step], lat[step], clock.start + clock.steps[step])),
  ];
  const hours = nodes.map(([, , t]) => t);
  const middles = ends.map(
    (_, k) => nodes[k].map((a, axis) => (a + nodes[k + 1][axis]) / 2) as Point,
  );
  const errors = field.covarianceAt(fromRows(middles, 3));
  const scatter = new Square([
    [xx, xy],
    [xy, yy],
  ]).mul(KM_PER_HOUR ** 2);

  /** Of how far the errors carry a particle in one interval, and in another. */
  const between = (i: number, j: number): Square => {
    const [a, b, c, d] = [hours[i], hours[i + 1], hours[j], hours[j + 1]];
    const lags = [b - c, a - d, a - c, b - d].map((lag) => computeDispersion(course, lag));
    const walk = (lags[0] + lags[1] - lags[2] - lags[3]) / 2;
    const current = errors.data[i * errors.columns + j] * (b - a) * (d - c);
    return Square.mul(scatter, current).add(Square.eye(2, 2, walk));
  };

  let position = Square.zeros(2, 2);
  /** Of the position's error with each interval still to come. */
  const ahead = ends.map(() => Square.zeros(2, 2));
  computeVelocityGradients(field, middles).forEach((gradient, k) => {
    const turn = gradient.mul((hours[k + 1] - hours[k]) / 2);
    const half = Square.eye(2).add(turn).add(turn.mmul(turn).div(2));
    const whole = half.mmul(half);
    const mixed = whole.mmul(ahead[k]).mmul(half.transpose());
    position = whole
      .mmul(position)
      .mmul(whole.transpose())
      .add(mixed)
      .add(mixed.transpose())
      .add(half.mmul(between(k, k)).mmul(half.transpose()));
    for (let j = k + 1; j < ends.length; j++)
      ahead[j] = whole.mmul(ahead[j]).add(half.mmul(between(k, j)));
    const spread: Covariance2x2 = [position.get(0, 0), position.get(1, 1), position.get(0, 1)];
    spreads.fill(spread, k === 0 ? seen[0] : ends[k - 1] + 1);
  });
  return spreads;
}

/** In 1/h, by central differences over the tracer's own spacing. */
function computeVelocityGradients(field: VectorField, points: readonly Point[]): Square[] {
  const h = findShortestLengthScale(field.mean) / CELLS_PER_LENGTH / 2;
  const around = points.flatMap(([x, y, t]) => [
    [x + h, y, t],
    [x - h, y, t],
    [x, y + h, t],
    [x, y - h, t],
  ]);
  const { data, columns } = field.meanAt(fromRows(around, 3));
  return points.map((_, k) => {
    const slope = (component: number, axis: number): number => {
      const at = component * columns + 4 * k + 2 * axis;
      return (KM_PER_HOUR * (data[at] - data[at + 1])) / (2 * h);
    };
    return new Square([0, 1].map((component) => [slope(component, 0), slope(component, 1)]));
  });
}
