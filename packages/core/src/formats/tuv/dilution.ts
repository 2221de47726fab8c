import { unwrapLon, RADIANS_PER_DEGREE } from '../../geo/sphere.ts';
import { sum } from '../../numerics/statistics.ts';
import type { Totals } from './totals.ts';

/** A radial velocity usually has this error in m/s, and so does a total whose dilution is 1. */
const RADIAL_ERROR = 0.08;
/** CODAR writes this where it could not work a value out. */
export const UNKNOWN_VALUE = 999;

/** This dilution of precision (GDOP) is worked out from the other columns of a file. */
interface DilutionEstimate {
  /** The method is worded as the end of a sentence that starts with what the file lacks. */
  method: string;
  values: Float64Array;
}

/** Most totals have no GDOP column. This is the best that their other columns allow, if any. */
export function estimateDilution(totals: Totals): DilutionEstimate | undefined {
  const { columns, sites, metresPerSecond } = totals;
  const [lon, lat, eastError, northError] = ['LOND', 'LATD', 'UQAL', 'VQAL'].map((code) =>
    columns.get(code),
  );
  if (!lon || !lat) return undefined;
  // The column SnCN has the number of radials that site n gave to each vector.
  const contributions = [...columns].flatMap(([code, radials]) => {
    const site = /^S(\d+)CN?$/.exec(code)?.[1];
    return site && radials.some(Boolean) ? { site: sites.get(Number(site)), radials } : [];
  });

  if (contributions.length > 0 && contributions.every(({ site }) => site)) {
    const values = lon.map((_, row) =>
      computeDilution(
        contributions.map(({ site = [NaN, NaN], radials }) => ({
          bearing: findBearing([lon[row], lat[row]], site),
          radials: radials[row],
        })),
      ),
    );
    return { method: 'it is worked out from the positions of the sites and their radials', values };
  }
  if (eastError && northError) {
    const values = eastError.map((east, row) =>
      Math.max(east, northError[row]) >= UNKNOWN_VALUE
        ? NaN
        : (Math.hypot(east, northError[row]) * metresPerSecond) / RADIAL_ERROR,
    );
    const method = `it is estimated as the stated error over a radial error of ${RADIAL_ERROR} m/s`;
    return { method, values };
  }
  if (contributions.length === 0) return undefined;
  return {
    method:
      "the least that each cell's numbers of radials allow is used, so cells where the beams cross at a narrow angle may still pass",
    values: lon.map((_, row) => boundDilution(contributions.map(({ radials }) => radials[row]))),
  };
}

/** Returns the direction of the great circle from one position to another, in radians from north. */
function findBearing(from: number[], to: number[]): number {
  const [lat0, lat1, east] = [from[1], to[1], unwrapLon(to[0], from[0]) - from[0]].map(
    (degrees) => degrees * RADIANS_PER_DEGREE,
  );
  return Math.atan2(
    Math.sin(east) * Math.cos(lat1),
    Math.cos(lat0) * Math.sin(lat1) - Math.sin(lat0) * Math.cos(lat1) * Math.cos(east),
  );
}

/** Computes √trace (AᵀA)⁻¹, where A has the unit vector of each radial as a row. */
function computeDilution(beams: { bearing: number; radials: number }[]): number {
  let [trace, determinant] = [0, 0];
  beams.forEach(({ bearing, radials }, i) => {
    trace += radials;
    for (const other of beams.slice(0, i)) {
      determinant += radials * other.radials * Math.sin(bearing - other.bearing) ** 2;
    }
  });
  return Math.sqrt(trace / determinant);
}

/**
 * Computes the dilution at the best possible bearings. The two eigenvalues of AᵀA add up to the
 * number of radials, and the larger is at least the number from any one site.
 */
function boundDilution(radials: number[]): number {
  const total = sum(radials);
  const larger = Math.max(total / 2, ...radials);
  return Math.sqrt(1 / larger + 1 / (total - larger));
}
