/** These columns of a survey have one value for each ensemble, and NaN where it is unknown. */
export const ENSEMBLE_COLUMNS = [
  /** This is the number that the instrument gave the ensemble. */
  'ensemble',
  /** The ensemble's timestamp is in milliseconds since 1970 UTC. */
  'time',
  /** The middle of the averaged pings comes this many milliseconds after the timestamp. */
  'toMiddle',
  /** The position is that of the middle of the pings, in degrees. */
  'lon',
  'lat',
  /** The ship's velocity over the ground is in m/s, by bottom track and by GPS. */
  'bottomU',
  'bottomV',
  'gpsU',
  'gpsV',
  /** The sea floor lies this many metres below the surface. */
  'bottomDepth',
  /** A bin whose centre lies outside these depths is contaminated by side-lobe echoes. */
  'clearFrom',
  'clearTo',
] as const;

/** These columns have `bins` values for each ensemble, with the shallowest first. */
export const BIN_COLUMNS = [
  /** A bin's centre is this many metres deep. It is NaN past the last bin of an ensemble. */
  'depth',
  /** The water's velocity is relative to the ship, east and north, in m/s. */
  'u',
  'v',
  /** The error velocity is the disagreement between the two pairs of beams, in m/s. */
  'errorVelocity',
  'percentGood',
] as const;

export type EnsembleColumn = (typeof ENSEMBLE_COLUMNS)[number];
export type BinColumn = (typeof BIN_COLUMNS)[number];

/** Holds what an ADCP measured as plain data, in earth coordinates and in order of time. */
export interface Survey
  extends Record<EnsembleColumn, Float64Array>, Record<BinColumn, Float32Array> {
  bins: number;
}

/** Creates a survey that is filled with NaN. */
export function createEmptySurvey(ensembles: number, bins: number): Survey {
  const columns = [
    ...ENSEMBLE_COLUMNS.map((name) => [name, new Float64Array(ensembles).fill(NaN)]),
    ...BIN_COLUMNS.map((name) => [name, new Float32Array(ensembles * bins).fill(NaN)]),
  ];
  return { bins, ...Object.fromEntries(columns) } as Survey;
}

/** Holds currents over the ground, laid out as a `Survey`, with NaN where missing or screened. */
export interface Profiles extends Pick<
  Survey,
  'bins' | 'ensemble' | 'time' | 'toMiddle' | 'lon' | 'lat' | 'bottomDepth' | 'depth' | 'u' | 'v'
> {
  /** Each test dropped this many bins, among those that passed the tests before it. */
  screened: { sideLobes: number; percentGood: number; errorVelocity: number };
}

/** Holds the current of one depth or layer along the track, in order of time. It has no NaN. */
export interface TrackCurrents {
  /** Each time is the middle of a measurement, in milliseconds since 1970 UTC. */
  time: Float64Array;
  /** Longitudes are continuous across the dateline. */
  lon: Float64Array;
  lat: Float64Array;
  /** The components point east and north, and are in m/s. */
  u: Float64Array;
  v: Float64Array;
  /**
   * This is the standard deviation of either component due to instrument noise, in m/s, or 0 where
   * the file does not give it. Errors in the ship's motion come on top of it.
   */
  noise: Float64Array;
}

/** Gives the wind at 10 m in m/s, or NaN if unknown. Time is in milliseconds since 1970 UTC. */
export type Wind = (lon: number, lat: number, time: number) => [u: number, v: number];
