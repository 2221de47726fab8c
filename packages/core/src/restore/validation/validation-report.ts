import type { WarningSummary } from '../../contracts/warnings.ts';
import type { MethodName } from '../methods/index.ts';

/** The report says how well each method restores hidden measurements. Speeds are in `unit`. */
export interface ValidationReport extends WarningSummary {
  version: 1;
  unit: string;
  /** This many frames were used. Of a long series, they are those in its middle. */
  frames: number;
  firstTime: string;
  lastTime: string;
  measuredCells: number;
  hiddenCells: number;
  /** Every method filled this many hidden cells. The rest fell outside the hull of what was left. */
  scoredCells: number;
  methods: MethodScore[];
  /** Each place on the map stands for `counts` scored cells, which are pooled on a large grid. */
  map: { lon: number[]; lat: number[]; counts: number[]; spacingKm: number };
}

export interface MethodScore {
  method: MethodName;
  /** This is the root mean square of the length of the error vector. */
  error: number;
  /** The bias is the mean error of each component. */
  bias: [east: number, north: number];
  /** The skill is 1 − MSE / variance of the hidden values, or null if that variance is 0. */
  skill: number | null;
  /** This share of the hidden components lies within 1.96 sigma. It is null without error bars. */
  coverage: number | null;
  /** These are the east and north components of an even sample of the scored cells. */
  scatter: { measured: number[]; filled: number[] };
  /** It gives `error` at each place of the map. */
  errorMap: number[];
}
