// This is the forecast step of an extended Kalman filter, for a particle whose velocity errors
// persist. With e the error of its position, δ that of the velocity and J the gradient of the
// current, de/dt = J e + δ. Over interval k, with H = exp(J Δt / 2) and dₖ the integral of δ,
//   e ← H² e + H dₖ.
// The dₖ are correlated, so Cov[e, dⱼ] is carried along for every interval j that is still to come.
import { Matrix as Square } from 'ml-matrix';
import type { Covariance2x2, VectorField } from '../gp/space-time/vector-field.ts';
import { fromRows } from '../numerics/matrix.ts';
import type { TurbulenceSettings } from '../trace/turbulence.ts';
import { CELLS_PER_LENGTH, findShortestLengthScale, type AdvectionSettings } from './advection.ts';
import { createProjection, type Point } from './samples.ts';
import type { Fix, Fixes } from './tracks.ts';

/** A speed of 1 m/s is this many km/h. */
const KM_PER_HOUR = 3.6;
/** The work grows as the square of the intervals, so those of a long path span several steps. */
const MAX_INTERVALS = 300;

/**
 * Returns the variance in km² of each coordinate after a random flight of memory T, by Taylor's
 * formula 2κ [t − T (1 − exp(−t/T))]. A random walk has T = 0.
 */
function computeDispersion(
  { diffusivity, memoryHours = 0 }: TurbulenceSettings,
  hours: number,
): number {
  const lag = Math.abs(hours);
  const remembered = memoryHours > 0 ? -memoryHours * Math.expm1(-lag / memoryHours) : 0;
  return 2 * diffusivity * 3600e-6 * (lag - remembered);
}

/** Returns the covariance in km² of a particle's position at each step, to first order. */
export function propagatePositionError(
  field: VectorField,
  [xx, yy, xy]: Covariance2x2,
  advection: AdvectionSettings,
  start: Fix,
  { lon, lat }: Pick<Fixes, 'lon' | 'lat'>,
): Covariance2x2[] {
  const { origin, schedule } = advection;
  const project = createProjection(origin);
  const afloatSteps = [...lon.keys()].filter(
    (step) => schedule.start + schedule.steps[step] > start.time && !Number.isNaN(lon[step]),
  );
  const stride = Math.ceil(afloatSteps.length / MAX_INTERVALS);
  const ends = afloatSteps.filter((_, i) => (afloatSteps.length - 1 - i) % stride === 0);
  const covariances = Array.from(lon, (): Covariance2x2 => [0, 0, 0]);
  if (ends.length === 0) return covariances;
  const nodes = [
    project(start.lon, start.lat, start.time),
    ...ends.map((step) => project(lon[step], lat[step], schedule.start + schedule.steps[step])),
  ];
  const hours = nodes.map(([, , t]) => t);
  const middles = ends.map(
    (_, k) => nodes[k].map((a, axis) => (a + nodes[k + 1][axis]) / 2) as Point,
  );
  const errors = field.covarianceAt(fromRows(middles, 3));
  const componentCovariance = new Square([
    [xx, xy],
    [xy, yy],
  ]).mul(KM_PER_HOUR ** 2);

  /** Returns Cov[dᵢ, dⱼ], from the errors of the current and from the turbulence. */
  const computeIntervalCovariance = (i: number, j: number): Square => {
    const [a, b, c, d] = [hours[i], hours[i + 1], hours[j], hours[j + 1]];
    const lags = [b - c, a - d, a - c, b - d].map((lag) => computeDispersion(advection, lag));
    const turbulent = (lags[0] + lags[1] - lags[2] - lags[3]) / 2;
    const current = errors.data[i * errors.columns + j] * (b - a) * (d - c);
    return Square.mul(componentCovariance, current).add(Square.eye(2, 2, turbulent));
  };

  /** This is Cov[e, e]. */
  let P = Square.zeros(2, 2);
  /** Element j is Cov[e, dⱼ]. */
  const C = ends.map(() => Square.zeros(2, 2));
  computeVelocityGradients(field, middles).forEach((gradient, k) => {
    const exponent = gradient.mul((hours[k + 1] - hours[k]) / 2);
    const H = Square.eye(2).add(exponent).add(exponent.mmul(exponent).div(2));
    const H2 = H.mmul(H);
    const crossTerm = H2.mmul(C[k]).mmul(H.transpose());
    P = H2.mmul(P)
      .mmul(H2.transpose())
      .add(crossTerm)
      .add(crossTerm.transpose())
      .add(H.mmul(computeIntervalCovariance(k, k)).mmul(H.transpose()));
    for (let j = k + 1; j < ends.length; j++)
      C[j] = H2.mmul(C[j]).add(H.mmul(computeIntervalCovariance(k, j)));
    const covariance: Covariance2x2 = [P.get(0, 0), P.get(1, 1), P.get(0, 1)];
    covariances.fill(covariance, k === 0 ? afloatSteps[0] : ends[k - 1] + 1);
  });
  return covariances;
}

/** Returns J in 1/h, by central differences over the tracer's own spacing. */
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
