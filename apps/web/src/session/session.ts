import { idSchema } from '@seamend/core/contracts';
import { z } from 'zod';
import { create } from 'zustand';
import { COLOUR_MAP_NAMES } from '../scene/colour-maps.ts';
import { LAYER_NAMES } from '../scene/layers.ts';

const lon = z.number().min(-720).max(720);
const lat = z.number().min(-90).max(90);
const optional = <Schema extends z.ZodType>(schema: Schema): z.ZodCatch<z.ZodOptional<Schema>> =>
  schema.optional().catch(undefined);

export const optionValues = z
  .record(z.string(), z.union([z.string(), z.number(), z.boolean()]).optional())
  .catch({});

/** The tabs that have data of their own. */
export const TOOL_NAMES = ['drifters', 'plume'] as const;
export type ToolName = (typeof TOOL_NAMES)[number];

/** All that lives in the page's address. A value that makes no sense there becomes its default. */
export const sharedState = z.object({
  tab: z.enum(['restore', 'trace', ...TOOL_NAMES, 'jobs', 'help']).catch('restore'),
  input: optional(idSchema),
  job: optional(idSchema),
  /** The job that tries each method on the input. */
  validation: optional(idSchema),
  /** Only those that the user has set. */
  options: optionValues,
  trace: optional(idSchema),
  traceOptions: optionValues,
  /** The job of the Plume tab. */
  plume: optional(idSchema),
  plumeInput: optional(idSchema),
  plumeOptions: optionValues,
  /** Its clock, in milliseconds since 1970. Without it, the time of the answer or the last ping. */
  plumeTime: optional(z.number()),
  plumeLayer: z.enum(['speed', 'uncertainty', 'none']).catch('speed'),
  /** Whether a trace shows its map of FTLE, where it has one, and not its paths. */
  ftleMap: z.boolean().catch(true),
  showing: z.enum(['input', 'result']).catch('result'),
  /** The clock, as ISO 8601, so that it means the same in whatever is on the globe. */
  time: optional(z.string()),
  layer: z.enum(LAYER_NAMES).catch('speed'),
  colours: optional(z.enum(COLOUR_MAP_NAMES)),
  range: optional(z.tuple([z.number(), z.number()]).refine(([least, most]) => least < most)),
  arrows: z.boolean().catch(true),
  streaks: z.boolean().catch(false),
  outline: z.boolean().catch(true),
  hatch: z.boolean().catch(true),
  /** Where the original gives way to the result, as a share of the globe's width. */
  swipe: optional(z.number().min(0).max(1)),
  flat: z.boolean().catch(false),
  /** The centre, and the km across the globe's longer side. Without it, the globe flies to the data. */
  camera: optional(z.tuple([lon, lat, z.number().positive()])),
  probe: optional(z.tuple([lon, lat])),
});

/** The parts of the state that hold a form's options. */
export const OPTION_KEYS = ['options', 'traceOptions', 'plumeOptions'] as const;

export type SharedState = z.output<typeof sharedState>;
export type Camera = NonNullable<SharedState['camera']>;
export type Position = [lon: number, lat: number];

export interface Session extends SharedState {
  /** The tool that has the stage, where the current field does not. It follows the tab. */
  stage: ToolName | undefined;
  playing: boolean;
  /** Whether the globe shows the newest frame of a running job, and not the clock's. */
  following: boolean;
  /** Whether the clock moves to the trace once its paths arrive. */
  awaitsPaths: boolean;
  drawingBox: boolean;
  panelOpen: boolean;
  /** Points spread over the part of the Earth that is in sight. None while its edge is. */
  inSight: Position[];
}

/** Every key is present, so that setting it clears whatever was there. */
export const DEFAULT_STATE = {
  ...Object.fromEntries(Object.keys(sharedState.shape).map((key) => [key, undefined])),
  ...sharedState.parse({}),
};

export const useSession = create<Session>(() => ({
  ...DEFAULT_STATE,
  stage: undefined,
  playing: false,
  following: false,
  awaitsPaths: false,
  drawingBox: false,
  panelOpen: true,
  inSight: [],
}));

export const update: (change: Partial<Session>) => void = useSession.setState;

useSession.subscribe(({ tab, stage, camera }, before) => {
  if (tab === before.tab || tab === 'jobs' || tab === 'help') return;
  const next = TOOL_NAMES.find((name) => name === tab);
  if (next === stage) return;
  // The camera goes to the data that now show, unless a link has just placed it.
  const place = camera === before.camera ? undefined : camera;
  update({ stage: next, camera: place, playing: false, drawingBox: false });
});

/** What no longer applies once other data is on the globe. */
export const FRESH_VIEW = {
  job: undefined,
  validation: undefined,
  trace: undefined,
  traceOptions: {},
  inSight: [],
  time: undefined,
  range: undefined,
  swipe: undefined,
  camera: undefined,
  probe: undefined,
  playing: false,
  following: false,
  drawingBox: false,
} satisfies Partial<Session>;
