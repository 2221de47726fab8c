import type { WindOptions } from '../../contracts/adcp-options.ts';
import { SeamendError } from '../../contracts/errors.ts';
import { parseOptions } from '../../contracts/option-table.ts';
import { readOptions } from '../../contracts/options.ts';
import type { Warn } from '../../contracts/warnings.ts';
import { assembleFrames } from '../../field/assemble.ts';
import {
  readNumericAttribute,
  readStandardName,
  readTextAttribute,
  readUnits,
  withAttribute,
} from '../../field/attributes.ts';
import { joinComponentFiles, type VectorFile } from '../../field/component-files.ts';
import { extractField, type CurrentField } from '../../field/current-field.ts';
import { createDecoder } from '../../field/decoding.ts';
import { blankOutside } from '../../field/outside-cells.ts';
import { findGridMapping, withProjectedPositions } from '../../field/projected-positions.ts';
import {
  createPairReader,
  replaceReaders,
  type DecodedVariable,
} from '../../field/replace-readers.ts';
import type { SeriesFile } from '../../field/series-file.ts';
import { concatenateDatasets } from '../../field/series.ts';
import { resolveComponents, type PolarConvention } from '../../field/speed-and-direction.ts';
import { METRES_PER_SECOND, parseSpeedUnit } from '../../field/speed-unit.ts';
import type { VelocityReader } from '../../field/velocity-reader.ts';
import type { Dataset, OpenContext, Variable } from '../../formats/dataset.ts';
import { withVariables } from '../../formats/derived-variables.ts';
import { cellCount, cellLat, cellLon, type Grid } from '../../geo/grid.ts';
import type { Pair } from '../map-projection.ts';
import { createVelocityProjector } from '../project-velocity.ts';
import { sampleVelocity } from '../sampling.ts';
import { findWinds } from './find-wind.ts';

/** The user's choices about a wind overrule its files. */
type WindOverrides = Pick<WindOptions, 'windAxes' | 'windDirection'>;

const EAST_NAMES = { grid: 'x_wind', earth: 'eastward_wind' };

/** No wind is this fast, in m/s, so such a value marks a gap. */
export const IMPOSSIBLE_WIND = 95;

/** Opens a wind in m/s on its own grid. */
export async function openWind(
  datasets: readonly Dataset[],
  overrides: WindOverrides,
  jobContext: OpenContext,
): Promise<CurrentField> {
  const warn: Warn = (code, template) => {
    // These two warnings are meant for a current. `inferWindAxes` reports the axes of a wind.
    if (code === 'not-a-current' || code === 'components-follow-grid') return;
    jobContext.warn(code, `Wind: ${template.replace('{option:currentAxes}', '{option:windAxes}')}`);
  };
  const context = { ...jobContext, warn };
  const files: VectorFile[] = [];
  for (const file of await findWinds(await assembleFrames(datasets, undefined, context), context)) {
    const map = file.parts[0] ?? file.parts[1];
    const dataset = map ? await withProjectedPositions(file.dataset, map, context) : file.dataset;
    const [first, second] = file.parts.map((part) => part && dataset.variables.get(part.name));
    files.push({ ...file, dataset, parts: [first, second] });
  }
  const joined = await joinComponentFiles(files, parseOptions(readOptions, {}), context);
  const resolved = joined.map((file) => resolveWind(file, overrides, context));
  // The first file's names stand for the wind of each, whatever the others call theirs.
  const [eastVariable, northVariable] = resolved[0].components.map(({ name }) => name);
  const renamed = resolved.map(({ dataset, components: [east, north] }) =>
    withVariables(dataset, [
      { ...east, name: eastVariable },
      { ...north, name: northVariable },
    ]),
  );
  const options = parseOptions(readOptions, { eastVariable, northVariable });
  const series = await concatenateDatasets(renamed, options, context);
  const winds = replaceReaders(series, (file) =>
    blankOutside(createWindReader(file, context), series.grid),
  );
  return extractField(winds, {}, jobContext);
}

