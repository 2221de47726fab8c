/** The fate of a particle before its release. Afterwards it is an index into `FATES`. */
export const UNRELEASED = -1;

/**
 * A run of particles, with an array for each thing that is known of them. Times are milliseconds
 * from the start of the trace, and grow whichever way it goes. It is plain data, to cross threads.
 */
export interface Particles {
  /** The id of the first. The others follow. */
  firstId: number;
  fate: Int8Array;
  releasedAt: Float64Array;
  /** Where each was last seen, and when. Longitudes run on from the release without a jump. */
  lon: Float64Array;
  lat: Float64Array;
  seenAt: Float64Array;
  /** How much of the time until then it spent in filled cells. */
  timeInFilled: Float64Array;
  /** What the tracer needs to carry on: a state, a cell and an eddy velocity for each. */
  states: Float64Array;
  cells: Int32Array;
  eddies: Float64Array;
}

export type Release = Pick<Particles, 'lon' | 'lat' | 'releasedAt'>;

/** Particles that wait to be released. A tracer makes room for their states when it meets them. */
export function createParticles(firstId: number, { lon, lat, releasedAt }: Release): Particles {
  const { length } = lon;
  return {
    firstId,
    fate: new Int8Array(length).fill(UNRELEASED),
    releasedAt,
    lon: lon.slice(),
    lat: lat.slice(),
    seenAt: releasedAt.slice(),
    timeInFilled: new Float64Array(length),
    states: new Float64Array(0),
    cells: new Int32Array(length),
    eddies: new Float64Array(2 * length),
  };
}
