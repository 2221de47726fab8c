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
  /** This is the id of the chosen drifter. Without it, the first is chosen. */
  drifter: z.string().optional(),
  /** These are the other options of `seamend drifter` that the user has set. */
  options: optionsField,
  /** These tracks were the last that could be read, and are offered when a new file cannot be. */
  former: z
    .object({ tracks: inputInfoSchema, drifter: z.string().optional(), options: optionsField })
    .optional(),
});

/** This is what is open in the Drifters tab, which the browser keeps in local storage. */
export type DrifterInputs = z.output<typeof inputsSchema>;
export type InputKey = 'tracks' | 'bathymetry' | 'tide' | 'currents';

const stored = createStoredValue('drifters', inputsSchema.catch({ options: {} }));
export const useInputs = create<DrifterInputs>(() => stored.read());
useInputs.subscribe((inputs) => stored.write(inputs));

const listFields = (table: OptionTable): OptionDescription[] =>
  describeOptions(table).filter(
    ({ name, isInput }) => !isInput && !['drifter', 'observed', 'reject'].includes(name),
  );

/** These options say how to read each input, and what to suggest. */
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

export const unsetInputOptions = (slot: InputKey): Options =>
  unsetOptions(FIELDS[slot].map(({ name }) => name));

/** These options say how to compare, so they outlast a change of currents. */
const PORTABLE = ['compareEvery', 'restartHours', 'assumeAdrift'];

/** Holds, for each input, the options that were cleared when its file was last changed. */
export const useCleared = create<Partial<Record<InputKey, Options>>>(() => ({}));

/** Changes an input. The options for one file may not suit the next, so they are cleared. */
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

export function reopenTracks(former: NonNullable<DrifterInputs['former']>): void {
  setInput('tracks', former.tracks);
  setOptions(former.options);
  chooseDrifter(former.drifter);
}

export function chooseDrifter(drifter: string | undefined): void {
  useInputs.setState({ drifter });
  // This option vouches for one drifter, and the next may be a mooring.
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

/** Collects the ids and the options of some optional inputs. An absent input gives none. */
export const collectInputOptions = (
  inputs: DrifterInputs,
  ...slots: Exclude<InputKey, 'tracks'>[]
): Options =>
  slots.reduce<Options>((options, slot) => {
    const input = inputs[slot];
    if (!input) return options;
    return { ...options, ...withoutDefaults(inputs.options, FIELDS[slot]), [slot]: input.id };
  }, {});
