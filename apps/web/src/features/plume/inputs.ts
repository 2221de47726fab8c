import type { Options } from '@seamend/core/contracts';
import { create } from 'zustand';
import { createUploader } from '../../api/upload.ts';
import { dropOptions, listGroupOptions, pickOptions } from '../../forms/options.ts';
import { openForm, PLUME_OPTIONS, toFormOptions, updatePlume, usePlumeState } from './state.ts';

export type PlumeFile = 'survey' | 'wind' | 'drifters';

const listGroups = (...groups: string[]): string[] => listGroupOptions(PLUME_OPTIONS, groups);

/** These options were chosen with one file in mind, and may not suit the next. */
const CHOSEN_FOR: Record<PlumeFile, string[]> = {
  survey: [...listGroups('Release', 'ADCP', 'Map of the current'), 'assimilateUntil'],
  wind: [...listGroups('Wind table'), 'windAxes'],
  drifters: [...listGroups('Reading'), 'assumeAdrift'],
};

/** These options cannot stand without their file. */
const DEPENDENT_OPTIONS = {
  wind: [...CHOSEN_FOR.wind, 'windage'],
  drifters: [...CHOSEN_FOR.drifters, 'fromDrifter', 'assimilate', 'assimilateUntil'],
};

interface CarriedOptions {
  /** These are the names of the options that outlasted the file that they were chosen for. */
  kept: Partial<Record<PlumeFile, string[]>>;
  /** These options wait for a file, and return with it. */
  aside: Partial<Record<PlumeFile, Options>>;
}

/** A change of file loses no setting. This store lets the form tell what became of each. */
export const useCarriedOptions = create<CarriedOptions>(() => ({ kept: {}, aside: {} }));

export const forgetCarriedOptions = (): void => useCarriedOptions.setState({ kept: {}, aside: {} });

export const noteKept = (file: PlumeFile, names: string[] | undefined): void =>
  useCarriedOptions.setState(({ kept }) => ({ kept: { ...kept, [file]: names } }));

export const noteAside = (file: PlumeFile, options: Options | undefined): void =>
  useCarriedOptions.setState(({ aside }) => ({ aside: { ...aside, [file]: options } }));

const listChosen = (file: PlumeFile, options: Options): string[] =>
  CHOSEN_FOR[file].filter((name) => name in options);

/** Gives the options less those that need a file, which are set aside. */
function setAside(file: keyof typeof DEPENDENT_OPTIONS, options: Options): Options {
  noteAside(file, pickOptions(options, DEPENDENT_OPTIONS[file]));
  return dropOptions(options, DEPENDENT_OPTIONS[file]);
}

export function setSurvey(id: string | undefined): void {
  const { plumeInput, plumeOptions } = usePlumeState.getState();
  let options = dropOptions(plumeOptions, ['synthetic']);
  // The synthetic survey has a wind and drifters of its own.
  for (const file of ['wind', 'drifters'] as const) {
    if (plumeOptions.synthetic && !options[file]) options = setAside(file, options);
  }
  // The form may have been loaded for the first survey, so that one needs no notice.
  if (plumeInput ?? plumeOptions.synthetic) noteKept('survey', listChosen('survey', options));
  openForm({ plumeInput: id, plumeOptions: options });
}

export function setExtraInput(file: keyof typeof DEPENDENT_OPTIONS, id: string | undefined): void {
  const { plumeOptions: before } = usePlumeState.getState();
  const { aside } = useCarriedOptions.getState();
  const options =
    id === undefined && !before.synthetic ? setAside(file, before) : { ...aside[file], ...before };
  if (id !== undefined) noteAside(file, undefined);
  if (before[file] ?? aside[file]) noteKept(file, listChosen(file, options));
  updatePlume({ plumeOptions: toFormOptions({ ...options, [file]: id }) });
  if (file === 'drifters') updatePlume({ plume: undefined });
}

export const UPLOADERS = {
  survey: createUploader(({ id }) => setSurvey(id)),
  wind: createUploader(({ id }) => setExtraInput('wind', id)),
  drifters: createUploader(({ id }) => setExtraInput('drifters', id)),
};
