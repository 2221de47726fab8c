import type { FittedParameter } from '../../contracts/progress.ts';
import type { OutputAttributes } from '../../formats/netcdf4/writer.ts';
import type { Bounds } from '../../geo/grid.ts';
import { VERSION } from '../../version.ts';
import { formatHistory, type History } from './history.ts';

/** What an output says of itself. A part that is left out gives no attribute. */
interface OutputDescription {
  title: string;
  /** Each kind of output raises its own number when a reader of earlier files would need to change. */
  formatVersion: number;
  featureType?: 'trajectory';
  cdmDataType?: 'Grid';
  drifterId?: string;
  source?: string;
  history?: History;
  /** The input's licence and authors, as `readCredit` gives them. */
  credit?: OutputAttributes;
  bounds?: Bounds;
  depthRange?: [topMetres: number, bottomMetres: number];
  /** The earliest and the latest time, in ISO 8601. */
  period?: [start: string, end: string];
  /** Attributes that only this kind of output has. */
  specific?: OutputAttributes;
  options?: object;
  methodReference?: string;
  tidalConstituents?: readonly string[];
  fitted?: readonly FittedParameter[];
  /** Whether the coastline was used, whose licence asks for a credit. */
  usesCoastline?: boolean;
}

const asDouble = (value: number | undefined): Float64Array | undefined =>
  value === undefined ? undefined : Float64Array.of(value);

/** Builds the global attributes of every NetCDF file that Seamend writes, in the order of the file. */
export function buildGlobalAttributes(output: OutputDescription): OutputAttributes {
  const { history, bounds, depthRange, period, options } = output;
  const now = `${new Date().toISOString().slice(0, 19)}Z`;
  const attributes: OutputAttributes = {
    Conventions: 'CF-1.10',
    featureType: output.featureType,
    title: output.title,
    drifter_id: output.drifterId,
    source: output.source,
    history: history && formatHistory(history, now),
    date_created: history && now,
    ...output.credit,
    cdm_data_type: output.cdmDataType,
    geospatial_lat_min: asDouble(bounds?.south),
    geospatial_lat_max: asDouble(bounds?.north),
    geospatial_lon_min: asDouble(bounds?.west),
    geospatial_lon_max: asDouble(bounds?.east),
    geospatial_vertical_min: asDouble(depthRange?.[0]),
    geospatial_vertical_max: asDouble(depthRange?.[1]),
    geospatial_vertical_positive: depthRange && 'down',
    time_coverage_start: period?.[0],
    time_coverage_end: period?.[1],
    ...output.specific,
    seamend_version: VERSION,
    seamend_format: Int32Array.of(output.formatVersion),
    seamend_options: options && JSON.stringify(options),
    seamend_method: output.methodReference,
    seamend_tides: output.tidalConstituents?.join(' '),
    seamend_fit: output.fitted
      ?.map(({ name, value, unit }) => `${name} = ${value.toPrecision(4)} ${unit}`.trim())
      .join('\n'),
    seamend_coastline: output.usesCoastline ? '(c) OpenStreetMap contributors, ODbL' : undefined,
  };
  // An unset key would fix the place of an attribute that the caller appends.
  return Object.fromEntries(Object.entries(attributes).filter(([, value]) => value !== undefined));
}
