import type { WindOptions } from '../contracts/adcp-options.ts';
import { SeamendError } from '../contracts/errors.ts';
import { parseOptions } from '../contracts/option-table.ts';
import { readOptions } from '../contracts/options.ts';
import {
  numericAttribute,
  plainNameOf,
  standardNameOf,
  textAttribute,
  unitsOf,
} from '../field/attributes.ts';
import { isReal } from '../field/calendar.ts';
import { fieldOf, type CurrentField } from '../field/current-field.ts';
import { decodingOf } from '../field/decoding.ts';
import { griddedVariables } from '../field/find-velocity.ts';
import type { Member } from '../field/member.ts';
import {
  projectionOf,
  withProjectedPositions,
  withStandardName,
} from '../field/projected-positions.ts';
import { openSeries } from '../field/series.ts';
import { METRES_PER_SECOND, parseSpeedUnit } from '../field/speed-unit.ts';
import type { VelocityReader } from '../field/velocity-reader.ts';
import type { Dataset, OpenContext, Variable } from '../formats/dataset.ts';
import { withVariables } from '../formats/views.ts';
import { cellCount, latOf, lonOf, type Grid } from '../geo/grid.ts';
import { chartComponents } from './components.ts';
import { sample } from './sampling.ts';
import { covers, isoTimeAt, periodOf, timeAt, type Timeline } from './timeline.ts';
import { pairReader, withReaders } from './variables.ts';

/** Standard names and then plain ones, in lower case, best first. */
const NAMES = [
  ['eastward_wind', 'northward_wind'],
  ['x_wind', 'y_wind'],
  ['u10', 'v10'],
  ['u10m', 'v10m'],
  ['10u', '10v'],
  ['uwnd', 'vwnd'],
  ['uwind', 'vwind'],
  ['u_wind', 'v_wind'],
  ['wind_u', 'wind_v'],
  ['air_u', 'air_v'],
  ['ugrd10m', 'vgrd10m'],
  ['ugrd_10maboveground', 'vgrd_10maboveground'],
  ['u_wind_height_above_ground', 'v_wind_height_above_ground'],
  ['u-component_of_wind_height_above_ground', 'v-component_of_wind_height_above_ground'],
  ['u', 'v'],
];

const EAST_NAMES = { grid: 'x_wind', earth: 'eastward_wind' };

/** No wind is this fast, in m/s, so such a value marks a gap. */
export const IMPOSSIBLE_WIND = 95;

/** The wind of some datasets in m/s, east and north, interpolated to the cells of `grid`. */
export async function windOn(
  grid: Grid,
  datasets: readonly Dataset[],
  timeline: Timeline,
  context: OpenContext,
): Promise<CurrentField> {
  const field = await openWind(datasets, undefined, context);
  checkTimes(field, timeline);
  return regridded(field, grid);
}

/**
 * The wind of some datasets in m/s, on their own grid.
 * @param axes Along which its components point, whatever the datasets say.
 */
export async function openWind(
  datasets: readonly Dataset[],
  axes: WindOptions['windAxes'],
  context: OpenContext,
): Promise<CurrentField> {
  const warn = (message: string): void => {
    if (!/not a current|components follow the grid/.test(message)) context.warn(`Wind: ${message}`);
  };
  const [east, north] = windVariables(datasets[0]);
  const names = { eastVariable: east.name, northVariable: north.name };
  const along = axes ?? axesOf(datasets[0], east, warn);
  const members: Dataset[] = [];
  for (const dataset of datasets) {
    const stored = dataset.variables.get(east.name);
    const map = stored && along ? withStandardName(stored, EAST_NAMES[along]) : stored;
    members.push(
      map ? await withProjectedPositions(withVariables(dataset, [map]), map, context) : dataset,
    );
  }
  const series = await openSeries(members, parseOptions(readOptions, names), { ...context, warn });
  return fieldOf(
    withReaders(series, (member) => windReader(member, context)),
    {},
    context,
  );
}

