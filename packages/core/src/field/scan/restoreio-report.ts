// These are the parts of a scan that repeat restoreio's, in which every number is a string.
import type {
  SpaceInfo,
  TimeInfo,
  TimeParts,
  VariableRange,
  VelocityInfo,
} from '../../contracts/scan-report.ts';
import type { Variable } from '../../formats/dataset.ts';
import { computeGridBounds, type Grid } from '../../geo/grid.ts';
import { RADIANS_PER_DEGREE } from '../../geo/sphere.ts';
import { mean } from '../../numerics/statistics.ts';
import { readStandardName } from '../attributes.ts';
import type { Calendar } from '../calendar.ts';
import { padWithZeros, toCivilTime } from '../timestamp.ts';

/** Formats a number as Python prints a float, which is what readers of restoreio's scan expect. */
const formatPythonFloat = (value: number): string =>
  Number.isInteger(value) ? value.toFixed(1) : String(value);

/** Formats a number that was stored as a float32 in the fewest digits that identify it. */
function formatStoredFloat(value: number): string {
  for (let digits = 1; digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return formatPythonFloat(short);
  }
  return formatPythonFloat(value);
}

/** The scan of restoreio measures its ranges with this equatorial radius. */
const EQUATOR_METRES = 6_378_137;
/** The camera's view is this much wider than the data. */
const VIEW_SCALE = 1.4;

export function describeTimes(times: Float64Array, calendar: Calendar): TimeInfo {
  const splitTime = (time: number): TimeParts => {
    const { year, month, day, hour, minute, second, millisecond } = toCivilTime(time, calendar);
    return {
      Year: padWithZeros(year, 4),
      Month: padWithZeros(month, 2),
      Day: padWithZeros(day, 2),
      Hour: padWithZeros(hour, 2),
      Minute: padWithZeros(minute, 2),
      Second: padWithZeros(second, 2),
      Microsecond: padWithZeros(1000 * millisecond, 6),
    };
  };
  const [first, last] = [times[0], times[times.length - 1]];
  const seconds = Math.floor((last - first) / 1000);
  return {
    InitialTime: splitTime(first),
    FinalTime: splitTime(last),
    TimeDuration: {
      Day: String(Math.floor(seconds / 86_400)),
      Hour: padWithZeros(Math.floor(seconds / 3600) % 24, 2),
      Minute: padWithZeros(Math.floor(seconds / 60) % 60, 2),
      Second: padWithZeros(seconds % 60, 2),
    },
    TimeDurationInSeconds: formatPythonFloat(seconds),
    DatetimeSize: String(times.length),
  };
}

export function describeGrid(grid: Grid): SpaceInfo {
  const { west, east, south, north } = computeGridBounds(grid);
  const [width, height] = [Math.min(360, east - west), north - south];
  const [midLon, midLat] = [west + width / 2, south + height / 2];
  const metres = EQUATOR_METRES * RADIANS_PER_DEGREE;
  const lonRange = metres * width * Math.cos(midLat * RADIANS_PER_DEGREE);
  // The camera's margin shrinks to nothing as the data comes to cover the globe.
  const margin = (span: number, whole: number): number =>
    ((VIEW_SCALE - 1) / 2) * span * (1 - span / whole);
  const halfView = Math.min(90, width / 2 + margin(width, 360));
  return {
    DataResolution: {
      LongitudeResolution: String(grid.columns),
      LatitudeResolution: String(grid.rows),
    },
    DataBounds: {
      MinLatitude: formatStoredFloat(south),
      MidLatitude: formatPythonFloat(midLat),
      MaxLatitude: formatStoredFloat(north),
      MinLongitude: formatStoredFloat(west),
      MidLongitude: formatPythonFloat(midLon),
      MaxLongitude: formatStoredFloat(east),
    },
    DataRange: {
      LongitudeRange: formatPythonFloat(lonRange),
      LatitudeRange: formatPythonFloat(metres * height),
      ViewRange: formatPythonFloat(VIEW_SCALE * Math.min(lonRange, 2 * EQUATOR_METRES)),
      PitchAngle: formatPythonFloat(45 + 45 * Math.max(width / 360, height / 180)),
    },
    CameraBounds: {
      MinLatitude: formatPythonFloat(Math.max(-90, south - margin(height, 180))),
      MaxLatitude: formatPythonFloat(Math.min(90, north + margin(height, 180))),
      MinLongitude: formatPythonFloat(midLon - halfView),
      MaxLongitude: formatPythonFloat(midLon + halfView),
    },
  };
}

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
