// The covariance of the space–time fill, and the flat tables from which it is looked up.
import { compileKernel } from '../../gp/compiled-kernel.ts';
import type { BasicKernel } from '../../gp/kernel.ts';

const X=(k:string,d:string)=>(process.env[k]??d) as BasicKernel['type'];
/** Each term is a kernel of the distance times a kernel of the time lag. */
export const TERMS = {
  Eddies: [X('ES','Matern32'), X('ET','Matern32')],
  Background: [X('BS','Exponential'), X('BT','Matern32')],
  Oscillation: [X('OS','Matern32'), 'DampedPeriodic'],
  Unseen: [X('US','Matern32'), X('UT','Exponential')],
  Noise: [X('NS','Matern32'), X('NT','Exponential')],
  Patterns: [X('PS','Exponential'), X('PT','Exponential')],
} as const satisfies Record<string, BasicKernel['type'][]>;

type TermName = keyof typeof TERMS;

export type Covariance = Record<
  TermName,
  { variance: number; length: number; duration: number; period?: number }
> & {
  Scatter: { even: number; local: number };
  History: { mean: number; tide: number; variability: number };
};

export const TERM_COUNT = 6;
/** Times are rounded to this many parts of a step, so that their lags index a table. */
export const TICKS_PER_STEP = 8;
/** A gap draws on frames up to this many steps away. */
export const REACH_STEPS = 64;
export const TIME_ROWS = 2 * REACH_STEPS * TICKS_PER_STEP + 1;
/** Distances are interpolated between this many rows, and one more at infinity. */
export const SPACE_ROWS = 1024;
/** Half of those rows lie within this many cells. */
const MIDDLE_CELLS = 12;

/**
 * The tables are one array: five single numbers, then each term at each time lag, then each term
 * at each distance. The fit keeps its derivatives in the same layout.
 */
export const [EVEN_SCATTER, LOCAL_SCATTER, MEAN_SHARE, TIDE_SHARE, VARIABILITY_SHARE] = [0, 1, 2, 3, 4];
export const TIME_TABLE = 5;
export const SPACE_TABLE = TIME_TABLE + TIME_ROWS * TERM_COUNT;
export const TABLES_LENGTH = SPACE_TABLE + (SPACE_ROWS + 1) * TERM_COUNT;

/** Where a distance in cells falls among the rows, as a share of them. */
export const placeOfDistance = (cells: number): number => cells / (cells + MIDDLE_CELLS);

const DISTANCES = Float64Array.from(
  { length: SPACE_ROWS + 1 },
  (_, row) => (MIDDLE_CELLS * row) / Math.max(1e-3, SPACE_ROWS - row),
);
const LAGS = Float64Array.from({ length: TIME_ROWS }, (_, tick) => tick / TICKS_PER_STEP);

export function tablesOf(covariance: Covariance, stepHours: number): Float64Array {
  const { Scatter, History } = covariance;
  const tables = new Float64Array(TABLES_LENGTH);
  tables.set([Scatter.even, Scatter.local, History.mean, History.tide, History.variability]);
  const column = new Float64Array(Math.max(TIME_ROWS, SPACE_ROWS + 1));
  const tabulate = (kernel: BasicKernel, lags: Float64Array, start: number): void => {
    compileKernel(kernel, 1).evaluate([lags], column);
    for (let row = 0; row < lags.length; row++) tables[start + row * TERM_COUNT] = column[row];
  };
  Object.entries(TERMS).forEach(([name, [inSpace, inTime]], term) => {
    const { variance, length, duration, period } = covariance[name as TermName];
    const cycle = period === undefined ? {} : { period: period / stepHours };
    tabulate({ type: inTime, scale: duration, ...cycle }, LAGS, TIME_TABLE + term);
    tabulate({ type: inSpace, scale: length, weight: variance }, DISTANCES, SPACE_TABLE + term);
  });
  return tables;
}

