import type { VariableRange, VelocityInfo } from '../../contracts/scan-report.ts';
import type { Variable } from '../../formats/dataset.ts';
import { mean } from '../../numerics/statistics.ts';
import { readStandardName } from '../attributes.ts';
import { formatPythonFloat } from './number-text.ts';

export interface Moments {
  mean: number;
  deviation: number;
}

const dropMissing = (map: Float64Array): Float64Array => map.filter(Number.isFinite);

/** Computes the mean and the standard deviation of the values that are not missing. */
export function computeMoments(map: Float64Array): Moments {
  const values = dropMissing(map);
  const average = mean(values);
  const variance = mean(values.map((value) => (value - average) ** 2));
  return { mean: average, deviation: Math.sqrt(variance) };
}

/** @param frames Each holds the moments of the east and north components in one frame. */
export function describeVelocity(
  components: readonly Variable[],
  frames: readonly Moments[][],
): VelocityInfo {
  const DEVIATIONS = 4;
  const [east, north] = [0, 1].map((side) => ({
    mean: mean(frames.map((frame) => frame[side].mean)) || 0,
    deviation: mean(frames.map((frame) => frame[side].deviation)) || 0,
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
    MinEastVelocity: formatPythonFloat(east.mean - DEVIATIONS * east.deviation),
    MaxEastVelocity: formatPythonFloat(east.mean + DEVIATIONS * east.deviation),
    MinNorthVelocity: formatPythonFloat(north.mean - DEVIATIONS * north.deviation),
    MaxNorthVelocity: formatPythonFloat(north.mean + DEVIATIONS * north.deviation),
    TypicalVelocitySpeed: formatPythonFloat(
      DEVIATIONS * Math.hypot(east.mean, east.deviation, north.mean, north.deviation),
    ),
  };
}

/** Reports the 0.5% and 99.5% quantiles of some maps, without interpolation. */
export function describeRange(name: string, maps: readonly Float64Array[]): VariableRange {
  const TAIL = 0.005;
  const values = Float64Array.from(maps.flatMap((map) => Array.from(dropMissing(map)))).sort();
  const quantile = (share: number): string =>
    values.length > 0 ? formatPythonFloat(values[Math.round(share * (values.length - 1))]) : 'nan';
  return { VarName: name, MinValue: quantile(TAIL), MaxValue: quantile(1 - TAIL) };
}
