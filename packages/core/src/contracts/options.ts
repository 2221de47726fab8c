import { z } from 'zod';
import { option } from './option-table.ts';

const name = (): z.ZodOptional<z.ZodString> =>
  z.string().regex(/\S/, 'must not be blank').optional();
const longitude = (): z.ZodOptional<z.ZodNumber> => z.number().min(-360).max(720).optional();
const latitude = (): z.ZodOptional<z.ZodNumber> => z.number().min(-90).max(90).optional();
const time = (): z.ZodOptional<z.ZodString> =>
  z
    .string()
    .regex(/^\s*-?\d{1,4}-\d/, 'must be a time such as 2017-01-25T03:00:00')
    .optional();
const fileNumber = (): z.ZodOptional<z.ZodString> =>
  z
    .string()
    .regex(/^\d{1,15}$/, 'must be digits')
    .optional();

/** How to read the input. A scan takes these, and so does every job. */
export const readOptions = z.object({
  eastVariable: option(name(), {
    group: 'Variables',
    label: 'East variable',
    help: 'The eastward velocity. Needed only where its name is unknown or ambiguous.',
  }),
  northVariable: option(name(), {
    group: 'Variables',
    label: 'North variable',
    help: 'The northward velocity.',
  }),
  lonVariable: option(name(), {
    group: 'Variables',
    label: 'Longitude variable',
    help: 'The longitudes, with one or two dimensions.',
  }),
  latVariable: option(name(), {
    group: 'Variables',
    label: 'Latitude variable',
    help: 'The latitudes, with one or two dimensions.',
  }),
  timeVariable: option(name(), {
    group: 'Variables',
    label: 'Time variable',
    help: 'The time of each frame.',
  }),
  velocityUnit: option(name(), {
    group: 'Variables',
    label: 'Velocity unit',
    help: 'The true unit, such as cm/s, where the file gives none or a wrong one.',
  }),
  currentAxes: option(z.enum(['earth', 'grid']).optional(), {
    group: 'Variables',
    label: 'Current axes',
    help: 'On a turned or projected grid: whether the components point east and north (earth), or along the columns and rows (grid). Needed where the file does not say.',
  }),
  qualityFlags: option(z.boolean().default(false), {
    group: 'Quality',
    label: 'Honour quality flags',
    help: 'Treat cells that the provider flagged as suspect or bad as gaps.',
  }),
  maxDop: option(z.number().positive().optional(), {
    group: 'Quality',
    label: 'Largest dilution of precision',
    help: 'Treat cells with poorer radar geometry (total of both components) as gaps.',
  }),
  maxSpeed: option(z.number().positive().optional(), {
    group: 'Quality',
    label: 'Largest speed',
    unit: 'm/s',
    help: 'Treat faster cells as gaps.',
  }),
  minFileIndex: option(fileNumber(), {
    group: 'Numbered files',
    label: 'First file number',
    unsetBy: [''],
    short: 'I',
    help: 'Restore separate datasets whose names differ by a number, starting here. Gives a zip.',
  }),
  maxFileIndex: option(fileNumber(), {
    group: 'Numbered files',
    label: 'Last file number',
    unsetBy: [''],
    short: 'J',
    help: 'The number of the last dataset.',
  }),
});

/** Which part of the input to use. */
export const subsetOptions = z.object({
  minLon: option(longitude(), {
    group: 'Area',
    label: 'West',
    unsetBy: ['nan'],
    unit: '°E',
    help: 'The western edge. A box may cross the dateline.',
  }),
  maxLon: option(longitude(), {
    group: 'Area',
    label: 'East',
    unsetBy: ['nan'],
    unit: '°E',
    help: 'The eastern edge.',
  }),
  minLat: option(latitude(), {
    group: 'Area',
    label: 'South',
    unsetBy: ['nan'],
    unit: '°N',
    help: 'The southern edge.',
  }),
  maxLat: option(latitude(), {
    group: 'Area',
    label: 'North',
    unsetBy: ['nan'],
    unit: '°N',
    help: 'The northern edge.',
  }),
  minTime: option(time(), {
    group: 'Time',
    label: 'From',
    unsetBy: [''],
    unit: 'UTC',
    help: 'The start of a range of frames, such as 2017-01-25T03:00:00.',
  }),
  maxTime: option(time(), {
    group: 'Time',
    label: 'To',
    unsetBy: [''],
    unit: 'UTC',
    help: 'The end of the range.',
  }),
  time: option(time(), {
    group: 'Time',
    label: 'Single time',
    unsetBy: [''],
    unit: 'UTC',
    short: 't',
    help: 'Only the frame nearest to this time, instead of a range.',
  }),
});

