import { MASK } from '../contracts/mask.ts';
import { formatFlags } from '../contracts/option-table.ts';
import { restoreOptions, type RestoreOptions } from '../contracts/options.ts';
import type { FittedParameter } from '../contracts/progress.ts';
import { readStandardName } from '../field/attributes.ts';
import type { CurrentField } from '../field/current-field.ts';
import { STEP_MS, formatTimeUnits } from '../field/time-axis.ts';
import { formatTimestamp } from '../field/timestamp.ts';
import { readCredit } from '../field/cf-output/credit.ts';
import { readAttributeText } from '../formats/dataset.ts';
import { formatCommand } from '../field/cf-output/history.ts';
import { methodAttributes } from '../formats/netcdf4/method-attributes.ts';
import type { OutputAttributes, OutputLayout, OutputVariable } from '../formats/netcdf4/writer.ts';
import { computeGridBounds, type Grid } from '../geo/grid.ts';
import { VERSION } from '../version.ts';
import { LAYER_NAMES, MEMBER_NAMES } from './restored-frame.ts';

/** Raised when a reader of earlier outputs would need to change. */
const FORMAT_VERSION = 1;

const METHOD_REFERENCES = {
  spacetime: 'Local kriging in space and time, with a covariance fitted to the series',
  transport:
    'Ameli, S. and Shadden, S. C. (2019), A transport method for restoring incomplete ocean current measurements, JGR Oceans 124, 227-242, doi:10.1029/2018JC014254',
};

export interface OutputDescription {
  field: CurrentField;
  grid: Grid;
  /** The inputs, with no folder and no credentials. */
  inputs: readonly string[];
  options: RestoreOptions;
  fitted: readonly FittedParameter[];
  warnings: Iterable<string>;
}

/** The dimensions and variables of a restored file. */
export function defineRestoredLayout(
  field: CurrentField,
  grid: Grid,
  options: RestoreOptions,
): OutputLayout {
  const { step, epoch, calendar } = field.timeScale;
  const dimensions = grid.curvilinear ? ['time', 'y', 'x'] : ['time', 'lat', 'lon'];
  const coordinates = grid.curvilinear ? 'lat lon' : undefined;
  const blank = field.precision === 'float32' ? Float32Array.of(NaN) : Float64Array.of(NaN);
  const hasErrors = options.method === 'spacetime' || options.uncertainty;
  const velocity = (side: 0 | 1): OutputVariable => ({
    type: field.precision,
    dimensions,
    attributes: {
      _FillValue: blank,
      ...describeComponent(field, side),
      units: field.unit.label,
      coordinates,
      ancillary_variables: hasErrors ? `mask ${LAYER_NAMES[2 + side]}` : 'mask',
    },
  });
  const error = (side: 0 | 1): OutputVariable => ({
    type: 'float32',
    dimensions,
    attributes: {
      _FillValue: Float32Array.of(NaN),
      standard_name: `${describeComponent(field, side).standard_name} standard_error`,
      long_name: `standard deviation of the error of ${LAYER_NAMES[side]}`,
      units: field.unit.label,
      coordinates,
      comment: options.uncertainty
        ? 'On measured cells, the stated error. In gaps, the spread of the ensemble.'
        : 'Of the difference from what would have been measured, so zero on measured cells.',
    },
  });
  // For one frame, the members have restoreio's three dimensions.
  const members = (side: 0 | 1): OutputVariable => ({
    type: field.precision,
    dimensions: ['sample', ...dimensions.slice(field.times.length === 1 ? 1 : 0)],
    // With a standard name, a reader could take them for the velocity itself.
    attributes: {
      ...velocity(side).attributes,
      standard_name: undefined,
      ancillary_variables: undefined,
    },
  });
  return {
    unlimited: 'time',
    variables: {
      time: {
        type: 'float64',
        dimensions: ['time'],
        values: field.times.map((time) => (time - epoch) / STEP_MS[step]),
        attributes: {
          standard_name: 'time',
          units: formatTimeUnits(field.timeScale),
          calendar,
          axis: 'T',
        },
      },
      ...positionVariables(grid),
      east_vel: velocity(0),
      north_vel: velocity(1),
      ...(hasErrors && { east_err: error(0), north_err: error(1) }),
      ...(options.writeMembers && {
        sample: indexVariable('sample', options.members + 1, 'member, of which 0 is unperturbed'),
        [MEMBER_NAMES[0]]: members(0),
        [MEMBER_NAMES[1]]: members(1),
      }),
      mask: {
        type: 'int8',
        dimensions,
        attributes: {
          long_name: 'origin of the velocity',
          flag_values: Int8Array.from(Object.values(MASK)),
          flag_meanings: Object.keys(MASK).join(' '),
          coordinates,
        },
      },
    },
  };
}

