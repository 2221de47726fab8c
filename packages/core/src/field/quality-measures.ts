// These functions interpret the measures of quality that radars give beside their currents.
import type { Variable } from '../formats/dataset.ts';
import { RADIANS_PER_DEGREE } from '../geo/sphere.ts';
import { normaliseName, readTextAttribute, readUnits } from './attributes.ts';

/** Returns whether a value is all nines, such as 9.99 or 999, which radars write for "unknown". */
export const isNines = (value: number): boolean =>
  value > 9 && /^(9\.99+|99+(\.9+)?)$/.test(String(Number(value.toPrecision(6))));

const describe = (variable: Variable): string =>
  `${normaliseName(variable)} ${readTextAttribute(variable, 'long_name') ?? ''}`;

export const isDilution = (variable: Variable): boolean => /dop|dilution/i.test(describe(variable));

/**
 * Returns whether the variable is the ratio of error variance to signal variance, from 0 (good) to
 * 1 (no information), as totals by optimal interpolation have it.
 */
export const isNormalisedVariance = (variable: Variable): boolean =>
  /normali[sz]ed/i.test(describe(variable));

/** IMOS gives the angle between the beams under the name GDOP. */
export const isBeamAngle = (variable: Variable): boolean => /^deg/i.test(readUnits(variable) ?? '');

/** Converts a variable's values to a dilution of precision, or NaN if unknown or impossible. */
export function createDilutionConverter(variable: Variable): (value: number) => number {
  if (!isBeamAngle(variable)) return (value) => (value >= 0 && !isNines(value) ? value : NaN);
  // Two beams of unit error that cross at θ give a total dilution of √2 / sin θ.
  return (angle) =>
    Math.abs(angle) <= 360 ? Math.SQRT2 / Math.abs(Math.sin(angle * RADIANS_PER_DEGREE)) : NaN;
}
