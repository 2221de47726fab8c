import type { VariableRange, VelocityInfo } from '../../contracts/scan-report.ts';
import type { Variable } from '../../formats/dataset.ts';
import { readStandardName } from '../attributes.ts';
import { formatPythonFloat } from './number-text.ts';

export interface Moments {
  mean: number;
  deviation: number;
}

const computeMean = (values: ArrayLike<number> & Iterable<number>): number => {
  let sum = 0;
  for (const value of values) sum += value;
  return sum / values.length;
};

const dropMissing = (map: Float64Array): Float64Array => map.filter(Number.isFinite);

/** Of the values that are not missing. */
export function computeMoments(map: Float64Array): Moments {
  const values = dropMissing(map);
  const mean = computeMean(values);
  return { mean, deviation: Math.sqrt(computeMean(values.map((value) => (value - mean) ** 2))) };
}

/** @param frames The moments of the east and north components, in some frames. */
export function describeVelocity(
  components: readonly Variable[],
  frames: readonly Moments[][],
): VelocityInfo {
  const SPREAD = 4;
  const [east, north] = [0, 1].map((side) => ({
    mean: computeMean(frames.map((frame) => frame[side].mean)) || 0,
    deviation: computeMean(frames.map((frame) => frame[side].deviation)) || 0,
  }));
  const [eastName, northName] = components.map(readStandardName);
  const northWords = northName.split('_');
  return {
    EastVelocityName: components[0].name,
    NorthVelocityName: components[1].name,
    EastVelocityStandardName: eastName,
    NorthVelocityStandardName: northName,
    VelocityStandardName: eastName
      .split('_')
      .filter((word, i) => word === northWords[i])
      .join('_'),
    MinEastVelocity: formatPythonFloat(east.mean - SPREAD * east.deviation),
    MaxEastVelocity: formatPythonFloat(east.mean + SPREAD * east.deviation),
    MinNorthVelocity: formatPythonFloat(north.mean - SPREAD * north.deviation),
    MaxNorthVelocity: formatPythonFloat(north.mean + SPREAD * north.deviation),
    TypicalVelocitySpeed: formatPythonFloat(
      SPREAD * Math.hypot(east.mean, east.deviation, north.mean, north.deviation),
    ),
  };
}

/** The 0.5% and 99.5% points of the values of some maps, taken as they stand. */
export function describeRange(name: string, maps: readonly Float64Array[]): VariableRange {
  const TAIL = 0.005;
  const values = Float64Array.from(maps.flatMap((map) => Array.from(dropMissing(map)))).sort();
  const quantile = (share: number): string =>
    values.length > 0 ? formatPythonFloat(values[Math.round(share * (values.length - 1))]) : 'nan';
  return { VarName: name, MinValue: quantile(TAIL), MaxValue: quantile(1 - TAIL) };
}
