// The climatology of a window gives each cell its mean, its tide, its variance, and its covariance
// with other cells. The mean and the tide come from a harmonic analysis by ridge regression:
//
//   u(t) = mean + Σ (aₖ cos 2πt/Tₖ + bₖ sin 2πt/Tₖ), over M2, S2, K1, O1 and M4.
import { FILL_TIDAL_PERIOD_HOURS } from '../../../geo/tides.ts';
import { cholesky, choleskySolve, gram, product, rowProducts } from '../../../numerics/dense.ts';
import {
  viewRow,
  viewRows,
  tabulate,
  transposed,
  zeros,
  type Matrix,
} from '../../../numerics/matrix.ts';
import { Random } from '../../../numerics/random.ts';
import { addScaled, dot, norm } from '../../../numerics/vector.ts';
import { LINK_WEIGHTS } from './active-cells.ts';
import { addOuterProduct, poolNeighbours, writeRoot } from './tensors.ts';

export interface Climatology {
  /** A slot that is measured n times has λ = (n − 1) / (n + 3), which weighs all of its statistics. */
  reliability: Float32Array;
  /** Each slot has its east and its north mean. */
  mean: Float32Array;
  /** Each component of each slot has a row, with the amplitudes of the terms of `evaluateHarmonics`. */
  tides: Matrix;
  /** Each slot has the square root of its 2 × 2 covariance, which is about I on average. */
  variability: Float32Array;
  /** Each component of each slot has a row of EOF loadings. Their dot products are covariances. */
  eofs: Matrix;
}

export const HARMONICS = 2 * FILL_TIDAL_PERIOD_HOURS.length;
export const MAX_EOFS = 10;
/** A cell has a reliability of one half when it is measured in this many frames after its first. */
const HALF_RELIABLE_FRAMES = 4;
/** The tide is shrunk as if this many frames had shown none, which also separates close periods. */
const TIDE_RIDGE = 4;
/** A spike is cut back to this many times the cell's mean distance from its mean. */
const SPIKE_LIMIT = 4;

/** The gaps are imputed, and the mean and the tide are fitted, this many times over. */
const ROUNDS = 2;

export const evaluateHarmonics = (hours: number): number[] =>
  FILL_TIDAL_PERIOD_HOURS.flatMap((period) => {
    const phase = (2 * Math.PI * hours) / period;
    return [Math.cos(phase), Math.sin(phase)];
  });

/** @param velocity It holds east and north at each frame and slot, with NaN in the gaps. */
export function estimateClimatology(
  velocity: Float32Array,
  hours: Float64Array,
  links: Int32Array,
): Climatology {
  const slots = links.length / 9;
  if (hours.length === 1) return createEmptyClimatology(slots);
  const { series, counts } = winsorise(velocity, slots);
  // A mean over only the measured frames would differ between neighbours with different gaps. So the
  // gaps are imputed from their rims, about a mean and a tide that each round improves.
  const basis = tabulate(hours.length, 1 + HARMONICS, () => 1);
  hours.forEach((hour, frame) => viewRow(basis, frame).set(evaluateHarmonics(hour), 1));
  let amplitudes = zeros(2 * slots, 1 + HARMONICS);
  for (let round = 0; round < ROUNDS; round++) {
    const fitted = rowProducts(basis, amplitudes);
    for (let frame = 0; frame < hours.length; frame++) {
      const given = velocity.subarray(2 * frame * slots, 2 * (frame + 1) * slots);
      imputeGaps(viewRow(series, frame), viewRow(fitted, frame), given, links);
    }
    amplitudes = rowProducts(transposed(series), buildRidgeRegression(basis));
  }

  const reliability = Float32Array.from(
    counts,
    (count) => Math.max(0, count - 1) / (count - 1 + HALF_RELIABLE_FRAMES),
  );
  const amplitude = (row: number, term: number): number =>
    amplitudes.data[row * basis.columns + term];
  const mean = Float32Array.from({ length: 2 * slots }, (_, row) => amplitude(row, 0));
  const tides = tabulate(2 * slots, HARMONICS, (row, harmonic) => amplitude(row, 1 + harmonic));
  const shift = Float64Array.from(mean);
  for (const row of viewRows(series)) addScaled(row, -1, shift);
  const variability = estimateVariability(series, links);
  return { reliability, mean, tides, variability, eofs: computeEofs(series) };
}

const createEmptyClimatology = (slots: number): Climatology => ({
  reliability: new Float32Array(slots),
  mean: new Float32Array(2 * slots),
  tides: zeros(2 * slots, HARMONICS),
  variability: new Float32Array(3 * slots),
  eofs: zeros(2 * slots, 0),
});

