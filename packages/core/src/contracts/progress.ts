import type { WarningSummary } from './warnings.ts';

/** How far a job is. Its stages follow one another, and `done` counts up to `total` in each. */
export interface Progress {
  stage: 'reading' | 'fitting' | 'filling' | 'tracing';
  done: number;
  total: number;
  /** Which of several numbered datasets is in hand, counted from 0. */
  dataset: number;
  datasets: number;
  /** On a server, while the job waits for a busy data server: a sentence that says so. */
  waiting?: string;
}

/** What a restoration did, summed over its frames. */
export interface RestoreSummary extends WarningSummary {
  frames: number;
  measuredCells: number;
  filledCells: number;
  /** What the space–time fill learnt. Of numbered datasets, from the first. */
  fitted: FittedParameter[];
}

export interface FittedParameter {
  /** As in a file of priors, such as `Eddies.length`. */
  name: string;
  /** Empty for a pure number. */
  unit: string;
  value: number;
  /** The prior, in words. */
  prior: string;
  /**
   * The prior's density at rising values that span it and the fitted one. Where `logarithmic`, the
   * values are evenly spaced in their logarithm, and the density is that of the logarithm.
   */
  curve: { logarithmic: boolean; values: number[]; densities: number[] };
}