/** What a weather model's conventions tell, where CF's names do not or are overruled. */
function axesOf(
  dataset: Dataset,
  east: Variable,
  warn: OpenContext['warn'],
): WindOptions['windAxes'] {
  const flag = numericAttribute(east, 'GRIB_uvRelativeToGrid')?.values[0];
  if (flag !== undefined) return flag ? 'grid' : 'earth';
  const meaning = `${standardNameOf(east)} ${textAttribute(east, 'long_name', 'description') ?? ''}`;
  if (/east|zonal|earth|x_wind/i.test(meaning)) return undefined;
  if (!projectionOf(dataset, east) && !dataset.attributes.has('MAP_PROJ')) return undefined;
  warn(
    `${east.name} is taken to follow its projected grid, as in NAM and WRF, and is turned to east and north.`,
  );
  return 'grid';
}

/** A wind, interpolated to the cells of another grid and turned to east and north. */
export function regridded(field: CurrentField, grid: Grid): CurrentField {
  const toChart = chartComponents(field);
  return {
    ...field,
    grid,
    alongGrid: false,
    async read({ start, count }) {
      const frames = [];
      for (let index = start; index < start + count; index++) {
        const [own] = await field.read({ start: index, count: 1 });
        const frame = {
          east: new Float64Array(cellCount(grid)),
          north: new Float64Array(cellCount(grid)),
        };
        let cell = 0;
        for (const wind of sample(field.grid, toChart(own), cellCount(grid), (at) => [
          lonOf(grid, at),
          latOf(grid, at),
        ])) {
          frame.east[cell] = wind.east;
          frame.north[cell++] = wind.north;
        }
        frames.push(frame);
      }
      return frames;
    },
  };
}

function windVariables(dataset: Dataset): Variable[] {
  const offered = griddedVariables(dataset);
  const isCurrent = (variable: Variable): boolean => standardNameOf(variable).includes('sea_water');
  const [byStandardName, byName] = [standardNameOf, plainNameOf].map((keyOf) =>
    NAMES.map((pair) =>
      pair.map((name) => offered.filter((each) => keyOf(each) === name && !isCurrent(each))),
    ),
  );
  const found = [...byStandardName, ...byName].find((pair) =>
    pair.every((each) => each.length === 1),
  );
  if (found) return found.flat();
  throw new SeamendError(
    'variable-not-found',
    `${dataset.name} has no single pair of variables known as the wind, such as eastward_wind and northward_wind, or u10 and v10.`,
    { option: 'wind' },
  );
}

/** The reader of currents would take a fresh breeze for a wrong unit or a marker of gaps. */
function windReader(member: Member, context: OpenContext): VelocityReader {
  const pair = member.components.map((variable): [Variable, (stored: number) => number] => {
    const { decode } = decodingOf(variable, context);
    const { metresPerSecond } = parseSpeedUnit(unitsOf(variable) ?? '') ?? member.velocity.unit;
    const toSpeed = (stored: number): number => {
      const speed = decode(stored) * metresPerSecond;
      return Math.abs(speed) < IMPOSSIBLE_WIND ? speed : NaN;
    };
    return [variable, toSpeed];
  });
  return { ...pairReader(member, pair, context), unit: METRES_PER_SECOND };
}

function checkTimes(wind: CurrentField, timeline: Timeline): void {
  const { calendar } = wind.timeScale;
  if (calendar !== timeline.calendar && !(isReal(calendar) && isReal(timeline.calendar))) {
    throw new SeamendError(
      'members-differ',
      `The calendar of the wind is ${calendar}, not ${timeline.calendar} like the current's.`,
      { option: 'wind' },
    );
  }
  const missed = [0, timeline.duration].find((elapsed) => !covers(wind, timeAt(timeline, elapsed)));
  if (missed === undefined) return;
  throw new SeamendError(
    'invalid-option',
    `There is no wind at ${isoTimeAt(timeline, missed)}; it runs ${periodOf(wind)}.`,
    { option: 'wind' },
  );
}
