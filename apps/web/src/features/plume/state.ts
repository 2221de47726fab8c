import {
  describeOptions,
  idSchema,
  MS_PER_MINUTE,
  plumeOptions,
  type Options,
  type SurveyView,
} from '@seamend/core/contracts';
import { z } from 'zod';
import { withoutDefaults } from '../../forms/options.ts';
import { submitJob, type SubmittedJob } from '../../jobs/jobs.ts';
import { flyToData } from '../../map/map-state.ts';
import { setPlaying } from '../../timeline/playback.tsx';
import { createUrlStore, jobField, optionalField, optionsField } from '../../url/url-store.ts';

export type ProfileComponent = 'east' | 'north' | 'speed';

const TRANSIENT: { component: ProfileComponent; cameraTarget: 'plume' | 'survey' } = {
  component: 'east',
  /** The camera flies to this once there is a prediction. */
  cameraTarget: 'plume',
};

export const usePlumeState = createUrlStore(
  {
    plume: jobField,
    plumeInput: optionalField(idSchema),
    plumeOptions: optionsField,
    /** The clock is in milliseconds since 1970. Unset, it shows the answer's time or the last ping. */
    plumeTime: optionalField(z.number()),
    plumeLayer: z.enum(['speed', 'uncertainty', 'none']).catch('speed'),
  },
  TRANSIENT,
  ['plumeTime'],
);

export type PlumeState = ReturnType<typeof usePlumeState.getState>;

export const updatePlume: (change: Partial<PlumeState>) => void = usePlumeState.setState;

export function setPlumeTime(plumeTime: number | undefined, isPlaying = false): void {
  updatePlume({ plumeTime });
  setPlaying(isPlaying);
}

/** The form is made from the same table as the command line and the YAML files. */
export const PLUME_OPTIONS = describeOptions(plumeOptions);

/** These options say what is made of each optional file, and so stand beside it. */
export const FILE_OPTIONS = { wind: 'windage', drifters: 'assimilate' } as const;

export const toFormOptions = (options: Options): Options => withoutDefaults(options, PLUME_OPTIONS);

export const toForm = ({ input, options }: SubmittedJob): Form => ({
  plumeInput: options.synthetic ? undefined : input.id,
  plumeOptions: toFormOptions(options),
});

export interface Form {
  plumeInput?: string;
  plumeOptions: Options;
}

export function setOptions(change: Options): void {
  updatePlume({
    plumeOptions: toFormOptions({ ...usePlumeState.getState().plumeOptions, ...change }),
  });
}

/** Turns to other data, to which the prediction on show no longer belongs. */
export function openForm(form: Form): void {
  updatePlume({ plumeInput: undefined, ...form, plume: undefined, cameraTarget: 'plume' });
  flyToData();
  setPlumeTime(undefined);
}

/** Writes a time as the option `start` takes it, to the second. */
export const formatStart = (time: number): string => new Date(time).toISOString().slice(0, 19);

/** Finds the start that applies when none is set. A real drifter has its own. */
export function findDefaultStart(
  { time }: SurveyView['track'],
  { dyeMinutes = 0 }: Options,
): string | undefined {
  const start = new Date(time[time.length - 1] - MS_PER_MINUTE * Number(dyeMinutes)).getTime();
  return Number.isNaN(start) ? undefined : formatStart(start);
}

export const listChosenDrifters = ({ fromDrifter = '' }: Options): string[] =>
  String(fromDrifter)
    .split(',')
    .map((id) => id.trim())
    .filter(Boolean);

export function toggleDrifter(id: string): void {
  const chosen = listChosenDrifters(usePlumeState.getState().plumeOptions);
  const next = chosen.includes(id) ? chosen.filter((other) => other !== id) : [...chosen, id];
  setOptions({ fromDrifter: next.join() || undefined });
}

export function showPlume(id: string): void {
  updatePlume({ plume: id, cameraTarget: 'plume' });
  setPlumeTime(undefined);
}

export async function predict(): Promise<void> {
  const { plumeInput, plumeOptions: options } = usePlumeState.getState();
  showPlume(
    await submitJob({ kind: 'plume', input: plumeInput ? { id: plumeInput } : undefined, options }),
  );
}
