// A view holds as much of a plume as a page or a figure can draw. Times are milliseconds since 1970
// UTC, velocities are m/s, and positions are degrees, with longitudes that run on across the
// dateline.
import type { PlumeRelease, PositionEstimate } from './plume-summary.ts';

/** The views have these names under a job's `view/`, beside each file of `PlumeSummary.files`. */
export const PLUME_VIEWS = { survey: 'survey-view.json', prediction: 'prediction-view.json' };

export type Position = [lon: number, lat: number];

export interface SurveyView {
  format: 1;
  /** The ship's track has the current of the chosen depth or layer. A long one is evenly thinned. */
  track: { time: number[]; lon: number[]; lat: number[]; u: number[]; v: number[] };
  /** `u` and `v` run by time and then by depth in metres, and are null where nothing was measured. */
  profiles: {
    time: number[];
    depth: number[];
    u: (number | null)[][];
    v: (number | null)[][];
    bottomDepth: (number | null)[];
  };
  /** The drifters have been cleaned. `id` is what the option `fromDrifter` takes. */
  drifters: { id: string; time: number[]; lon: number[]; lat: number[] }[];
}

/** A contour bounds the smallest region that holds a release with some probability. */
export interface Contour {
  /** The probabilities are 0.1, 0.2 and so on up to 0.9. */
  probability: number;
  areaKm2: number;
  /** Each polygon is an outline and its holes, as in a GeoJSON MultiPolygon. */
  polygons: Position[][][];
}

/** A snapshot shows one release at one time. */
export interface ReleaseSnapshot extends PositionEstimate {
  /** The best estimate of the current puts the drifter, or the dye's streakline from its head, here. */
  best: Position[];
  /** This sample of the members' particles is empty if the prediction is deterministic. */
  cloud: Position[];
  /** The narrowest comes first. There are none if deterministic, or as one point is released. */
  contours: Contour[];
}

export interface ReleaseView extends PlumeRelease {
  /** There is one for each of `PredictionView.times`, which is null before the release. */
  moments: (ReleaseSnapshot | null)[];
  /** A few members' paths have a position for each time, which is null before the release. */
  paths: (Position | null)[][];
}

export interface PredictionView {
  format: 1;
  times: number[];
  /** The answer is for the time with this index. */
  answer: number;
  /** Later times are a forecast. */
  lastPing: number;
  releases: ReleaseView[];
  /**
   * This is the map nearest in time to the answer, row by row from the south-west, with the RMS of
   * its vector error. Values are null on land. A server has every map in the job's frame store.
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