const indexVariable = (name: string, length: number, long_name: string): OutputVariable => ({
  type: 'int32',
  dimensions: [name],
  values: Int32Array.from({ length }, (_, i) => i),
  attributes: { long_name, units: '1' },
});

function positionVariables(grid: Grid): Record<string, OutputVariable> {
  const position = (
    name: 'lon' | 'lat',
    standard_name: string,
    units: string,
    axis: string,
  ): OutputVariable => ({
    type: 'float64',
    dimensions: grid.curvilinear ? ['y', 'x'] : [name],
    // A cell outside the grid stays without a position, or a later job would take it as real.
    values: grid[name].map((value, cell) => (grid.outside?.[cell] ? NaN : value)),
    attributes: {
      _FillValue: grid.outside && Float64Array.of(NaN),
      standard_name,
      units,
      axis: grid.curvilinear ? undefined : axis,
    },
  });
  return {
    ...(grid.curvilinear && {
      y: indexVariable('y', grid.rows, 'row'),
      x: indexVariable('x', grid.columns, 'column'),
    }),
    lat: position('lat', 'latitude', 'degrees_north', 'Y'),
    lon: position('lon', 'longitude', 'degrees_east', 'X'),
  };
}

/** A component keeps the input's standard name, so that a geostrophic current stays one. */
function describeComponent(
  { origin, alongGrid }: CurrentField,
  side: 0 | 1,
): Record<'standard_name' | 'long_name', string> {
  const [axis, direction] = [['x', 'y'][side], ['eastward', 'northward'][side]];
  const stated = readStandardName(origin.components[side]);
  if (alongGrid) {
    return {
      standard_name: new RegExp(`(^|_)${axis}_`).test(stated)
        ? stated
        : `sea_water_${axis}_velocity`,
      long_name: `velocity along the grid's ${axis} axis, not ${direction}`,
    };
  }
  return {
    standard_name: stated.includes(direction) ? stated : `surface_${direction}_sea_water_velocity`,
    long_name: `${direction} velocity`,
  };
}

function describeInputs(inputs: readonly string[]): string {
  const names = [...new Set(inputs)];
  if (names.length <= 3) return names.join(' ');
  return `${names[0]} ... ${names[names.length - 1]} (${names.length} files)`;
}

export function describeRestoration({
  field,
  grid,
  inputs,
  options,
  fitted,
  warnings,
}: OutputDescription): OutputAttributes {
  const { attributes } = field.origin.dataset;
  const { west, east, south, north } = computeGridBounds(grid);
  const timeAt = (index: number): string =>
    `${formatTimestamp(field.times[index], field.timeScale.calendar)}Z`;
  const now = `${new Date().toISOString().slice(0, 19)}Z`;
  const history = [
    readAttributeText(attributes, 'history'),
    `${now} ${formatCommand('restore', inputs, formatFlags(restoreOptions, options))}`,
    ...Array.from(warnings, (warning) => `${now} seamend warning: ${warning}`),
  ];
  return {
    Conventions: 'CF-1.10',
    title: `${readAttributeText(attributes, 'title') ?? field.origin.dataset.name}, with gaps filled`,
    source: describeInputs(inputs),
    history: history.filter(Boolean).join('\n'),
    date_created: now,
    ...readCredit(field.origin.dataset),
    cdm_data_type: 'Grid',
    geospatial_lat_min: Float64Array.of(south),
    geospatial_lat_max: Float64Array.of(north),
    geospatial_lon_min: Float64Array.of(west),
    geospatial_lon_max: Float64Array.of(east),
    time_coverage_start: timeAt(0),
    time_coverage_end: timeAt(field.times.length - 1),
    seamend_version: VERSION,
    seamend_format: Int32Array.of(FORMAT_VERSION),
    seamend_options: JSON.stringify(options),
    seamend_method: METHOD_REFERENCES[options.method],
    ...methodAttributes(fitted, options.land),
  };
}
