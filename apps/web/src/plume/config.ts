import {
  readErrorMessage,
  parsePlumeConfig,
  PLUME_EXAMPLES,
  formatPlumeConfig,
  type Options,
  type PlumeConfig,
} from '@seamend/core/contracts';
import { create } from 'zustand';
import type { Upload } from '../data/upload.ts';
import { ask } from '../server/socket.ts';
import { update, useSession } from '../session/session.ts';
import { textOf } from '../ui/file-text.ts';
import { save } from '../ui/save.ts';
import { openForm, ownOptions, type Form } from './form.ts';
import { forgetCarried, UPLOADS } from './inputs.ts';

type Example = (typeof PLUME_EXAMPLES)[number];

const EXAMPLE_LABELS: Record<Example, string> = {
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

const textOfExample = (name: Example): string => EXAMPLE_TEXTS[`./${name}.yaml`];

export const EXAMPLES = PLUME_EXAMPLES.map((name) => ({
  name,
  label: EXAMPLE_LABELS[name],
  /** The comment with which its file begins. */
  story: textOfExample(name).split(/\r?\n/)[0].slice('# '.length),
  options: ownOptions(parsePlumeConfig(textOfExample(name)).options),
}));

/** The options that name further data. */
const FURTHER = ['wind', 'drifters'] as const;

/** What became of the last configuration: why it was refused, which of its files are lacking, and which files it has no use for. */
export const useLoaded = create<{ fault?: string; lacking?: string[]; unused?: string[] }>(
  () => ({}),
);

const namesOf = async (id: unknown): Promise<string[]> =>
  typeof id === 'string' ? (await ask('input', { input: id })).names : [];

const lastPart = (path: string): string => path.replace(/^.*[/\\]/, '');
const isYaml = ({ name }: File): boolean => /\.ya?ml$/i.test(name);

/** Loads a configuration with any of the files that it names. Never fails, but tells `useLoaded`. */
export async function loadConfig(files: File[]): Promise<void> {
  const file = files.find((each) => isYaml(each) && !/priors/i.test(each.name)) ?? files[0];
  useLoaded.setState({}, true);
  try {
    const config = parsePlumeConfig(await textOf(file), file.name);
    const others = files.filter((each) => each !== file);
    useLoaded.setState(await fillForm(config, others), true);
  } catch (error) {
    useLoaded.setState({ fault: readErrorMessage(error) }, true);
  }
}

/**
 * A page cannot follow a path, so it takes the file of that name from those that were given, or else
 * keeps what the form holds.
 * @returns The paths that neither has, and the names of the files that are left unused.
 */
async function fillForm(
  { input, options, sources = {} }: PlumeConfig,
  files: File[],
): Promise<{ lacking: string[]; unused: string[] }> {
  const before = useSession.getState();
  const named = (paths: string[]): File[] =>
    files.filter(({ name }) => paths.map(lastPart).includes(name));
  const lacking: string[] = [];
  /** Gives the form's own input, unless files replace it. */
  const keep = async (paths: string[], given: File[], id: unknown): Promise<string | undefined> => {
    const names = given.length > 0 ? given.map(({ name }) => name) : await namesOf(id);
    lacking.push(...paths.filter((path) => !names.map(lastPart).includes(lastPart(path))));
    return given.length === 0 && typeof id === 'string' ? id : undefined;
  };

  const further = FURTHER.map((name) => ({ name, paths: sources[name]?.inputs ?? [] }));
  const taken = named(further.flatMap(({ paths }) => paths));
  const survey = files.filter((file) => !isYaml(file) && !taken.includes(file));
  const plumeInput = options.synthetic ? undefined : await keep(input, survey, before.plumeInput);
  const held: Options = { surveyOnly: undefined };
  for (const { name, paths } of further)
    if (paths.length > 0) held[name] = await keep(paths, named(paths), before.plumeOptions[name]);
  if ('priors' in options) {
    const file = named([String(options.priors)]).at(0);
    held.priors = file ? await textOf(file) : before.plumeOptions.priors;
    if (held.priors === undefined) lacking.push(String(options.priors));
  }

  const priors = 'priors' in options ? named([String(options.priors)]) : [];
  const used = [...taken, ...priors, ...(options.synthetic ? [] : survey)];
  const unused = files.filter((file) => !used.includes(file)).map(({ name }) => name);
  if (options.synthetic) unused.push(...(await namesOf(before.plumeInput).catch(() => [])));
  for (const { name, paths } of further) {
    if (paths.length === 0)
      unused.push(...(await namesOf(before.plumeOptions[name]).catch(() => [])));
  }

  const plumeOptions = ownOptions({ ...options, ...held });
  forgetCarried();
  if (plumeInput) update({ plumeOptions });
  else openForm({ plumeOptions });
  if (survey.length > 0 && !options.synthetic) void UPLOADS.survey.give({ file: survey });
  for (const { name, paths } of further)
    if (named(paths).length > 0) void UPLOADS[name].give({ file: named(paths) });
  return { lacking, unused };
}

/** Dropped files are a survey, unless a configuration among them says what each is. */
export const DROP: Upload = {
  useState: UPLOADS.survey.useState,
  give: (offer) =>
    'file' in offer && offer.file.some(isYaml)
      ? loadConfig(offer.file)
      : UPLOADS.survey.give(offer),
};

/** Saves what `seamend plume --config` takes, in the folder that holds the files. */
export async function saveConfig({ plumeInput, plumeOptions: options }: Form): Promise<void> {
  const sources: PlumeConfig['sources'] = {};
  for (const name of FURTHER) sources[name] = { inputs: await namesOf(options[name]) };
  const input = await namesOf(plumeInput);
  save(CONFIG_NAME, new Blob([formatPlumeConfig({ input, options, sources })]));
  if (options.priors !== undefined) save('priors.yaml', new Blob([String(options.priors)]));
}
