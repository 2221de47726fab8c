import {
  describeOptions,
  plumeOptions,
  type JobStatus,
  type Options,
  type SurveyView,
} from '@seamend/core/contracts';
import { submitJob } from '../jobs/job-actions.ts';
import { withoutDefaults } from '../options/options.ts';
import { update, useSession } from '../session/session.ts';
import { setClock, setView } from './view.ts';

/** The form is made from the same table as the command line and the YAML files. */
export const PLUME_OPTIONS = describeOptions(plumeOptions);

/** The option that says what is made of each further file, and so stands beside it. */
export const BESIDE_FILES = { wind: 'windage', drifters: 'assimilate' } as const;

export const ownOptions = (options: Options): Options => withoutDefaults(options, PLUME_OPTIONS);

/** What a job was asked, as the form would hold it. */
export const formOf = ({ input, options }: Pick<JobStatus, 'input' | 'options'>): Form => ({
  plumeInput: options.synthetic ? undefined : input.id,
  plumeOptions: ownOptions(options),
});

export interface Form {
  plumeInput?: string;
  plumeOptions: Options;
}

export function setOptions(change: Options): void {
  update({ plumeOptions: ownOptions({ ...useSession.getState().plumeOptions, ...change }) });
}

/** Turns to other data, to which the prediction on show no longer belongs. */
export function openForm(form: Form): void {
  update({ plumeInput: undefined, ...form, plume: undefined, camera: undefined });
  setClock(undefined);
  setView({ aim: 'plume' });
}

/** As the option `start` takes it, to the second. */
export const startText = (time: number): string => new Date(time).toISOString().slice(0, 19);

/** What stands in for a start that is not set. A real drifter has its own. */
export function usualStartOf(
  { time }: SurveyView['track'],
  { dyeMinutes = 0 }: Options,
): string | undefined {
  const start = new Date(time[time.length - 1] - 60_000 * Number(dyeMinutes)).getTime();
  return Number.isNaN(start) ? undefined : startText(start);
}

export const chosenDrifters = ({ fromDrifter = '' }: Options): string[] =>
  String(fromDrifter)
    .split(',')
    .map((id) => id.trim())
    .filter(Boolean);

export function toggleDrifter(id: string): void {
  const chosen = chosenDrifters(useSession.getState().plumeOptions);
  const next = chosen.includes(id) ? chosen.filter((other) => other !== id) : [...chosen, id];
  setOptions({ fromDrifter: next.join() || undefined });
}

export function showPlume(id: string): void {
  update({ plume: id });
  setClock(undefined);
  setView({ aim: 'plume' });
}

/** Starts a job on what the form holds at this moment. */
export async function predict(): Promise<void> {
  const { plumeInput, plumeOptions: options } = useSession.getState();
  showPlume(
    await submitJob({ kind: 'plume', input: plumeInput ? { id: plumeInput } : undefined, options }),
  );
}
