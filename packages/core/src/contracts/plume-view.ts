// As much of a plume as a page or a figure can draw. Times are milliseconds since 1970 UTC,
// positions are degrees, with longitudes that run on across the dateline, and velocities are m/s.
import type { PlumeRelease, PositionEstimate } from './plume-summary.ts';

/** Their names under a job's `view/`. Each file of `PlumeSummary.files` is there too. */
export const PLUME_VIEWS = { survey: 'survey-view.json', prediction: 'prediction-view.json' };

export type Position = [lon: number, lat: number];

export interface SurveyView {
  format: 1;
  /** The ship, and the current of the chosen depth or layer. Evenly thinned if it is long. */
  track: { time: number[]; lon: number[]; lat: number[]; u: number[]; v: number[] };
  /** `u` and `v` are by time and then by depth, in metres. Null where nothing was measured. */
  profiles: {
    time: number[];
    depth: number[];
    u: (number | null)[][];
    v: (number | null)[][];
    bottomDepth: (number | null)[];
  };
  /** Once cleaned. `id` is what the option `fromDrifter` takes. */
  drifters: { id: string; time: number[]; lon: number[]; lat: number[] }[];
}

/** The smallest region that holds a release with some probability. */
export interface Contour {
  /** 0.1, 0.2 and so on up to 0.9. */
  probability: number;
  areaKm2: number;
  /** As in a GeoJSON MultiPolygon: outlines and their holes. */
  polygons: Position[][][];
}

/** One release at one time. */
export interface ReleaseSnapshot extends PositionEstimate {
  /** In the best estimate of the current: a virtual drifter, or the dye's streakline from its head. */
  best: Position[];
  /** A sample of the members' particles. Empty if deterministic. */
  cloud: Position[];
  /** From the narrowest. Empty if deterministic, and at the moment of a release from one point. */
  contours: Contour[];
}

export interface ReleaseView extends PlumeRelease {
  /** One for each of `PredictionView.times`. Null before the release. */
  moments: (ReleaseSnapshot | null)[];
  /** The paths of a few members, with a position for each time. Null before the release. */
  paths: (Position | null)[][];
}

export interface PredictionView {
  format: 1;
  times: number[];
  /** The index of the time of the answer. */
  answer: number;
  /** Later times are a forecast. */
  lastPing: number;
  releases: ReleaseView[];
  /**
   * The frame of the current that is nearest to the answer, row by row from the south-west, with the
   * RMS of its vector error. Null on land. A server has every frame in the job's frame store.
   */
  field: {
    time: number;
    lon: number[];
    lat: number[];
    u: (number | null)[];
    v: (number | null)[];
    error: (number | null)[];
  };
}
