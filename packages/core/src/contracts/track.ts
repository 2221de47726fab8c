import type { WarningSummary } from './warnings.ts';

/** Holds the fixes of one drifter as plain data. Every fix has a time and a position. */
export interface Track {
  /** Sections take this name. It is the file's, with the id if the file holds several drifters. */
  name: string;
  /** Times are whole milliseconds since 1970 UTC, in file order, or reversed if newest came first. */
  time: Float64Array;
  /** Longitudes are in degrees east, from −180 to 180. */
  lon: Float64Array;
  lat: Float64Array;
  /** This is true if its file calls it a fixed station, by a CF `featureType` of `timeSeries`. */
  isTimeSeries?: boolean;
}

/** Holds a track as it was read. */
export interface Drifter extends Track {
  /** The file calls it by this id, and the option `drifter` chooses it by the same. */
  id: string;
  /** Where another track has the same id, `id` is numbered, and this is the id that outputs hold. */
  statedId?: string;
  /** Outputs carry over the provider's credit and terms. */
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
 * Describes a problem that the quality control found. For `order` the remedy is to sort by time,
 * for `gap` to end a section at the first of its two fixes, and otherwise to delete the fixes.
 */
export interface Suggestion {
  fault: QcIssue;
  /** These are increasing indices into the track that was examined. */
  fixes: Int32Array;
  /** The earliest and latest times, with the kind, identify it whatever else is deleted. */
  start: number;
  end: number;
  /** One sentence gives the evidence. */
  reason: string;
}

/** Describes how a virtual drifter, or a second real one, departs from an observed track. */
export interface Separation {
  /** The times are in ISO 8601. */
  start: string;
  end: string;
  /** The skill is Liu and Weisberg's (2011), with a tolerance of 1, or null if nothing moved. */
  skill: number | null;
  meanKm: number;
  finalKm: number;
  /** This says why a virtual drifter stopped early, if it did. */
  stopped: string | null;
  /** The series give the other drifter's position and distance at each compared time. */
  series: { time: number[]; lon: number[]; lat: number[]; km: number[] };
}

/** Describes the part of an observed track on which a score rests. */
export interface TrackCoverage {
  /** These are the first and the last time that count, in ISO 8601. Breaks may lie between. */
  start: string;
  end: string;
  /** The score covers this share of the track's duration, from 0 to 1. */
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

/** Each difference is the drifter's velocity less the field's, in m/s, where the field has one. */
export interface VelocityDifferences {
  fixes: number;
  coverage: TrackCoverage;
  meanU: number;
  meanV: number;
  rmsU: number;
  rmsV: number;
  /** This is the RMS length of the vector difference. */
  rms: number;
  /** These are Kundu's (1976) complex correlation, and its angle in degrees to the field's right. */
  correlation: number | null;
  veering: number | null;
  series: { time: number[]; u: number[]; v: number[]; fieldU: number[]; fieldV: number[] };
}

export interface Comparison {
  /** These name the observed track, and the field or the drifter that it is compared with. */
  observed: string;
  other: string;
  /** The differences are null if the other is a drifter. */
  velocity: VelocityDifferences | null;
  /** Each release has one separation. */
  separations: Separation[];
  /** This is the mean skill of the separations. */
  skill: number | null;
  /** The skill and the separations rest on this part of the track. It is null if there are none. */
  coverage: TrackCoverage | null;
}

/** Counts the fixes that have each issue. For `gap` it counts the gaps. */
export type QcIssueCounts = Partial<Record<QcIssue, number>>;

export interface DrifterSummary extends WarningSummary {
  drifters: {
    id: string;
    /** This many fixes were read. */
    fixes: number;
    /** The counts include issues that were not accepted. They are empty if only a log was replayed. */
    faults: QcIssueCounts;
    /** The times are in ISO 8601. */
    sections: { file: string; fixes: number; start: string; end: string }[];
  }[];
  comparisons: Comparison[];
  /** These files were written in the folder: the sections, the log, and any comparison. */
  files: string[];
}
