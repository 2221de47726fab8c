/** The columns of a survey that have one value for each ensemble. NaN is a value not known. */
export const ENSEMBLE_COLUMNS = [
  /** As the instrument numbered it. */
  'ensemble',
  /** The ensemble's own stamp, in milliseconds since 1970 UTC. */
  'time',
  /** From that stamp to the middle of the pings that were averaged, in milliseconds. */
  'toMiddle',
  /** At that middle, in degrees. */
  'lon',
  'lat',
  /** The ship's velocity over the ground by bottom track, in m/s. */
  'bottomU',
  'bottomV',
  /** The same, by its navigation. */
  'gpsU',
  'gpsV',
  /** Of the sea floor, in metres below the surface. */
  'bottomDepth',
  /** A bin whose centre lies outside these depths is reached by the side lobes' echo of a boundary. */
  'clearFrom',
  'clearTo',
] as const;

/** The columns that have `bins` values for each ensemble, the shallowest first. */
export const BIN_COLUMNS = [
  /** Of the bin's centre, in metres below the surface. NaN past the last bin of an ensemble. */
  'depth',
  /** The water's velocity relative to the ship, east and north, in m/s. */
  'u',
  'v',
  /** The disagreement between the two pairs of beams, in m/s. */
  'errorVelocity',
  'percentGood',
] as const;

export type EnsembleColumn = (typeof ENSEMBLE_COLUMNS)[number];
export type BinColumn = (typeof BIN_COLUMNS)[number];

/** What an ADCP measured, in earth coordinates and in order of time. Plain data. */
export interface Survey
  extends Record<EnsembleColumn, Float64Array>, Record<BinColumn, Float32Array> {
  bins: number;
}

/** A survey in which nothing is known yet. */
export function createEmptySurvey(ensembles: number, bins: number): Survey {
  const columns = [
    ...ENSEMBLE_COLUMNS.map((name) => [name, new Float64Array(ensembles).fill(NaN)]),
    ...BIN_COLUMNS.map((name) => [name, new Float32Array(ensembles * bins).fill(NaN)]),
  ];
  return { bins, ...Object.fromEntries(columns) } as Survey;
}

/** Currents over the ground, laid out as in a `Survey`, with NaN where missing or screened out. */
export interface Profiles extends Pick<
  Survey,
  'bins' | 'ensemble' | 'time' | 'toMiddle' | 'lon' | 'lat' | 'bottomDepth' | 'depth' | 'u' | 'v'
> {
  /** How many bins each screen dropped, of those that the screens before it passed. */
  screened: { sideLobes: number; percentGood: number; errorVelocity: number };
}

/** The current of one depth or layer along the track, in order of time. Every value is finite. */
export interface TrackCurrents {
  /** The middle of each measurement, in milliseconds since 1970 UTC. */
  time: Float64Array;
  /** Continuous across the dateline. */
  lon: Float64Array;
  lat: Float64Array;
  /** East and north, in m/s. */
  u: Float64Array;
  v: Float64Array;
  /**
   * The standard deviation that the instrument's own scatter gives either component, in m/s, or 0
   * where the file does not tell. It is a floor: errors in the ship's motion come on top.
   */
  noise: Float64Array;
}

/**
 * The wind at 10 m, east and north in m/s, at a place and a time in milliseconds since 1970 UTC.
 * NaN where it is not known.
 */
export type Wind = (lon: number, lat: number, time: number) => [u: number, v: number];
