import { join } from 'node:path';
import { changeSpec, currentSpec } from './current-spec.ts';
import { scratchFolder } from './environment.ts';
import { writeTestFolder, readField } from './reading.ts';

export type Files = Parameters<typeof writeTestFolder>[1];

export const netcdf = (body: string, location = '') =>
  `<netcdf location="${location}">${body}</netcdf>`;
export const members = (...names: string[]) => names.map((name) => netcdf('', name)).join('');
export const aggregation = (type: string, body: string) =>
  `<aggregation type="${type}" dimName="time">${body}</aggregation>`;
export const joinExistingNcml = (body: string, edits = '') =>
  netcdf(edits + aggregation('joinExisting', body));
export const variable = (name: string, body: string, more = '') =>
  `<variable name="${name}" ${more}>${body}</variable>`;
export const units = (value: string) => `<attribute name="units" value="${value}"/>`;
export const HOURS = units('hours since 2020-03-01');

export const scratch = scratchFolder();
export const writeNcml = (text: string, files: Files) =>
  join(writeTestFolder(scratch, { ...files, 'x.ncml': text }), 'x.ncml');
export const read = (text: string, files: Files) => readField(writeNcml(text, files));

export const packed = changeSpec(
  currentSpec([2], {
    type: 'int16',
    gap: -32767,
    pack: (value) => value * 64,
    attributes: { scale_factor: 1 / 64 },
  }),
  { time: { values: [0], attributes: { units: 'days since 2020-03-01 02:00' } } },
);
export const HALVES = { 'a.nc': currentSpec([0, 1]), 'b.nc': packed };
const flat = { dimensions: ['lat', 'lon'] };
export const makeTimelessMap = (hour: number) =>
  changeSpec(currentSpec([hour]), { u: flat, v: flat, time: undefined });
export const MAPS = {
  'm0.nc': makeTimelessMap(0),
  'm1.nc': makeTimelessMap(1),
  'm2.nc': makeTimelessMap(2),
};
