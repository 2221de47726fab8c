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
import { createUploader, type Uploader } from '../../api/upload.ts';
import { unsetOptions, withoutDefaults } from '../../forms/options.ts';
import { useMap } from '../../map/map-state.ts';
import { createStoredValue } from '../../ui/local-storage.ts';
import { optionsField } from '../../url/url-store.ts';

const inputsSchema = z.object({
  tracks: inputInfoSchema.optional(),
  bathymetry: inputInfoSchema.optional(),
  tide: inputInfoSchema.optional(),
  currents: inputInfoSchema.optional(),
  /** The id of the drifter in hand. Without it, the first. */
  drifter: z.string().optional(),
  /** Those of `seamend drifter` that the user has set, but for the ones above. */
  options: optionsField,
  /** The last tracks that could be read, to go back to from a file that cannot. */
  former: z
    .object({ tracks: inputInfoSchema, drifter: z.string().optional(), options: optionsField })
    .optional(),
});

/** What lies open in the Drifters tab. This browser keeps it. */
export type DrifterInputs = z.output<typeof inputsSchema>;
export type InputKey = 'tracks' | 'bathymetry' | 'tide' | 'currents';

const stored = createStoredValue('drifters', inputsSchema.catch({ options: {} }));
export const useInputs = create<DrifterInputs>(() => stored.read());
useInputs.subscribe((inputs) => stored.write(inputs));

const listFields = (table: OptionTable): OptionDescription[] =>
  describeOptions(table).filter(
    ({ name, isInput }) => !isInput && !['drifter', 'observed', 'reject'].includes(name),
  );

/** The options that say how to read each input, and those of the suggestions. */
export const FIELDS = {
  tracks: listFields(trackOptions),
  bathymetry: listFields(bathymetryOptions),
  tide: listFields(tideOptions),
  currents: listFields(compareOptions),
  suggestions: listFields(suggestOptions),
};
const ALL_FIELDS = listFields(drifterOptions);

export function setOptions(change: Options): void {
  useInputs.setState(({ options }) => ({
    options: withoutDefaults({ ...options, ...change }, ALL_FIELDS),
  }));
}

/** Every option of a slot, unset. */
export const unsetInputOptions = (slot: InputKey): Options =>
  unsetOptions(FIELDS[slot].map(({ name }) => name));

/** These say how to compare, whatever the currents are. */
const PORTABLE = ['compareEvery', 'restartHours', 'assumeAdrift'];

/** For each slot, the answers that were cleared when its file was last changed. */
export const useCleared = create<Partial<Record<InputKey, Options>>>(() => ({}));

/** The answers for one file say nothing of the next, so they are cleared, and offered back. */
export function setInput(slot: InputKey, input: InputInfo | undefined): void {
  const inputs = useInputs.getState();
  // The sample's settings were never the user's choice.
  const own = FIELDS[slot].filter(({ name }) => isSample(slot) || !PORTABLE.includes(name));
  const cleared = withoutDefaults(inputs.options, own);
  // Clearing a file and then adding another is one change.
  if (inputs[slot]) useCleared.setState({ [slot]: isSample(slot) ? undefined : cleared });
  useInputs.setState({
    [slot]: input,
    options: withoutDefaults(
      { ...inputs.options, ...unsetOptions(Object.keys(cleared)) },
      ALL_FIELDS,
    ),
  });
  if (slot !== 'tracks') return;
  chooseDrifter(undefined);
  if (input && !isSample('tracks')) dropSamples();
}

export function isSample(slot: InputKey, inputs = useInputs.getState()): boolean {
  const input = inputs[slot];
  return slot === 'currents' ? input?.kind === 'sample' : input?.names[0] === DRIFTER_SAMPLES[slot];
}

/** Made-up depths, tides and currents must never be laid beside a real track unnoticed. */
function dropSamples(): void {
  for (const slot of ['bathymetry', 'tide', 'currents'] as const) {
    if (isSample(slot)) setInput(slot, undefined);
  }
}

export function forgetTracks(): void {
  setInput('tracks', undefined);
  useInputs.setState({ former: undefined });
}

export function markReadable(): void {
  const { tracks, drifter, options } = useInputs.getState();
  const reading = withoutDefaults(options, FIELDS.tracks);
  useInputs.setState({ former: tracks && { tracks, drifter, options: reading } });
}

export function reopenTracks({
  tracks,
  drifter,
  options,
}: NonNullable<DrifterInputs['former']>): void {
  setInput('tracks', tracks);
  setOptions(options);
  chooseDrifter(drifter);
}

export function chooseDrifter(drifter: string | undefined): void {
  useInputs.setState({ drifter });
  // It vouches for one drifter, and the next may be a mooring.
  setOptions({ assumeAdrift: undefined });
  useMap.setState({ camera: undefined, isDrawingBox: false });
}

const createInputUploader = (slot: InputKey): Uploader =>
  createUploader((input) => setInput(slot, input));

export const UPLOADERS: Record<InputKey, Uploader> = {
  tracks: createInputUploader('tracks'),
  bathymetry: createInputUploader('bathymetry'),
  tide: createInputUploader('tide'),
  currents: createInputUploader('currents'),
};

/** The options for some of the further data, with their ids. Those that are not there give none. */
export const collectInputOptions = (
  inputs: DrifterInputs,
  ...slots: Exclude<InputKey, 'tracks'>[]
): Options =>
  slots.reduce<Options>((options, slot) => {
    const input = inputs[slot];
    if (!input) return options;
    return { ...options, ...withoutDefaults(inputs.options, FIELDS[slot]), [slot]: input.id };
  }, {});
