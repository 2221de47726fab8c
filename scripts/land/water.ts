import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import type { GeometryCollection, MultiPolygon, Polygon, Position } from 'geojson';
import simplify from 'simplify-js';
import { KM_PER_DEGREE, RADIANS_PER_DEGREE } from '../../packages/core/src/geo/sphere.ts';

/** Clipper works in whole numbers. This many to a degree make a unit of about 0.1 m. */
export const UNITS_PER_DEGREE = 1e6;
export const UNITS_PER_KM = UNITS_PER_DEGREE / KM_PER_DEGREE;

/** The source's lakes and rivers are too coarse to place a smaller island, and make false ones. */
const ISLET_KM2 = 1;

/** A ring is a closed outline, in units east of 180°W and south of the north pole. */
export type Ring = { x: number; y: number }[];

/** The shore of a sea, lake or river has a positive area, and each of its islands a negative one. */
export interface WaterBody {
  rings: Ring[];
  areaKm2: number;
}

/** Reads one of the extracts of OpenStreetMap, without the bodies that are smaller than a limit. */
export async function readWater(
  kind: 'seas' | 'lakes' | 'rivers',
  leastKm2: number,
): Promise<WaterBody[]> {
  const path = fileURLToPath(import.meta.resolve(`@geo-maps/earth-${kind}-100m/map.geo.json`));
  const { geometries } = JSON.parse(await readFile(path, 'utf8')) as GeometryCollection<
    Polygon | MultiPolygon
  >;
  return geometries
    .flatMap((shape) => (shape.type === 'Polygon' ? [shape.coordinates] : shape.coordinates))
    .flatMap((polygon) => {
      const areaKm2 = measureAreaKm2(polygon[0]);
      if (areaKm2 < leastKm2) return [];
      const kept = polygon.filter((ring) => kind === 'seas' || measureAreaKm2(ring) >= ISLET_KM2);
      return { rings: kept.map(convertRing), areaKm2 };
    });
}

/** Applies the shoelace formula in the cylindrical equal-area projection. */
function measureAreaKm2(ring: Position[]): number {
  let twice = 0;
  for (let i = 1; i < ring.length; i++) {
    const [[lon0, lat0], [lon1, lat1]] = [ring[i - 1], ring[i]];
    twice +=
      (lon1 - lon0) * (Math.sin(lat0 * RADIANS_PER_DEGREE) + Math.sin(lat1 * RADIANS_PER_DEGREE));
  }
  return ((Math.abs(twice) / 2) * KM_PER_DEGREE ** 2) / RADIANS_PER_DEGREE;
}

function convertRing(positions: Position[], index: number): Ring {
  const ring = positions.map(([lon, lat]) => ({
    x: Math.round((lon + 180) * UNITS_PER_DEGREE),
    y: Math.round((90 - lat) * UNITS_PER_DEGREE),
  }));
  return measureSignedArea(ring) > 0 === (index === 0) ? ring : ring.reverse();
}

export function measureSignedArea(ring: Ring): number {
  let twice = 0;
  for (let to = 0, from = ring.length - 1; to < ring.length; from = to++) {
    twice += (ring[from].x - ring[to].x) * (ring[from].y + ring[to].y);
  }
  return twice / 2;
}

/** Drops the points that move a shore by less than the tolerance, and the islets narrower than it. */
export function simplifyShores(bodies: WaterBody[], toleranceKm: number): Ring[] {
  const rings = bodies.flatMap((body) => body.rings);
  if (toleranceKm === 0) return rings;
  const tolerance = toleranceKm * UNITS_PER_KM;
  return rings
    .map((ring) => simplify(ring, tolerance, true))
    .filter((ring) => Math.abs(measureSignedArea(ring)) > tolerance ** 2);
}
