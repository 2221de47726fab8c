// This file defines the covariance of the space–time fill, and tabulates it for the inner loops. The
// capitalised names are keys of priors files and of `seamend_fit`, so they cannot change.
// spacetime.priors.yaml says what each is, and assembly/pairs.ts gives the equation that joins them.
import { compileKernel } from '../../../gp/compiled-kernel.ts';
import type { BasicKernel } from '../../../gp/kernel.ts';
import {
  MIDDLE_CELLS,
  SPACE_ROWS,
  SPACE_TABLE,
  TABLES_LENGTH,
  TERM_COUNT,
  TICKS_PER_STEP,
  TIME_ROWS,
  TIME_TABLE,
} from './layout.ts';

/** Each term is a kernel of the distance times a kernel of the time lag. */
export const TERMS = {
  Eddies: ['Matern52', 'Matern52'],
  Background: ['Exponential', 'Matern32'],
  Oscillation: ['Matern32', 'DampedPeriodic'],
  Unseen: ['Matern32', 'Exponential'],
  Noise: ['Matern32', 'Matern32'],
  Patterns: ['Exponential', 'Exponential'],
} as const satisfies Record<string, BasicKernel['type'][]>;

type TermName = keyof typeof TERMS;

export type Covariance = Record<
  TermName,
  { variance: number; length: number; duration: number; period?: number }
> & {
  Level: { variance: number };
  Scatter: { even: number; local: number };
  History: { mean: number; tide: number; variability: number };
};

const DISTANCES = Float64Array.from(
  { length: SPACE_ROWS + 1 },
  (_, row) => (MIDDLE_CELLS * row) / Math.max(1e-3, SPACE_ROWS - row),
);
const LAGS = Float64Array.from({ length: TIME_ROWS }, (_, tick) => tick / TICKS_PER_STEP);

interface Tabulated {
  covariance: Covariance;
  tables: Float64Array;
}

/** @param near A term that is the same in this covariance is copied from its tables. */
export function tabulateCovariance(
  covariance: Covariance,
  stepHours: number,
  near?: Tabulated,
): Float64Array {
  const { Scatter, History, Level } = covariance;
  const tables = near?.tables.slice() ?? new Float64Array(TABLES_LENGTH);
  tables.set([
    Scatter.even,
    Scatter.local,
    History.mean,
    History.tide,
    History.variability,
    Level.variance,
  ]);
  const column = new Float64Array(Math.max(TIME_ROWS, SPACE_ROWS + 1));
  const tabulate = (kernel: BasicKernel, lags: Float64Array, start: number): void => {
    compileKernel(kernel, 1).evaluate([lags], column);
    for (let row = 0; row < lags.length; row++) tables[start + row * TERM_COUNT] = column[row];
  };
  Object.entries(TERMS).forEach(([name, [inSpace, inTime]], term) => {
    const { variance, length, duration, period } = covariance[name as TermName];
    const known = near?.covariance[name as TermName];
    const cycle = period === undefined ? {} : { period: period / stepHours };
    if (known?.duration !== duration || known.period !== period) {
      tabulate({ type: inTime, scale: duration, ...cycle }, LAGS, TIME_TABLE + term);
    }
    if (known?.length !== length || known.variance !== variance) {
      tabulate({ type: inSpace, scale: length, weight: variance }, DISTANCES, SPACE_TABLE + term);
    }
  });
  return tables;
}
