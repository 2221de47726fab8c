import type { Options } from '@seamend/core/contracts';
import { create } from 'zustand';
import { createUpload } from '../data/upload.ts';
import { dropOptions, pickOptions } from '../options/pick-options.ts';
import { update, useSession } from '../session/session.ts';
import { openForm, ownOptions, PLUME_OPTIONS } from './form.ts';

export type PlumeFile = 'survey' | 'wind' | 'drifters';

const listGroups = (...groups: string[]): string[] =>
  PLUME_OPTIONS.filter(({ group }) => groups.includes(group)).map(({ name }) => name);

/** The options that were chosen with one file in mind, and may not suit the next. */
const CHOSEN_FOR: Record<PlumeFile, string[]> = {
  survey: [...listGroups('Release', 'ADCP', 'Map of the current'), 'assimilateUntil'],
  wind: [...listGroups('Wind table'), 'windAxes'],
  drifters: [...listGroups('Reading'), 'assumeAdrift'],
};

/** The options that cannot stand without a file. */
const NEEDING = {
  wind: [...CHOSEN_FOR.wind, 'windage'],
  drifters: [...CHOSEN_FOR.drifters, 'fromDrifter', 'assimilate', 'assimilateUntil'],
};

interface Carried {
  /** The names of the options that outlasted the file that they were chosen for. */
  kept: Partial<Record<PlumeFile, string[]>>;
  /** The options that wait for a file, and return with it. */
  aside: Partial<Record<PlumeFile, Options>>;
}

/** A change of file loses no setting. This is what the form tells of those that it bears on. */
export const useCarried = create<Carried>(() => ({ kept: {}, aside: {} }));

export const forgetCarried = (): void => useCarried.setState({ kept: {}, aside: {} });

export const noteKept = (file: PlumeFile, names: string[] | undefined): void =>
  useCarried.setState(({ kept }) => ({ kept: { ...kept, [file]: names } }));

export const noteAside = (file: PlumeFile, options: Options | undefined): void =>
  useCarried.setState(({ aside }) => ({ aside: { ...aside, [file]: options } }));

const listChosen = (file: PlumeFile, options: Options): string[] =>
  CHOSEN_FOR[file].filter((name) => name in options);

/** Gives the options less those that need a file, which are set aside. */
function setAside(file: keyof typeof NEEDING, options: Options): Options {
  noteAside(file, pickOptions(options, NEEDING[file]));
  return dropOptions(options, NEEDING[file]);
}

export function setSurvey(id: string | undefined): void {
  const { plumeInput, plumeOptions } = useSession.getState();
  let options = dropOptions(plumeOptions, ['synthetic']);
  // The synthetic survey has a wind and drifters of its own.
  for (const file of ['wind', 'drifters'] as const) {
    if (plumeOptions.synthetic && !options[file]) options = setAside(file, options);
  }
  // The form may have been loaded for the first survey, so that needs no word.
  if (plumeInput ?? plumeOptions.synthetic) noteKept('survey', listChosen('survey', options));
  openForm({ plumeInput: id, plumeOptions: options });
}

export function setFurtherFile(file: keyof typeof NEEDING, id: string | undefined): void {
  const { plumeOptions: before } = useSession.getState();
  const { aside } = useCarried.getState();
  const options =
    id === undefined && !before.synthetic ? setAside(file, before) : { ...aside[file], ...before };
  if (id !== undefined) noteAside(file, undefined);
  if (before[file] ?? aside[file]) noteKept(file, listChosen(file, options));
  update({ plumeOptions: ownOptions({ ...options, [file]: id }) });
  if (file === 'drifters') update({ plume: undefined });
}

export const UPLOADS = {
  survey: createUpload(({ id }) => setSurvey(id)),
  wind: createUpload(({ id }) => setFurtherFile('wind', id)),
  drifters: createUpload(({ id }) => setFurtherFile('drifters', id)),
};
