/** This is the mean radius of the Earth. */
export const EARTH_RADIUS_KM = 6371.0088;
export const RADIANS_PER_DEGREE = Math.PI / 180;
export const KM_PER_DEGREE = EARTH_RADIUS_KM * RADIANS_PER_DEGREE;

/** Returns the great-circle distance, by the haversine formula. */
export function distanceKm(lon1: number, lat1: number, lon2: number, lat2: number): number {
  const alongMeridian = Math.sin(((lat2 - lat1) * RADIANS_PER_DEGREE) / 2);
  const alongParallel = Math.sin(((lon2 - lon1) * RADIANS_PER_DEGREE) / 2);
  const cosineProduct = Math.cos(lat1 * RADIANS_PER_DEGREE) * Math.cos(lat2 * RADIANS_PER_DEGREE);
  const haversine = alongMeridian ** 2 + cosineProduct * alongParallel ** 2;
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(haversine)));
}

/** Adds whole turns to a longitude, to bring it within 180° of `reference`. */
export const unwrapLon = (lon: number, reference: number): number =>
  lon - 360 * Math.round((lon - reference) / 360);

/** Adds whole turns to a longitude, to bring it into [west, west + 360°). */
export const wrapLon = (lon: number, west: number): number =>
  lon - 360 * Math.floor((lon - west) / 360);

/** Returns the squared distance between two points in flat arrays of x, y and z. */
export const squaredChord = (a: Float64Array, i: number, b: Float64Array, j: number): number =>
  (a[3 * i] - b[3 * j]) ** 2 +
  (a[3 * i + 1] - b[3 * j + 1]) ** 2 +
  (a[3 * i + 2] - b[3 * j + 2]) ** 2;
