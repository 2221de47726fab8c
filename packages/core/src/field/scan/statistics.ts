import type { VariableRange, VelocityInfo } from '../../contracts/scan-report.ts';
import type { Variable } from '../../formats/dataset.ts';
import { standardNameOf } from '../attributes.ts';
import { floatText } from './number-text.ts';

export interface Moments {
  mean: number;
  deviation: number;
}

const meanOf = (values: ArrayLike<number> & Iterable<number>): number => {
  let sum = 0;
  for (const value of values) sum += value;
  return sum / values.length;
};

const finiteOf = (map: Float64Array): Float64Array => map.filter(Number.isFinite);

/** Of the values that are not missing. */
export function momentsOf(map: Float64Array): Moments {
  const values = finiteOf(map);
  const mean = meanOf(values);
  return { mean, deviation: Math.sqrt(meanOf(values.map((value) => (value - mean) ** 2))) };
}

/** @param frames The moments of the east and north components, in some frames. */
export function velocityInfoOf(
  components: readonly Variable[],
  frames: readonly Moments[][],
): VelocityInfo {
  const SPREAD = 4;
  const [east, north] = [0, 1].map((side) => ({
    mean: meanOf(frames.map((frame) => frame[side].mean)) || 0,
    deviation: meanOf(frames.map((frame) => frame[side].deviation)) || 0,
  }));
  const [eastName, northName] = components.map(standardNameOf);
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
    MinEastVelocity: floatText(east.mean - SPREAD * east.deviation),
    MaxEastVelocity: floatText(east.mean + SPREAD * east.deviation),
    MinNorthVelocity: floatText(north.mean - SPREAD * north.deviation),
    MaxNorthVelocity: floatText(north.mean + SPREAD * north.deviation),
    TypicalVelocitySpeed: floatText(
      SPREAD * Math.hypot(east.mean, east.deviation, north.mean, north.deviation),
    ),
  };
}

/** The 0.5% and 99.5% points of the values of some maps, taken as they stand. */
export function rangeOf(name: string, maps: readonly Float64Array[]): VariableRange {
  const TAIL = 0.005;
  const values = Float64Array.from(maps.flatMap((map) => Array.from(finiteOf(map)))).sort();
  const quantile = (share: number): string =>
    values.length > 0 ? floatText(values[Math.round(share * (values.length - 1))]) : 'nan';
  return { VarName: name, MinValue: quantile(TAIL), MaxValue: quantile(1 - TAIL) };
}
