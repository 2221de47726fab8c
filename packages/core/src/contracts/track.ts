import type { WarningSummary } from './warnings.ts';

/** The fixes of one drifter, as plain data. Every fix has a time and a position. */
export interface Track {
  /** What its sections are named after: its file, and its id where the file holds several. */
  name: string;
  /** Whole milliseconds since 1970, UTC, in the file's order. A file that runs newest first is turned round. */
  time: Float64Array;
  /** Degrees east, from −180 to 180. */
  lon: Float64Array;
  lat: Float64Array;
  /** Whether its file calls it a fixed station, by a CF `featureType` of `timeSeries`. */
  isTimeSeries?: boolean;
}

/** A track as it was read. */
export interface Drifter extends Track {
  /** What the file calls it, and the value of the option `drifter` that chooses it. */
  id: string;
  /** Where another track has the same id, `id` is numbered, and this is the id that outputs hold. */
  statedId?: string;
  /** The provider's credit and terms, which outputs carry over. */
  credit: Record<string, string | undefined>;
}

export const QC_ISSUES = [
  'order',
  'repeat',
  'stale',
  'spike',
  'land',
  'aground',
  'aboard',
  'gap',
] as const;
export type QcIssue = (typeof QC_ISSUES)[number];

export const QC_ISSUE_LABELS: Record<QcIssue, string> = {
  order: 'Times out of order',
  repeat: 'Repeated times',
  stale: 'Stale positions',
  spike: 'Position spikes',
  land: 'On land',
  aground: 'Aground',
  aboard: 'Aboard a ship',
  gap: 'Long gap',
};

/**
 * Something to mend. For `order` the remedy is to sort by time, for `gap` to end a section at the
 * first of its two fixes, and for the others to delete the fixes.
 */
export interface Suggestion {
  fault: QcIssue;
  /** The fixes concerned, as rising indices into the track that was examined. */
  fixes: Int32Array;
  /** Their earliest and latest times. With the fault, these name it whatever else is deleted. */
  start: number;
  end: number;
  /** The evidence, in one sentence. */
  reason: string;
}

/** How a virtual drifter, or a second real one, departs from an observed track. */
export interface Separation {
  /** ISO 8601. */
  start: string;
  end: string;
  /** Liu and Weisberg's (2011), with a tolerance of 1. Null if the observed drifter never moved. */
  skill: number | null;
  meanKm: number;
  finalKm: number;
  /** Why a virtual drifter stopped early, if it did. */
  stopped: string | null;
  /** At each compared time: where the other drifter is, and how far off. */
  series: { time: number[]; lon: number[]; lat: number[]; km: number[] };
}

/** The part of an observed track on which a score rests. */
export interface TrackCoverage {
  /** The first and the last time that count, in ISO 8601. There may be breaks between them. */
  start: string;
  end: string;
  /** Of the track's duration, from 0 to 1. */
  share: number;
  trackHours: number;
}

/** Gives words such as "25% of the track’s 48 hours, from 2020-01-01 00:00 to 2020-01-01 12:00 UTC". */
export function describeCoverage({ start, end, share, trackHours }: TrackCoverage): string {
  // Rounding down keeps a part from reading as the whole.
  const percent = Math.floor(100 * share + 1e-9);
  const [from, to] = [start, end].map((time) => time.slice(0, 16).replace('T', ' '));
  const [length, unit] = trackHours > 72 ? [trackHours / 24, 'day'] : [trackHours, 'hour'];
  const shown = Number(length.toPrecision(3));
  return `${percent || 'under 1'}% of the track’s ${shown} ${unit}${shown === 1 ? '' : 's'}, from ${from} to ${to} UTC`;
}

/** The drifter's velocity less the field's, in m/s, over the fixes where the field has a value. */
export interface VelocityDifferences {
  fixes: number;
  coverage: TrackCoverage;
  meanU: number;
  meanV: number;
  rmsU: number;
  rmsV: number;
  /** Of the vector. */
  rms: number;
  /** Kundu's (1976) complex correlation, and the degrees that the drifter moves to the field's right. */
  correlation: number | null;
  veering: number | null;
  series: { time: number[]; u: number[]; v: number[]; fieldU: number[]; fieldV: number[] };
}

export interface Comparison {
  /** The observed track, and the field or the drifter that it is compared with. */
  observed: string;
  other: string;
  /** Null where the other is a drifter. */
  velocity: VelocityDifferences | null;
  /** One for each release. */
  separations: Separation[];
  /** Their mean. */
  skill: number | null;
  /** Of the skill and the separations. Null if there are none. */
  coverage: TrackCoverage | null;
}

/** For each fault, how many fixes have it, or for `gap` how many there are. */
export type QcIssueCounts = Partial<Record<QcIssue, number>>;

export interface DrifterSummary extends WarningSummary {
  drifters: {
    id: string;
    /** How many were read. */
    fixes: number;
    /** What was found, whether or not it was accepted. Empty for a log alone. */
    faults: QcIssueCounts;
    /** Times are ISO 8601. */
    sections: { file: string; fixes: number; start: string; end: string }[];
  }[];
  comparisons: Comparison[];
  /** The names of all that was written in the folder: the sections, the log, and any comparison. */
  files: string[];
}
