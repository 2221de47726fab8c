import { EARTH_RADIUS_KM, KM_PER_DEGREE, RADIANS_PER_DEGREE } from '../../geo/sphere.ts';

export type Pair = [number, number];

/** A projection converts between longitude and latitude, and km east and north of a centre. */
export interface MapProjection {
  toKm: (position: Pair) => Pair;
  toDegrees: (point: Pair) => Pair;
}

/** In the stereographic projection, a grid that was laid out in km stays straight. */
export function makeStereographic([lon0, lat0]: Pair): MapProjection {
  const { sin, cos } = Math;
  const [sin0, cos0] = [sin(lat0 * RADIANS_PER_DEGREE), cos(lat0 * RADIANS_PER_DEGREE)];
  const diameter = 2 * EARTH_RADIUS_KM;
  return {
    toKm([lon, lat]) {
      const [across, up] = [(lon - lon0) * RADIANS_PER_DEGREE, lat * RADIANS_PER_DEGREE];
      const scale = diameter / (1 + sin0 * sin(up) + cos0 * cos(up) * cos(across));
      return [
        scale * cos(up) * sin(across),
        scale * (cos0 * sin(up) - sin0 * cos(up) * cos(across)),
      ];
    },
    toDegrees([xKm, yKm]) {
      const [x, y] = [xKm / diameter, yKm / diameter];
      const squared = x * x + y * y;
      const up = Math.asin(((1 - squared) * sin0 + 2 * y * cos0) / (1 + squared));
      const across = Math.atan2(2 * x, (1 - squared) * cos0 - 2 * y * sin0);
      return [lon0 + across / RADIANS_PER_DEGREE, up / RADIANS_PER_DEGREE];
    },
  };
}

/** In the equirectangular projection, a grid that was laid out in degrees stays straight. */
export function makeEquirectangular([lon0, lat0]: Pair): MapProjection {
  const kmPerLon = KM_PER_DEGREE * Math.cos(lat0 * RADIANS_PER_DEGREE);
  return {
    toKm: ([lon, lat]) => [(lon - lon0) * kmPerLon, (lat - lat0) * KM_PER_DEGREE],
    toDegrees: ([x, y]) => [lon0 + x / kmPerLon, lat0 + y / KM_PER_DEGREE],
  };
}