/** Resolves a wind into components. The first one's standard name tells which way they point. */
function resolveWind(
  { dataset, parts: [first, second], isPolar }: VectorFile,
  { windAxes, windDirection }: WindOverrides,
  context: OpenContext,
): { dataset: Dataset; components: [Variable, Variable] } {
  if (!first || !second) {
    const onlyPart = first ?? second;
    const fault = onlyPart
      ? `has ${onlyPart.name}, but the other part of that wind is in no file`
      : 'has no variables known as the wind, such as eastward_wind and northward_wind, u10 and v10, or wind_speed and wind_from_direction';
    throw new SeamendError('variable-not-found', `${dataset.name} ${fault}.`, { option: 'wind' });
  }
  const { metresPerSecond } = parseSpeedUnit(readUnits(first) ?? '') ?? METRES_PER_SECOND;
  const convention: PolarConvention = {
    standardNames: ['eastward_wind', 'northward_wind'],
    chosenSense: windDirection,
    usualSense: 'from',
    assumption:
      'from is assumed, as in weather reports, unless {option:windDirection} says otherwise',
    isMarker: (speed) => speed * metresPerSecond >= IMPOSSIBLE_WIND,
  };
  const wind = isPolar
    ? resolveComponents(dataset, [first, second], convention, context)
    : { dataset, components: [first, second] };
  const [east, north] = wind.components;
  const axes = windAxes ?? inferWindAxes(dataset, east, context);
  const labelled = axes ? withAttribute(east, 'standard_name', EAST_NAMES[axes]) : east;
  return { dataset: wind.dataset, components: [labelled, north] };
}

/** Infers the axes from a weather model's conventions, which can overrule CF's names. */
function inferWindAxes(
  dataset: Dataset,
  east: Variable,
  context: OpenContext,
): WindOptions['windAxes'] {
  const flag = readNumericAttribute(east, 'GRIB_uvRelativeToGrid')?.values[0];
  if (flag !== undefined) return flag ? 'grid' : 'earth';
  const meaning = `${readStandardName(east)} ${readTextAttribute(east, 'long_name', 'description') ?? ''}`;
  // `followsGrid` judges these words against the grid itself, when the maps are opened.
  if (/east|zonal|x_wind/i.test(meaning)) return undefined;
  if (/earth/i.test(meaning)) return 'earth';
  if (!findGridMapping(dataset, east) && !dataset.attributes.has('MAP_PROJ')) return undefined;
  context.warn(
    'assumed-direction',
    `${east.name} is taken to follow its projected grid, as in NAM and WRF, and is turned to east and north, unless {option:windAxes} earth says otherwise.`,
  );
  return 'grid';
}

/** Interpolates a wind to the cells of another grid, and rotates it to east and north. */
export function regridWind(field: CurrentField, grid: Grid): CurrentField {
  const project = createVelocityProjector(field);
  const cells = cellCount(grid);
  const locate = (cell: number): Pair => [cellLon(grid, cell), cellLat(grid, cell)];
  return {
    ...field,
    grid,
    alongGrid: false,
    async read({ start, count }) {
      const frames = [];
      for (let index = start; index < start + count; index++) {
        const [own] = await field.read({ start: index, count: 1 });
        const frame = { east: new Float64Array(cells), north: new Float64Array(cells) };
        let cell = 0;
        for (const wind of sampleVelocity(field.grid, project(own), cells, locate)) {
          frame.east[cell] = wind.east;
          frame.north[cell++] = wind.north;
        }
        frames.push(frame);
      }
      return frames;
    },
  };
}

/** The reader of currents would take a fresh breeze for a wrong unit or a marker of gaps. */
function createWindReader(file: SeriesFile, context: OpenContext): VelocityReader {
  const pair = file.components.map((variable): DecodedVariable => {
    const { decode } = createDecoder(variable, context);
    const { metresPerSecond } = parseSpeedUnit(readUnits(variable) ?? '') ?? file.velocity.unit;
    const toSpeed = (stored: number): number => {
      const speed = decode(stored) * metresPerSecond;
      return Math.abs(speed) < IMPOSSIBLE_WIND ? speed : NaN;
    };
    return [variable, toSpeed];
  });
  return { ...createPairReader(file, pair, context), unit: METRES_PER_SECOND };
}
