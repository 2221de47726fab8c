import { z } from 'zod';
import { windOptions } from './adcp-options.ts';
import { referToOption } from './messages.ts';
import { option } from './option-table.ts';
import { readOptions, refuseConflicts, subsetOptions, type Conflict } from './options.ts';

const MAX_SEED = 2 ** 32 - 1;

const text = (): z.ZodOptional<z.ZodString> =>
  z.string().regex(/\S/, 'must not be blank').optional();

const releaseOptions = z.object({
  points: option(text(), {
    group: 'Release',
    label: 'Points',
    help: 'Where to release, as "lon,lat" or "lon,lat;lon,lat". With no points, seeds or box, a grid covers the whole domain.',
  }),
  seeds: option(z.string().optional(), {
    group: 'Release',
    label: 'Seeds',
    isFile: true,
    extension: 'csv',
    help: 'A CSV file of points, with the columns lon and lat.',
  }),
  box: option(text(), {
    group: 'Release',
    label: 'Box',
    help: 'Release a grid over "west,south,east,north", in degrees. It may cross the dateline.',
  }),
  spacingKm: option(z.number().positive().optional(), {
    group: 'Release',
    label: 'Spacing',
    unit: 'km',
    help: 'Between the points of a grid. One cell of the data by default.',
  }),
  copies: option(z.int().min(1).default(1), {
    group: 'Release',
    label: 'Particles at each point',
    help: 'More than one needs a diffusivity to spread them. From 20, regions of arrival are drawn.',
  }),
  releaseEvery: option(z.number().min(0.1).optional(), {
    group: 'Release',
    label: 'Release again every',
    unit: 'minutes',
    help: 'Makes the release continuous.',
  }),
  releaseHours: option(z.number().positive().optional(), {
    group: 'Release',
    label: 'Release for',
    unit: 'hours',
    help: 'How long a continuous release lasts. Until the end by default.',
  }),
});

const timeOptions = z.object({
  start: option(text(), {
    group: 'Time',
    label: 'Start',
    unit: 'UTC',
    help: 'Such as 2017-01-25T03:00:00. The first frame by default, or the last when going backward.',
  }),
  hours: option(z.number().min(-1e6).max(1e6).optional(), {
    group: 'Time',
    label: 'Duration',
    unit: 'hours',
    help: 'Negative to go backward. Until the last frame by default.',
  }),
  steady: option(z.boolean().default(false), {
    group: 'Time',
    label: 'Hold the current steady',
    help: 'Keep the current as it is at the start, for however long. A single map needs this.',
  }),
});

const motionOptions = z.object({
  integrator: option(z.enum(['rk4', 'adaptive']).default('rk4'), {
    group: 'Motion',
    label: 'Integrator',
    help: 'Classical Runge–Kutta, or Dormand–Prince with steps that shorten to meet a tolerance.',
  }),
  interpolation: option(z.enum(['bicubic', 'bilinear']).default('bicubic'), {
    group: 'Motion',
    label: 'Interpolation',
    help: 'In space. Bicubic is more accurate and has smooth gradients; bilinear is faster.',
  }),
  step: option(z.number().min(0.01).optional(), {
    group: 'Motion',
    label: 'Longest step',
    unit: 'minutes',
    help: 'By default, short enough that no particle can jump a cell.',
  }),
  tolerance: option(z.number().min(1e-6).default(0.01), {
    group: 'Motion',
    label: 'Tolerance',
    unit: 'm',
    help: 'For the adaptive integrator: the error allowed in one step.',
  }),
  diffusivity: option(z.number().min(0).max(1e6).default(0), {
    group: 'Motion',
    label: 'Diffusivity',
    unit: 'm²/s',
    help: 'Adds a random walk, for eddies that are smaller than a cell.',
  }),
  memoryHours: option(z.number().positive().max(1e4).optional(), {
    group: 'Motion',
    label: 'Memory',
    unit: 'hours',
    help: 'Makes the walk a random flight, whose velocity persists for this long.',
  }),
  seed: option(z.int().min(0).max(MAX_SEED).default(0), {
    group: 'Motion',
    label: 'Random seed',
    help: 'The same seed gives the same walk.',
  }),
  wind: option(text(), {
    group: 'Wind',
    label: 'Wind',
    isInput: true,
    help: 'A file, folder or URL of the wind at 10 m, on any grid that covers the current.',
  }),
  windage: option(z.number().positive().max(100).optional(), {
    group: 'Wind',
    label: 'Windage',
    unit: '%',
    help: 'The share of the wind that is added to the current.',
  }),
  windAxes: windOptions.shape.windAxes,
  windDirection: option(windOptions.shape.windDirection.unwrap().optional(), {
    group: 'Wind',
    label: 'Sense of the direction',
    help: 'Of a wind given as speed and direction: where it blows from or towards. By default as the file says, or else from.',
  }),
  ensemble: option(z.boolean().default(false), {
    group: 'Ensemble',
    label: 'Trace the ensemble',
    short: 'u',
    help: 'Trace through each member that a restoration wrote, and give the regions of arrival.',
  }),
  members: option(z.int().min(1).optional(), {
    group: 'Ensemble',
    label: 'Members',
    short: 'e',
    help: 'Use only this many perturbed members.',
  }),
});

