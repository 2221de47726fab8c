import type { FittedParameter } from './progress.ts';
import type { WarningSummary } from './warnings.ts';

/** Where one release is at one time. */
export interface PositionEstimate {
  /** ISO 8601. */
  time: string;
  /** The most likely place, or if deterministic the best estimate. Of dye, that of its middle. */
  lon: number;
  lat: number;
  /** It is within these distances of that place with the probabilities 50% and 90%. */
  within50Km: number;
  within90Km: number;
  /** The covariance of its position: standard deviations east and north, and their correlation. */
  eastKm: number;
  northKm: number;
  correlation: number;
  /** The probability that it has reached the coast. Those that have count where they stopped. */
  ashore: number;
  /** The probability that it could not be followed. The rest is the answer for the others. */
  lost: number;
  /** Of a release from a real drifter that was tracked until then: how far off that one was. */
  missKm?: number;
  /** All that, in a sentence or two. */
  words: string;
}

/** A virtual drifter, or the dye. */
export interface PlumeRelease {
  /** Such as "Point 1", "The ship’s drifter", "Drifter 7" or "The dye". */
  name: string;
  kind: 'point' | 'ship' | 'drifter' | 'dye';
}

/** What the Kalman filter did. */
export interface Assimilation {
  drifters: number;
  /** The stretches between two fixes that it took, and those that it refused as impossible. */
  legs: number;
  refused: number;
  /** The mean square of its innovations, in standard deviations. Near 1 if the errors are as stated. */
  consistency: number;
  /**
   * For each release at the time of the answer: how far its best estimate moved, and the linearised
   * RMS error of that estimate before and after. Of dye, the error is that of its oldest particle.
   */
  corrections: { shiftKm: number; errorBeforeKm: number; errorAfterKm: number }[];
}

export interface PlumeSummary extends WarningSummary {
  /** The measurements of the chosen depth or layer, with the first and last of their times in ISO 8601. */
  survey: { measurements: number; start: string; end: string };
  /** One for each release, at the time of the answer. Empty if only the survey was asked for. */
  answers: (PlumeRelease & PositionEstimate)[];
  /** The tidal constituents of the mean. */
  tides: string[];
  fitted: FittedParameter[];
  assimilation: Assimilation | null;
  /** The names of the files that were written. */
  files: string[];
}
