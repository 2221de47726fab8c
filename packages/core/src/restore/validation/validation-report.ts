import type { WarningSummary } from '../../contracts/warnings.ts';
import type { MethodName } from '../methods/index.ts';

/** How well each method restores measurements that were hidden from it. Speeds are in `unit`. */
export interface ValidationReport extends WarningSummary {
  version: 1;
  unit: string;
  /** The frames that were used, which of a long series are those in its middle. */
  frames: number;
  firstTime: string;
  lastTime: string;
  measuredCells: number;
  hiddenCells: number;
  /** The hidden cells that every method filled. The rest fell outside the hull of what was left. */
  scoredCells: number;
  methods: MethodScore[];
  /** The places of the scored cells, pooled on a large grid, and how many each place stands for. */
  map: { lon: number[]; lat: number[]; counts: number[]; spacingKm: number };
}

export interface MethodScore {
  method: MethodName;
  /** The root mean square of the length of the error vector. */
  error: number;
  /** The mean error of east and of north. */
  bias: [east: number, north: number];
  /** 1 less the mean squared error over the variance of the hidden values. Null if that is 0. */
  skill: number | null;
  /** The share of the hidden components within 1.96 sigma. Null where there are no error bars. */
  coverage: number | null;
  /** East and north components of an even sample of the scored cells. */
  scatter: { measured: number[]; filled: number[] };
  /** `error` at each place of the map. */
  errorMap: number[];
}
