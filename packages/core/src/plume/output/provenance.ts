import { basename } from 'node:path';
import { formatFlags } from '../../contracts/option-table.ts';
import { plumeOptions, type PlumeOptions } from '../../contracts/plume-options.ts';
import type { PlumeSummary } from '../../contracts/plume-summary.ts';
import { STEP_MS } from '../../field/time-axis.ts';
import { formatCommand } from '../../field/cf-output/history.ts';
import { methodAttributes } from '../../formats/netcdf4/method-attributes.ts';
import type { OutputAttributes, OutputVariable } from '../../formats/netcdf4/writer.ts';
import type { Grid } from '../../geo/grid.ts';
import { VERSION } from '../../version.ts';
import { formatIsoTime } from '../schedule.ts';

/** Raised when a reader of earlier outputs would need to change. */
export const FORMAT_VERSION = 1;

/** What every output tells of its making. */
export interface PlumeProvenance {
  inputs: readonly string[];
  options: PlumeOptions;
  summary: Pick<PlumeSummary, 'fitted' | 'tides' | 'warnings'>;
}

/** With no folder and no credentials. */
const publicName = (path: string): string =>
  basename(path.replace(/\?.*/s, '').replace(/^.*@/s, ''));

const redactOptions = (options: PlumeOptions): PlumeOptions => ({
  ...options,
  wind: options.wind && publicName(options.wind),
  drifters: options.drifters && publicName(options.drifters),
});

/** The command that would predict the same again. */
export const formatPlumeCommand = ({ inputs, options }: PlumeProvenance): string =>
  formatCommand('plume', inputs.map(publicName), formatFlags(plumeOptions, redactOptions(options)));

export function globalAttributes(title: string, facts: PlumeProvenance): OutputAttributes {
  const { inputs, options, summary } = facts;
  const now = formatIsoTime(1000 * Math.floor(Date.now() / 1000));
  const warnings = summary.warnings.map((warning) => `seamend warning: ${warning}`);
  const { depth, layerBottom = depth } = options;
  return {
    Conventions: 'CF-1.10',
    title,
    source: inputs.map(publicName).join(', ') || "Seamend's synthetic survey",
    history: [formatPlumeCommand(facts), ...warnings].map((line) => `${now} ${line}`).join('\n'),
    date_created: now,
    geospatial_vertical_min: Float64Array.of(depth),
    geospatial_vertical_max: Float64Array.of(layerBottom),
    geospatial_vertical_positive: 'down',
    seamend_version: VERSION,
    seamend_format: Int32Array.of(FORMAT_VERSION),
    seamend_options: JSON.stringify(redactOptions(options)),
    seamend_tides: summary.tides.join(' '),
    ...methodAttributes(summary.fitted, options.land),
  };
}

export const TIME_ATTRIBUTES = { units: 'seconds since 1970-01-01 00:00:00', calendar: 'standard' };
export const LON_ATTRIBUTES = { standard_name: 'longitude', units: 'degrees_east' };
export const LAT_ATTRIBUTES = { standard_name: 'latitude', units: 'degrees_north' };

const axis = (
  name: string,
  values: ArrayLike<number>,
  attributes: OutputAttributes,
): OutputVariable => ({
  type: 'float64',
  dimensions: [name],
  values,
  attributes,
});

export const timeAxis = (times: readonly number[]): OutputVariable =>
  axis(
    'time',
    times.map((time) => time / STEP_MS.seconds),
    { standard_name: 'time', ...TIME_ATTRIBUTES, axis: 'T' },
  );

export const gridAxes = ({ lon, lat }: Grid): Record<string, OutputVariable> => ({
  lat: axis('lat', lat, { ...LAT_ATTRIBUTES, axis: 'Y' }),
  lon: axis('lon', lon, { ...LON_ATTRIBUTES, axis: 'X' }),
});
