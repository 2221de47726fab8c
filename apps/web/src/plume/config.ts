import {
  parsePlumeConfig,
  plumeConfigText,
  type InputInfo,
  type Options,
  type PLUME_EXAMPLES,
} from '@seamend/core/contracts';
import { ask } from '../server/socket.ts';
import { update, useSession } from '../session/session.ts';
import { save } from '../ui/save.ts';
import { openForm, ownOptions, PLUME_OPTIONS } from './form.ts';

export type Example = (typeof PLUME_EXAMPLES)[number];

export const EXAMPLE_LABELS: Record<Example, string> = {
  surface: 'Surface drifter',
  'surface-assimilated': 'Surface drifter, with assimilation',
  subsurface: 'Subsurface dye',
  'subsurface-assimilated': 'Subsurface dye, with assimilation',
};

export const CONFIG_NAME = 'plume.yaml';

const EXAMPLE_TEXTS = import.meta.glob<string>('./*.yaml', {
  base: '../../../../examples/plume',
  query: '?raw',
  import: 'default',
  eager: true,
});

export function openExample(name: Example): void {
  openForm({ plumeOptions: ownOptions(parsePlumeConfig(EXAMPLE_TEXTS[`./${name}.yaml`]).options) });
}

/** In a configuration these are paths, which a page cannot follow. */
const FILES = PLUME_OPTIONS.filter(({ isFile, isInput }) => isFile ?? isInput).map(
  ({ name }) => name,
);

/**
 * Fills the form from a YAML file. What the form holds stays for each file that it names.
 * @returns The paths of those that are still to be given.
 */
export function loadConfig(text: string, fileName: string): string[] {
  const { input, options } = parsePlumeConfig(text, fileName);
  const before = useSession.getState();
  const named = FILES.filter((name) => name in options);
  const kept: Options = Object.fromEntries(named.map((name) => [name, before.plumeOptions[name]]));
  const plumeOptions = ownOptions({ ...options, ...kept, surveyOnly: undefined });
  const plumeInput = options.synthetic ? undefined : before.plumeInput;
  if (plumeInput) update({ plumeOptions });
  else openForm({ plumeOptions });
  const lacking = named
    .filter((name) => kept[name] === undefined)
    .map((name) => String(options[name]));
  return plumeInput ? lacking : [...input, ...lacking];
}

/** Saves what `seamend plume --config` takes, in the folder that holds the files. */
export async function saveConfig(): Promise<void> {
  const { plumeInput, plumeOptions } = useSession.getState();
  const namesOf = async (id: unknown): Promise<InputInfo['names']> =>
    typeof id === 'string' ? (await ask('input', { input: id })).names : [];
  const options = { ...plumeOptions };
  for (const name of ['wind', 'drifters']) {
    const names = await namesOf(options[name]);
    options[name] = names.length > 1 ? `{${names.join()}}` : names.at(0);
  }
  save(CONFIG_NAME, new Blob([plumeConfigText({ input: await namesOf(plumeInput), options })]));
  if (options.priors !== undefined) save('priors.yaml', new Blob([String(options.priors)]));
}
