// A Karhunen–Loève expansion writes a correlated field as Σ √λₖ ξₖ φₖ, with independent standard
// normal ξₖ. Where a field on a grid is reflected at the edges, the modes φₖ of any stationary
// correlation are cosines, and the eigenvalues λₖ are its spectrum. So no matrix of the size of the
// data is ever formed.
import { rowProducts } from '../../numerics/dense.ts';
import { tabulate, zeros, type Matrix } from '../../numerics/matrix.ts';
import { mean } from '../../numerics/statistics.ts';

/** Reflection lengthens the correlation near an edge, so the edge is kept this many cells from the data. */
const MARGIN = 3;

export class KarhunenLoeveModes {
  /** `field` takes this many random numbers. */
  readonly count: number;
  readonly #down: Matrix;
  readonly #across: Matrix;
  /** These are √λ, with a row for each wavenumber across the grid and a column for each down it. */
  readonly #amplitudes: Matrix;
  readonly #deviations: Float64Array;

  /**
   * @param lengths The correlation falls by e over these many cells, between rows and along a row.
   * @param share This share of the modes is kept, the strongest first.
   */
  constructor(
    { rows, columns }: Pick<Matrix, 'rows' | 'columns'>,
    lengths: readonly number[],
    share: number,
  ) {
    [this.#down, this.#across] = [rows, columns].map((size) => {
      const whole = size + 2 * MARGIN;
      return tabulate(
        size,
        whole,
        (at, wavenumber) =>
          (wavenumber ? Math.SQRT2 : 1) *
          Math.cos((Math.PI * wavenumber * (at + MARGIN + 0.5)) / whole),
      );
    });
    const [down, across] = [this.#down, this.#across];
    const power = tabulate(across.columns, down.columns, (x, y) =>
      evaluateSpectrum((Math.PI * y) / down.columns, (Math.PI * x) / across.columns, lengths),
    );
    const weakest = power.data.toSorted()[Math.floor((1 - share) * power.data.length)];
    power.data.forEach((value, i) => (power.data[i] = value >= weakest ? value : 0));
    const squared = (matrix: Matrix): Matrix => ({
      ...matrix,
      data: matrix.data.map((x) => x * x),
    });
    this.count = power.data.length;
    this.#amplitudes = { ...power, data: power.data.map(Math.sqrt) };
    const variances = rowProducts(rowProducts(squared(down), power), squared(across));
    this.#deviations = variances.data.map(Math.sqrt);
  }

  /** Turns independent standard normal numbers into a map with a variance of 1 at each cell. */
  field(normals: Float64Array): Float64Array {
    const weights = zeros(this.#amplitudes.rows, this.#amplitudes.columns);
    for (let i = 0; i < normals.length; i++)
      weights.data[i] = normals[i] * this.#amplitudes.data[i];
    const { data } = rowProducts(rowProducts(this.#down, weights), this.#across);
    for (let i = 0; i < data.length; i++) data[i] /= this.#deviations[i];
    return data;
  }
}

/** The spectrum of exp(−r) in the plane is (1 + k²ℓ²)^(−3/2). The sum adds the aliased wavenumbers. */
function evaluateSpectrum(y: number, x: number, [down, across]: readonly number[]): number {
  let sum = 0;
  for (let i = -2; i <= 2; i++) {
    for (let j = -2; j <= 2; j++) {
      const term = 1 + (down * (y + 2 * Math.PI * i)) ** 2 + (across * (x + 2 * Math.PI * j)) ** 2;
      sum += 1 / (term * Math.sqrt(term));
    }
  }
  return sum;
}

/**
 * Fits an exponential to the autocorrelation of a map with NaN in its gaps, and returns its lengths
 * from row to row and along a row. No radar states how its errors are correlated, so they are given
 * the correlation of the current.
 */
export function fitAutocorrelation(map: Float64Array, columns: number, maxLag: number): number[] {
  const [WEAKEST, SHORTEST] = [0.05, 0.3];
  const centre = mean(map.filter((value) => !Number.isNaN(value)));
  return [columns, 1].map((stride) => {
    let [moment, squares] = [0, 0];
    for (let lag = 1; lag <= maxLag; lag++) {
      let [cross, power] = [0, 0];
      for (let cell = 0; cell + lag * stride < map.length; cell++) {
        if (stride === 1 && (cell % columns) + lag >= columns) continue;
        const [a, b] = [map[cell] - centre, map[cell + lag * stride] - centre];
        if (Number.isNaN(a + b)) continue;
        cross += a * b;
        power += (a * a + b * b) / 2;
      }
      if (!(cross > WEAKEST * power)) break;
      moment -= lag * Math.log(cross / power);
      squares += lag * lag;
    }
    return squares
      ? Math.max(SHORTEST, Math.min(4 * maxLag, squares / Math.abs(moment)))
      : SHORTEST;
  });
}
