// These are the inverses of the CF grid mappings that weather models use. The formulas follow
// Snyder's "Map Projections: A Working Manual", where Mercator and polar stereographic are limits
// of the cone.
import { SeamendError } from '../contracts/errors.ts';
import type { Variable } from '../formats/dataset.ts';
import { EARTH_RADIUS_KM, RADIANS_PER_DEGREE, unwrapLon } from '../geo/sphere.ts';
import { readNumericAttribute, readTextAttribute } from './attributes.ts';

/** Converts metres from the origin, or a rotated pole's degrees, to longitude and latitude. */
type InverseProjection = (x: number, y: number) => [lon: number, lat: number];

export const readMappingName = (mapping: Variable): string =>
  readTextAttribute(mapping, 'grid_mapping_name')?.toLowerCase() ?? '';

export function createInverseProjection(mapping: Variable): InverseProjection {
  const kind = readMappingName(mapping);
  const refuse = (fault: string): never => {
    throw new SeamendError(
      'unsupported-input',
      `The grid mapping ${mapping.name} ${fault}; add 2-D longitudes and latitudes to the file.`,
    );
  };
  const optional = (name: string): number | undefined =>
    readNumericAttribute(mapping, name)?.values[0];
  const needed = (name: string): number => optional(name) ?? refuse(`has no ${name}`);
  if (kind === 'rotated_latitude_longitude') {
    const pole = [needed('grid_north_pole_longitude'), needed('grid_north_pole_latitude')];
    return invertRotatedPole(pole[0], pole[1], optional('north_pole_grid_longitude') ?? 0);
  }

  const stated = optional('semi_major_axis') ?? optional('earth_radius') ?? EARTH_RADIUS_KM;
  // Older versions of netCDF-Java give kilometres.
  const radius = stated < 10_000 ? 1000 * stated : stated;
  const flattening = 1 / (optional('inverse_flattening') || Infinity);
  const minor = (optional('semi_minor_axis') ?? stated * (1 - flattening)) / stated;
  const e = Math.sqrt(1 - minor ** 2);
  const parallels = readNumericAttribute(mapping, 'standard_parallel')?.values ?? [];
  const scale = (): number => needed('scale_factor_at_projection_origin');

  if (kind === 'mercator') {
    const meridian = needed('longitude_of_projection_origin');
    const unit = radius * (parallels.length > 0 ? parallelRadius(e, parallels[0]) : scale());
    return (x, y) => [meridian + x / unit / RADIANS_PER_DEGREE, toLatitude(e, y / unit)];
  }
  /** On the map, a parallel has the radius ρ = size · exp(−n ψ), where n is the cone constant. */
  const invertConic = (
    meridian: number,
    origin: number,
    cone: number,
    size: number,
  ): InverseProjection => {
    const side = Math.sign(cone);
    const apex = Math.abs(origin) === 90 ? 0 : size * Math.exp(-cone * toIsometric(e, origin));
    return (x, y) => [
      unwrapLon(meridian + Math.atan2(x, apex - side * y) / Math.abs(cone) / RADIANS_PER_DEGREE, 0),
      toLatitude(e, -Math.log(Math.hypot(x, apex - side * y) / size) / cone),
    ];
  };
  const computeSize = (cone: number, trueScaleLat: number): number =>
    (radius * parallelRadius(e, trueScaleLat) * Math.exp(cone * toIsometric(e, trueScaleLat))) /
    Math.abs(cone);

  if (kind === 'polar_stereographic') {
    const pole = needed('latitude_of_projection_origin') < 0 ? -1 : 1;
    const meridian =
      optional('straight_vertical_longitude_from_pole') ?? needed('longitude_of_projection_origin');
    const trueScaleLat = Math.min(Math.abs(parallels.at(0) ?? 90), 89.9999);
    const size = computeSize(1, trueScaleLat) * (parallels.length > 0 ? 1 : scale());
    return invertConic(meridian, 90 * pole, pole, size);
  }
  if (kind === 'lambert_conformal_conic') {
    const [first, second] = [needed('standard_parallel'), parallels[parallels.length - 1]];
    const cone =
      first === second
        ? Math.sin(first * RADIANS_PER_DEGREE)
        : Math.log(parallelRadius(e, first) / parallelRadius(e, second)) /
          (toIsometric(e, second) - toIsometric(e, first));
    const meridian = needed('longitude_of_central_meridian');
    return invertConic(
      meridian,
      needed('latitude_of_projection_origin'),
      cone,
      computeSize(cone, first),
    );
  }
  return refuse(
    `is "${kind}", not Lambert conformal, polar stereographic, Mercator or a rotated pole`,
  );
}

// Below, the equatorial radius is 1, e is the eccentricity, and latitudes φ are in degrees.

/** Returns the radius of a parallel, m = cos φ / √(1 − e² sin² φ). */
function parallelRadius(e: number, lat: number): number {
  const angle = lat * RADIANS_PER_DEGREE;
  return Math.cos(angle) / Math.sqrt(1 - (e * Math.sin(angle)) ** 2);
}

/** Returns the isometric latitude, ψ = asinh(tan φ) − e atanh(e sin φ). */
function toIsometric(e: number, lat: number): number {
  const angle = lat * RADIANS_PER_DEGREE;
  return Math.asinh(Math.tan(angle)) - e * Math.atanh(e * Math.sin(angle));
}

/** Inverts ψ(φ) by fixed-point iteration, of which each pass gains two digits or more. */
function toLatitude(e: number, isometric: number): number {
  let angle = Math.atan(Math.sinh(isometric));
  for (let pass = 0; e > 0 && pass < 5; pass++) {
    angle = Math.atan(Math.sinh(isometric + e * Math.atanh(e * Math.sin(angle))));
  }
  return angle / RADIANS_PER_DEGREE;
}

/** @param trueNorth The true pole lies on this rotated longitude. */
function invertRotatedPole(poleLon: number, poleLat: number, trueNorth: number): InverseProjection {
  const [cosPole, sinPole] = [Math.cos, Math.sin].map((f) => f(poleLat * RADIANS_PER_DEGREE));
  return (x, y) => {
    const [lon, lat] = [(x - trueNorth) * RADIANS_PER_DEGREE, y * RADIANS_PER_DEGREE];
    const [ahead, across] = [Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon)];
    const up = Math.sin(lat);
    const outward = ahead * sinPole - up * cosPole;
    return [
      unwrapLon(poleLon + 180 + Math.atan2(across, outward) / RADIANS_PER_DEGREE, 0),
      Math.atan2(ahead * cosPole + up * sinPole, Math.hypot(across, outward)) / RADIANS_PER_DEGREE,
    ];
  };
}
