import {
  bathymetryOptions,
  compareOptions,
  describeOptions,
  DRIFTER_SAMPLES,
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
import { unset } from '../options/pick-options.ts';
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
  /** The last tracks that could be read, to go back to from a file that cannot. */
  former: z
    .object({ tracks: inputInfoSchema, drifter: z.string().optional(), options: optionValues })
    .optional(),
});

/** What lies open in the Drifters tab. This browser keeps it. */
export type Desk = z.output<typeof deskSchema>;
export type Slot = 'tracks' | 'bathymetry' | 'tide' | 'currents';

const stored = remembered('drifters', deskSchema.catch({ options: {} }));
export const useDesk = create<Desk>(() => stored.read());
useDesk.subscribe((desk) => stored.write(desk));

const fieldsOf = (table: OptionTable): OptionDescription[] =>
  describeOptions(table).filter(
    ({ name, isInput }) => !isInput && !['drifter', 'observed', 'reject'].includes(name),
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
export const blanksOf = (slot: Slot): Options => unset(FIELDS[slot].map(({ name }) => name));

/** These say how to compare, whatever the currents are. */
const PORTABLE = ['compareEvery', 'restartHours', 'assumeAdrift'];

/** For each slot, the answers that were cleared when its file was last changed. */
export const useCleared = create<Partial<Record<Slot, Options>>>(() => ({}));

/** The answers for one file say nothing of the next, so they are cleared, and offered back. */
export function put(slot: Slot, input: InputInfo | undefined): void {
  const desk = useDesk.getState();
  // The sample's settings were never the user's choice.
  const own = FIELDS[slot].filter(({ name }) => isSample(slot) || !PORTABLE.includes(name));
  const cleared = withoutDefaults(desk.options, own);
  // Clearing a file and then adding another is one change.
  if (desk[slot]) useCleared.setState({ [slot]: isSample(slot) ? undefined : cleared });
  useDesk.setState({
    [slot]: input,
    options: withoutDefaults({ ...desk.options, ...unset(Object.keys(cleared)) }, ALL_FIELDS),
  });
  if (slot !== 'tracks') return;
  chooseDrifter(undefined);
  if (input && !isSample('tracks')) dropSamples();
}

export function isSample(slot: Slot, desk = useDesk.getState()): boolean {
  const input = desk[slot];
  return slot === 'currents' ? input?.kind === 'sample' : input?.names[0] === DRIFTER_SAMPLES[slot];
}

/** Made-up depths, tides and currents must never be laid beside a real track unnoticed. */
function dropSamples(): void {
  for (const slot of ['bathymetry', 'tide', 'currents'] as const) {
    if (isSample(slot)) put(slot, undefined);
  }
}

export function forgetTracks(): void {
  put('tracks', undefined);
  useDesk.setState({ former: undefined });
}

export function markReadable(): void {
  const { tracks, drifter, options } = useDesk.getState();
  const reading = withoutDefaults(options, FIELDS.tracks);
  useDesk.setState({ former: tracks && { tracks, drifter, options: reading } });
}

export function goBack({ tracks, drifter, options }: NonNullable<Desk['former']>): void {
  put('tracks', tracks);
  setDeskOptions(options);
  chooseDrifter(drifter);
}

export function chooseDrifter(drifter: string | undefined): void {
  useDesk.setState({ drifter });
  // It vouches for one drifter, and the next may be a mooring.
  setDeskOptions({ assumeAdrift: undefined });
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