/** Clips spikes. Returns a row for each frame, and the number of frames that measure each slot. */
function winsorise(velocity: Float32Array, slots: number): { series: Matrix; counts: Int32Array } {
  const series = {
    rows: velocity.length / (2 * slots),
    columns: 2 * slots,
    data: Float64Array.from(velocity),
  };
  const { data, columns } = series;
  const counts = new Int32Array(slots);
  for (let column = 0; column < columns; column++) {
    let [sum, spread, count] = [0, 0, 0];
    for (let at = column; at < data.length; at += columns) {
      if (Number.isNaN(data[at])) continue;
      sum += data[at];
      count++;
    }
    const mean = sum / count;
    for (let at = column; at < data.length; at += columns) spread += Math.abs(data[at] - mean) || 0;
    const limit = (SPIKE_LIMIT * spread) / count;
    for (let at = column; at < data.length; at += columns) {
      data[at] = Math.max(mean - limit, Math.min(mean + limit, data[at]));
    }
    counts[column >> 1] = count;
  }
  return { series, counts };
}

/** Builds (XᵀX + ridge)⁻¹Xᵀ, which takes a series to its amplitudes. The mean is not shrunk. */
function buildRidgeRegression(basis: Matrix): Matrix {
  const normal = gram(transposed(basis));
  for (let harmonic = 1; harmonic < normal.rows; harmonic++)
    normal.data[harmonic * (normal.rows + 1)] += TIDE_RIDGE;
  const factor = cholesky(normal);
  if (!factor) throw new Error('The tidal regression is singular in spite of its ridge.');
  return transposed(choleskySolve(factor, basis));
}

/** Fills each gap of a frame with `fitted` plus the residual of its neighbours, from the rim inwards. */
function imputeGaps(
  frame: Float64Array,
  fitted: Float64Array,
  given: Float32Array,
  links: Int32Array,
): void {
  let pending: number[] = [];
  for (let at = 0; at < given.length; at += 2) {
    if (!Number.isNaN(given[at])) continue;
    frame[at] = NaN;
    pending.push(at);
  }
  const MAX_RINGS = 12;
  for (let ring = 0; pending.length > 0; ring++) {
    const [guesses, later]: number[][] = [[], []];
    for (const at of pending) {
      let east = 0;
      let north = 0;
      let total = 0;
      for (let k = 0; k < 9; k++) {
        const other = 2 * links[9 * (at >> 1) + k];
        if (other < 0 || Number.isNaN(frame[other])) continue;
        east += LINK_WEIGHTS[k] * (frame[other] - fitted[other]);
        north += LINK_WEIGHTS[k] * (frame[other + 1] - fitted[other + 1]);
        total += LINK_WEIGHTS[k];
      }
      if (total > 0) guesses.push(at, east / total, north / total);
      else if (ring < MAX_RINGS) later.push(at);
      else guesses.push(at, 0, 0);
    }
    for (let i = 0; i < guesses.length; i += 3) {
      const at = guesses[i];
      frame[at] = fitted[at] + guesses[i + 1];
      frame[at + 1] = fitted[at + 1] + guesses[i + 2];
    }
    if (guesses.length === 0) ring = MAX_RINGS;
    pending = later;
  }
}

function estimateVariability({ data, columns }: Matrix, links: Int32Array): Float32Array {
  /** Each cell starts from the identity, with this share of the weight. */
  const FLOOR = 0.15;
  const SMOOTHINGS = 4;
  const slots = columns / 2;
  let sums: Float32Array = new Float32Array(4 * slots);
  for (let at = 0; at < data.length; at += 2)
    addOuterProduct(sums, 2 * (at % columns), data[at], data[at + 1]);
  for (let pass = 0; pass < SMOOTHINGS; pass++) sums = poolNeighbours(sums, links, 1);
  const average = dot(data, data) / data.length || 1;
  const roots = new Float32Array(3 * slots);
  for (let slot = 0, at = 0; slot < slots; slot++, at += 4) {
    const scale = (1 - FLOOR) / (average * sums[at + 3]);
    const [uu, uv, vv] = [scale * sums[at], scale * sums[at + 1], scale * sums[at + 2]];
    writeRoot(roots, 3 * slot, uu + FLOOR, uv, vv + FLOOR);
  }
  return roots;
}

/** Projects the anomalies on their leading empirical orthogonal functions, by subspace iteration. */
function computeEofs(anomalies: Matrix): Matrix {
  const ITERATIONS = 4;
  const frames = anomalies.rows;
  const products = gram(anomalies);
  const random = new Random(0);
  let weights = tabulate(Math.min(MAX_EOFS, frames - 1), frames, () => random.normal());
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    weights = rowProducts(weights, products);
    viewRows(weights).forEach((row, i, rows) => {
      const before = norm(row);
      for (const earlier of rows.slice(0, i)) addScaled(row, -dot(row, earlier), earlier);
      // What is left of a direction that the data do not have is rounding error.
      const length = norm(row);
      addScaled(row, (length > 1e-9 * before ? 1 / length : 0) - 1, row);
    });
  }
  const eofs = transposed(product(weights, anomalies));
  addScaled(eofs.data, 1 / Math.sqrt(frames) - 1, eofs.data);
  return eofs;
}