const outputOptions = z.object({
  every: option(z.number().min(0.01).default(60), {
    group: 'Output',
    label: 'Record every',
    unit: 'minutes',
    help: 'The time between the positions that are written. The end is always written.',
  }),
  format: option(z.enum(['netcdf', 'csv', 'geojson']).optional(), {
    group: 'Output',
    label: 'Format',
    help: 'By default, that of the output’s extension, or else NetCDF-4.',
  }),
  ftle: option(z.boolean().default(false), {
    group: 'Output',
    label: 'FTLE',
    help: 'Both finite-time Lyapunov exponents, from the release to each time.',
  }),
  velocityGradient: option(z.boolean().default(false), {
    group: 'Output',
    label: 'Velocity gradient',
    help: 'The gradient of the velocity along each path.',
  }),
});

const traceTable = z.object({
  ...releaseOptions.shape,
  ...timeOptions.shape,
  ...outputOptions.shape,
  ...motionOptions.shape,
  ...subsetOptions.omit({ time: true, minTime: true, maxTime: true }).shape,
  ...readOptions.omit({ minFileIndex: true, maxFileIndex: true }).shape,
});

export type TraceOptions = z.output<typeof traceTable>;

/** Checks the rules between options, and returns the first one at fault with what it needs. */
function findConflict(given: TraceOptions): Conflict | undefined {
  const has = (name: keyof TraceOptions): boolean => given[name] !== undefined;
  const { hours = 1, minLat = -Infinity, maxLat = Infinity } = given;
  const places = (['points', 'seeds', 'box'] as const).filter(has);
  if (places.length > 1) return [places[1], `cannot be combined with ${referToOption(places[0])}`];
  if (has('spacingKm') && (has('points') || has('seeds')))
    return ['spacingKm', 'is for a grid, not for listed points'];
  if (Math.abs(hours) < 1 / 3600)
    return ['hours', 'must be at least a second, forward or backward'];
  if (given.steady && !has('hours'))
    return ['hours', 'is needed, since a steady current has no last frame'];
  if (has('releaseHours') && !has('releaseEvery'))
    return ['releaseHours', 'needs a continuous release ({option:releaseEvery})'];
  if (given.copies > 1 && !given.diffusivity)
    return ['copies', 'needs a diffusivity, or they would all take the same path'];
  if (has('memoryHours') && !given.diffusivity) return ['memoryHours', 'needs a diffusivity'];
  if (has('wind') && !has('windage'))
    return ['windage', 'is needed with a wind, since it depends on what drifts'];
  if (has('windage') && !has('wind')) return ['windage', 'needs a wind ({option:wind})'];
  if (has('members') && !given.ensemble)
    return ['members', 'needs an ensemble ({option:ensemble})'];
  return minLat >= maxLat ? ['minLat', 'must be below the northern edge'] : undefined;
}

export const traceOptions = traceTable.superRefine(refuseConflicts(findConflict));
