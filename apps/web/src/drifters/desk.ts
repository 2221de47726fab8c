import {
  bathymetryOptions,
  compareOptions,
  describeOptions,
  drifterOptions,
  inputInfoSchema,
  suggestOptions,
  tideOptions,
  trackOptions,
  type InputInfo,
  type OptionDescription,
  type Options,
  type OptionTable,
} from '@seamend/core/contracts';
import { z } from 'zod';
import { create } from 'zustand';
import { createUpload, type Upload } from '../data/upload.ts';
import { withoutDefaults } from '../options/options.ts';
import { remembered } from '../session/remembered.ts';
import { optionValues, update } from '../session/session.ts';

const deskSchema = z.object({
  tracks: inputInfoSchema.optional(),
  bathymetry: inputInfoSchema.optional(),
  tide: inputInfoSchema.optional(),
  currents: inputInfoSchema.optional(),
  /** The id of the drifter in hand. Without it, the first. */
  drifter: z.string().optional(),
  /** Those of `seamend drifter` that the user has set, but for the ones above. */
  options: optionValues,
});

/** What lies open in the Drifters tab. This browser keeps it. */
export type Desk = z.output<typeof deskSchema>;
export type Slot = 'tracks' | 'bathymetry' | 'tide' | 'currents';

const stored = remembered('drifters', deskSchema.catch({ options: {} }));
export const useDesk = create<Desk>(() => stored.read());
useDesk.subscribe((desk) => stored.write(desk));

const fieldsOf = (table: OptionTable): OptionDescription[] =>
  describeOptions(table).filter(
    ({ name, isInput }) => !isInput && name !== 'drifter' && name !== 'observed',
  );

/** The options that say how to read each input, and those of the suggestions. */
export const FIELDS = {
  tracks: fieldsOf(trackOptions),
  bathymetry: fieldsOf(bathymetryOptions),
  tide: fieldsOf(tideOptions),
  currents: fieldsOf(compareOptions),
  suggestions: fieldsOf(suggestOptions),
};
const ALL_FIELDS = fieldsOf(drifterOptions);

export function setDeskOptions(change: Options): void {
  useDesk.setState(({ options }) => ({
    options: withoutDefaults({ ...options, ...change }, ALL_FIELDS),
  }));
}

/** Every option of a slot, unset. */
export const blanksOf = (slot: Slot): Options =>
  Object.fromEntries(FIELDS[slot].map(({ name }) => [name, undefined]));

/** The answers for one file say nothing of the next. */
export function put(slot: Slot, input: InputInfo | undefined): void {
  useDesk.setState(({ options }) => ({
    [slot]: input,
    options: withoutDefaults({ ...options, ...blanksOf(slot) }, ALL_FIELDS),
  }));
  if (slot === 'tracks') chooseDrifter(undefined);
}

export function chooseDrifter(drifter: string | undefined): void {
  useDesk.setState({ drifter });
  update({ camera: undefined, drawingBox: false });
}

const uploadOf = (slot: Slot): Upload => createUpload((input) => put(slot, input));

export const UPLOADS: Record<Slot, Upload> = {
  tracks: uploadOf('tracks'),
  bathymetry: uploadOf('bathymetry'),
  tide: uploadOf('tide'),
  currents: uploadOf('currents'),
};

/** The options for some of the further data, with their ids. Those that are not there give none. */
export const optionsFor = (desk: Desk, ...slots: Exclude<Slot, 'tracks'>[]): Options =>
  slots.reduce<Options>((options, slot) => {
    const input = desk[slot];
    if (!input) return options;
    return { ...options, ...withoutDefaults(desk.options, FIELDS[slot]), [slot]: input.id };
  }, {});