export const METHODS = ['spacetime', 'transport'] as const;
export type Method = (typeof METHODS)[number];

const fillOptions = z.object({
  convexHull: option(z.boolean().default(false), {
    group: 'Gaps',
    label: 'Convex hull',
    short: 'c',
    help: 'Fill all that a rubber band around the measurements would enclose. Otherwise the outline is concave and follows them closely.',
  }),
  radiusKm: option(z.number().positive().optional(), {
    group: 'Gaps',
    label: 'Hull radius',
    unit: 'km',
    help: 'The concave outline bridges openings narrower than twice this. Three cells by default.',
  }),
  alpha: option(z.number().positive().optional(), {
    group: 'Gaps',
    label: 'Alpha',
    unit: '1/degrees',
    short: 'a',
    unsetBy: ['-1', '-1.0'],
    help: 'The hull radius as restoreio gives it: 20 means 5.6 km.',
  }),
  land: option(z.enum(['off', 'accurate', 'fast']).default('fast'), {
    group: 'Gaps',
    label: 'Land',
    short: 'L',
    aliases: { 0: 'off', 1: 'accurate', 2: 'fast', 3: 'accurate' },
    help: 'Land is never filled. The fast coastline is good to about 600 m, the accurate one to about 100 m, and both to about 2 km in lakes.',
  }),
  fillCoast: option(z.boolean().default(false), {
    group: 'Gaps',
    label: 'Extend to the coast',
    short: 'l',
    help: 'Also fill the water between the measurements and the coast, where the velocity falls to zero.',
  }),
  fillUsual: option(z.boolean().default(false), {
    group: 'Gaps',
    label: 'Fill the usual area',
    help: 'Also fill what the series covers at least half the time, where it lies outside a frame’s own hull.',
  }),
  fillFrames: option(z.boolean().default(false), {
    group: 'Gaps',
    label: 'Fill missing frames',
    help: 'Fill the usual area in frames that are empty, and add those that are absent. Needs the spacetime method.',
  }),
  method: option(z.enum(METHODS).default('spacetime'), {
    group: 'Method',
    label: 'Method',
    help: 'Spacetime also draws on the frames before and after, and gives error bars. Transport continues the contours of each frame into its gaps (Ameli and Shadden 2019).',
  }),
  diffusivity: option(z.number().min(0.1).default(20), {
    group: 'Method',
    label: 'Diffusivity',
    short: 'd',
    help: 'For transport: weighs diffusion against it. Lower follows the contours further; higher is smoother.',
  }),
  priors: option(z.string().optional(), {
    group: 'Method',
    label: 'Priors',
    isFile: true,
    help: 'For spacetime: a YAML file that replaces some of the default priors of its fit.',
  }),
  seed: option(
    z
      .int()
      .min(0)
      .max(2 ** 32 - 1)
      .default(0),
    {
      group: 'Method',
      label: 'Seed',
      help: 'Of the random numbers in the fit and the ensemble. The same seed gives the same result.',
    },
  ),
  refineGrid: option(z.int().min(1).max(32).default(1), {
    group: 'Method',
    label: 'Refine grid',
    unit: 'times',
    short: 'r',
    help: 'Interpolate the result onto a grid this many times finer.',
  }),
});

const ensembleOptions = z.object({
  uncertainty: option(z.boolean().default(false), {
    group: 'Ensemble',
    label: 'Ensemble',
    short: 'u',
    help: 'Perturb the measurements by their stated errors, and give the spread of the members. Transport takes a single time.',
  }),
  members: option(z.int().min(2).max(100_000).default(1000), {
    group: 'Ensemble',
    label: 'Members',
    short: 'e',
    help: 'How many perturbed members to draw.',
  }),
  modeShare: option(z.number().positive().max(1).default(1), {
    group: 'Ensemble',
    label: 'Share of modes',
    short: 'm',
    help: 'The share of the Karhunen–Loève modes to keep. Fewer give smoother perturbations.',
  }),
  kernelWidth: option(z.int().min(1).max(100).default(5), {
    group: 'Ensemble',
    label: 'Correlation window',
    unit: 'cells',
    short: 'w',
    help: 'The longest lag from which the correlation of the errors is estimated.',
  }),
  errorScale: option(z.number().positive().default(0.08), {
    group: 'Ensemble',
    label: 'Error scale',
    unit: 'm/s',
    short: 'E',
    help: 'The error for a dilution of precision of 1. Errors that are stated as speeds are taken as they are.',
  }),
  writeMembers: option(z.boolean().default(false), {
    group: 'Ensemble',
    label: 'Write members',
    short: 'W',
    help: 'Write every member to the output. Member 0 is unperturbed.',
  }),
});

