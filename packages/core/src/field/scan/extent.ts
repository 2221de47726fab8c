import type { SpaceInfo, TimeInfo, TimeParts } from '../../contracts/scan-report.ts';
import { computeGridBounds, type Grid } from '../../geo/grid.ts';
import { RADIANS_PER_DEGREE } from '../../geo/sphere.ts';
import type { Calendar } from '../calendar.ts';
import { padWithZeros, toCivilTime } from '../timestamp.ts';
import { formatPythonFloat, formatStoredFloat } from './number-text.ts';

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
