import type { FittedParameter } from './progress.ts';
import type { WarningSummary } from './warnings.ts';

/** An estimate says where one release is at one time. */
export interface PositionEstimate {
  /** The time is in ISO 8601. */
  time: string;
  /** This is the most likely place, or if deterministic the best estimate. Dye gives its middle. */
  lon: number;
  lat: number;
  /** It is within these distances of that place with the probabilities 50% and 90%. */
  within50Km: number;
  within90Km: number;
  /** The position has these standard deviations east and north, and this correlation. */
  eastKm: number;
  northKm: number;
  correlation: number;
  /** It has reached the coast with this probability. Stranded particles count where they stopped. */
  ashore: number;
  /** This share could not be followed. The other figures describe the remaining particles. */
  lost: number;
  /** If the release is a real drifter that was tracked until this time, it was this far off. */
  missKm?: number;
  /** A sentence or two say all of the above. */
  words: string;
}

/** A release is a virtual drifter, or the dye. */
export interface PlumeRelease {
  /** Examples are "Point 1", "The ship’s drifter", "Drifter 7" and "The dye". */
  name: string;
  kind: 'point' | 'ship' | 'drifter' | 'dye';
}

/** This reports what the Kalman filter did. */
export interface Assimilation {
  drifters: number;
  /** The filter accepted this many legs between two fixes, and refused these as impossible. */
  legs: number;
  refused: number;
  /** The mean square of the normalised innovations is near 1 if the errors are as stated. */
  consistency: number;
  /**
   * Each release has one, for the time of the answer. It says how far the best estimate moved, and
   * gives its linearised RMS error before and after. Dye has the error of its oldest particle.
   */
  corrections: { shiftKm: number; errorBeforeKm: number; errorAfterKm: number }[];
}

export interface PlumeSummary extends WarningSummary {
  /** This counts the measurements of the chosen depth or layer. The times are in ISO 8601. */
  survey: { measurements: number; start: string; end: string };
  /** Each release has one, at the time of the answer, unless only the survey was asked for. */
  answers: (PlumeRelease & PositionEstimate)[];
  /** The mean holds these tidal constituents. */
  tides: string[];
  fitted: FittedParameter[];
  assimilation: Assimilation | null;
  files: string[];
}