/** Rules between options: the one at fault, and what it must or cannot do. */
function conflictIn(given: Partial<RestoreOptions>): [keyof RestoreOptions, string] | undefined {
  const { minLat = -Infinity, maxLat = Infinity, minLon, maxLon } = given;
  if ((given.minFileIndex === undefined) !== (given.maxFileIndex === undefined)) {
    const absent = given.minFileIndex === undefined ? 'minFileIndex' : 'maxFileIndex';
    return [absent, 'is needed too, since numbered files have a first and a last number'];
  }
  if (given.time !== undefined && (given.minTime ?? given.maxTime) !== undefined) {
    return ['time', 'cannot be combined with a range of times'];
  }
  if (minLat >= maxLat) return ['minLat', `must be below the northern edge, ${maxLat}`];
  if (minLon !== undefined && minLon === maxLon)
    return ['minLon', 'must differ from the eastern edge'];
  if (given.alpha !== undefined && given.radiusKm !== undefined) {
    return ['alpha', 'cannot be combined with a hull radius in km, since both set the same thing'];
  }
  if (given.fillCoast && given.land === 'off') {
    return ['fillCoast', 'needs a coastline, but land is off'];
  }
  if (given.method === 'transport' && given.fillFrames) {
    return ['fillFrames', 'needs the spacetime method, since transport sees one frame at a time'];
  }
  if (given.method === 'transport' && given.priors !== undefined) {
    return ['priors', 'need the spacetime method, since transport fits nothing'];
  }
  if (given.writeMembers && !given.uncertainty) {
    return ['writeMembers', 'needs an ensemble ({option:uncertainty})'];
  }
  return undefined;
}

function checkConflicts(given: Partial<RestoreOptions>, context: z.RefinementCtx): void {
  const conflict = conflictIn(given);
  if (conflict) context.addIssue({ code: 'custom', path: [conflict[0]], message: conflict[1] });
}

const restoreTable = z.object({
  ...subsetOptions.shape,
  ...fillOptions.shape,
  ...ensembleOptions.shape,
  ...readOptions.shape,
});

export const scanOptions = readOptions
  .extend({
    otherVariables: option(name(), {
      group: 'Variables',
      label: 'Other variables',
      unsetBy: [''],
      short: 'O',
      help: 'Also report the range of these maps, named with commas between.',
    }),
  })
  .superRefine(checkConflicts);
/** A validation tries each method, on the input's own grid and frames. */
export const validateOptions = z
  .object({
    ...subsetOptions.shape,
    ...fillOptions.omit({ method: true, refineGrid: true, fillFrames: true }).shape,
    ...readOptions.shape,
  })
  .superRefine(checkConflicts);
export const restoreOptions = restoreTable.superRefine(checkConflicts);

export type ReadOptions = z.output<typeof readOptions>;
export type SubsetOptions = z.output<typeof subsetOptions>;
export type RestoreOptions = z.output<typeof restoreTable>;

/** A broken rule between options: the option at fault, and what it must or cannot do. */
export type Conflict = [option: string, problem: string];

export function findInputConflict(
  given: Partial<ReadOptions & SubsetOptions>,
): Conflict | undefined {
  const { minLat = -Infinity, maxLat = Infinity, minLon, maxLon } = given;
  if ((given.minFileIndex === undefined) !== (given.maxFileIndex === undefined)) {
    const absent = given.minFileIndex === undefined ? 'minFileIndex' : 'maxFileIndex';
    return [absent, 'is needed too, since numbered files have a first and a last number'];
  }
  if (given.time !== undefined && (given.minTime ?? given.maxTime) !== undefined) {
    return ['time', 'cannot be combined with a range of times'];
  }
  if (minLat >= maxLat) return ['minLat', `must be below the northern edge, ${maxLat}`];
  if (minLon !== undefined && minLon === maxLon)
    return ['minLon', 'must differ from the eastern edge'];
  return undefined;
}

/** Turns a search for a conflict into a refinement of a schema. */
export function refuseConflicts<Given>(
  findConflict: (given: Given) => Conflict | undefined,
): (given: Given, context: z.RefinementCtx) => void {
  return (given, context) => {
    const conflict = findConflict(given);
    if (conflict) context.addIssue({ code: 'custom', path: [conflict[0]], message: conflict[1] });
  };
}
