import { z } from 'zod';
import { option } from './option-table.ts';
import { optionalText, tableOptions } from './table-options.ts';

const percent = z.number().min(0).max(100);

/** These options say how a survey's files are decoded. */
const surveyOptions = z.object({
  clockOffset: option(z.number().min(-1e6).max(1e6).optional(), {
    group: 'ADCP',
    label: 'Clock ahead of UTC by',
    unit: 'hours',
    help: 'Of the instrument. By default the navigation tells, and without any the clock is taken as UTC.',
  }),
  headingOffset: option(z.number().min(-360).max(360).default(0), {
    group: 'ADCP',
    label: 'Heading correction',
    unit: '°',
    help: 'Turns the measured velocities clockwise, for an alignment or a declination that the file lacks.',
  }),
  threeBeams: option(z.boolean().default(false), {
    group: 'ADCP',
    label: 'Solve from three beams',
    help: 'In raw data, where one beam is bad, even if the instrument was set not to. No error velocity checks the result.',
  }),
  transducerDepth: option(z.number().min(0).max(11_000).optional(), {
    group: 'ADCP',
    label: 'Transducer depth',
    unit: 'm',
    help: 'Below the surface. By default, as the file gives it.',
  }),
});

/** These options say how measured velocities become currents. */
const currentOptions = z.object({
  reference: option(z.enum(['auto', 'bottom', 'gps', 'none']).default('auto'), {
    group: 'ADCP',
    label: 'Ship’s motion',
    help: 'Removed by bottom track or by GPS. Auto takes bottom track where there is one, and GPS elsewhere. None is for an instrument at rest.',
  }),
  screen: option(z.boolean().default(true), {
    group: 'ADCP',
    label: 'Screening',
    help: 'Screening drops bins by percent good, error velocity and the side-lobe zone above the bottom.',
  }),
  minPercentGood: option(percent.default(50), {
    group: 'ADCP',
    label: 'Least percent good',
    unit: '%',
    help: 'The share of a bin’s pings that must have given a velocity.',
  }),
  maxErrorVelocity: option(z.number().positive().optional(), {
    group: 'ADCP',
    label: 'Greatest error velocity',
    unit: 'm/s',
    help: 'By default, five times its robust standard deviation over the survey.',
  }),
});

/** These options say how profiles become one current at each position along the track. */
export const layerOptions = z.object({
  depth: option(z.number().min(0).max(11_000).default(0), {
    group: 'Layer',
    label: 'Depth',
    unit: 'm',
    help: 'Of the current, or of the top of a layer. Above the first bin it is extrapolated.',
  }),
  layerBottom: option(z.number().positive().max(11_000).optional(), {
    group: 'Layer',
    label: 'Average down to',
    unit: 'm',
    help: 'Takes the mean of a layer in place of one depth.',
  }),
  extrapolation: option(z.enum(['constant', 'linear', 'quadratic']).default('constant'), {
    group: 'Layer',
    label: 'Towards the surface',
    help: 'Hold the top bin’s velocity, or extend a line or a parabola through the top four, which also magnifies their noise.',
  }),
  smoothMetres: option(z.number().min(0).max(1000).default(0), {
    group: 'Layer',
    label: 'Smooth in depth',
    unit: 'm',
    help: 'The standard deviation of a Gaussian window along each profile.',
  }),
  smoothMinutes: option(z.number().min(0).max(1440).default(0), {
    group: 'Layer',
    label: 'Smooth in time',
    unit: 'minutes',
    help: 'The standard deviation of a Gaussian window along the track. A fitted covariance needs none.',
  }),
  averageMinutes: option(z.number().min(0).max(1440).default(1), {
    group: 'Layer',
    label: 'Average over',
    unit: 'minutes',
    help: 'Ensembles that come faster than this, such as single pings, are averaged.',
  }),
});

const declareWindColumn = (label: string): z.ZodOptional<z.ZodString> =>
  option(optionalText(), {
    group: 'Wind table',
    label,
    help: 'Its name or number. Needed only where it is unknown or ambiguous.',
  });

export const windOptions = z.object({
  wind: option(optionalText(), {
    group: 'Wind',
    label: 'Wind',
    isInput: true,
    help: 'The wind at 10 m: NetCDF on any grid, or a table with times and either speed and direction or u and v.',
  }),
  windage: option(percent.optional(), {
    group: 'Wind',
    label: 'Windage',
    unit: '%',
    help: 'The share of the wind that is added to the current.',
  }),
  windAxes: option(z.enum(['earth', 'grid']).optional(), {
    group: 'Wind',
    label: 'Axes of a projected wind',
    help: 'Whether its components point east and north, or along its grid. By default, as the file says.',
  }),
  windUnit: option(z.enum(['m/s', 'knots', 'km/h', 'mph', '0.1m/s']).optional(), {
    group: 'Wind table',
    label: 'Unit of speed',
    help: 'Needed where the table does not name it.',
  }),
  windDirection: option(z.enum(['from', 'towards']).optional(), {
    group: 'Wind table',
    label: 'Sense of the direction',
    help: 'Whether it is where the wind blows from or towards. By default as its heading says, or else from.',
  }),
  windDirectionUnit: option(z.enum(['degrees', 'tens', 'radians']).optional(), {
    group: 'Wind table',
    label: 'Unit of direction',
    help: 'tens stands for tens of degrees, where 27 is 270°. Needed where the table leaves it in doubt.',
  }),
  windSpeedColumn: declareWindColumn('Speed column'),
  windDirectionColumn: declareWindColumn('Direction column'),
  windEastColumn: declareWindColumn('Eastward column'),
  windNorthColumn: declareWindColumn('Northward column'),
  ...tableOptions('wind', 'Wind table'),
});

/** These are the options of `seamend adcp`. */
export const adcpOptions = z.object({ ...currentOptions.shape, ...surveyOptions.shape });

/** These options turn a survey's files into the observations of a plume. */
export const preparationOptions = z.object({
  ...adcpOptions.shape,
  ...layerOptions.shape,
  ...windOptions.shape,
});

export type SurveyOptions = z.output<typeof surveyOptions>;
export type CurrentOptions = z.output<typeof currentOptions>;
export type LayerOptions = z.output<typeof layerOptions>;
export type WindOptions = z.output<typeof windOptions>;
type PreparationOptions = z.output<typeof preparationOptions>;

/** Finds an option that conflicts with another, and says what it must do. */
export function findPreparationConflict({
  depth,
  layerBottom,
  wind,
  windage,
}: PreparationOptions): [keyof PreparationOptions, string] | undefined {
  if (layerBottom !== undefined && layerBottom <= depth) {
    return ['layerBottom', 'must be below the top of the layer ({option:depth})'];
  }
  if (wind !== undefined && windage === undefined) {
    return ['windage', 'is needed with a wind, since it depends on what drifts'];
  }
  return undefined;
}
