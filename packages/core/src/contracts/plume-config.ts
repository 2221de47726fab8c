// A plume's configuration is YAML with `version`, `input`, and any of the options by their names.
import { isMap, isScalar, LineCounter, parseDocument, stringify } from 'yaml';
import { z } from 'zod';
import { readErrorMessage, SeamendError } from './errors.ts';
import { referToOption } from './messages.ts';
import {
  describeOptions,
  parseOptions,
  type OptionDescription,
  type OptionValue,
} from './option-table.ts';
import { plumeOptions } from './plume-options.ts';

/** A file that names no version is read as version 1. */
const VERSION = 1;

/** Paths stay as the file gives them. The option `priors` holds a path too. */
export interface PlumeConfig {
  input: string[];
  options: Record<string, OptionValue>;
  /** An option that names further data holds only its first file, so all its files are listed here. */
  sources?: Partial<Record<string, { inputs: string[] }>>;
}

/** `dye-minutes`, `dye_minutes` and `dyeMinutes` are one name. */
const normaliseName = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

const OPTIONS = new Map(
  describeOptions(plumeOptions).map((each) => [normaliseName(each.name), each]),
);
/** These options hold a list as text, and the file may give it as a YAML list. */
const LISTS = ['points', 'box', 'tides', 'fromDrifter'];

const SWITCH_WORDS = new Map([
  ...['yes', 'on', 'true'].map((word) => [word, true] as const),
  ...['no', 'off', 'false'].map((word) => [word, false] as const),
]);
const QUANTITY = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(.*)$/i;
const UNIT_SPELLINGS: Partial<Record<string, RegExp>> = {
  m: /^met(re|er)s?$/,
  hours: /^(h|hrs?|hour)$/,
  minutes: /^(mins?|minute)$/,
  'm²/s': /^m\^?2\/s$/,
  '°': /^deg(rees?)?$/,
};

type Refuse = (fault: string) => never;

/** A number may be followed by the option's own unit, and by no other. */
function parseQuantity({ unit }: OptionDescription, text: string, refuse: Refuse): number {
  const [, digits, written] = QUANTITY.exec(text.replace('−', '-')) ?? [];
  if (digits && (!written || written === unit || UNIT_SPELLINGS[unit ?? '']?.test(written)))
    return Number(digits);
  const advice = /\d,\d/.test(text) ? ', with a decimal point and no comma' : '';
  return refuse(`must be a number${unit ? ` in ${unit}` : ''}${advice}, not "${text}"`);
}

/** Every scalar comes as text, so that an id such as 007 stays as it is written. */
function parseOptionValue(option: OptionDescription, given: unknown, refuse: Refuse): OptionValue {
  const { name, kind, choices } = option;
  if (typeof given === 'string') {
    const text = given.trim();
    if (kind === 'number') return parseQuantity(option, text, refuse);
    if (kind === 'switch') return SWITCH_WORDS.get(text.toLowerCase()) ?? text;
    return choices?.find((choice) => choice === text.toLowerCase()) ?? text;
  }
  const rows: unknown[] = Array.isArray(given) ? given : [given];
  if (!LISTS.includes(name) || !rows.flat().every((cell) => typeof cell === 'string'))
    return refuse('must have a single value');
  const hasPairs = name === 'points' && rows.some((row) => String(row).includes(','));
  return rows.join(hasPairs ? ';' : ',');
}

/** Checks one value. Rules between options wait until the flags or the form have been applied. */
function checkSingleOption({ name }: OptionDescription, value: OptionValue, refuse: Refuse): void {
  const schema = plumeOptions.shape[name as keyof typeof plumeOptions.shape];
  try {
    parseOptions(z.object({ [name]: schema }), { [name]: value });
  } catch (error) {
    if (!(error instanceof SeamendError) || error.details.option !== name) throw error;
    // The sentence opens with the option's label and reference, for which the file has its own key.
    const reference = `(${referToOption(name)}) `;
    refuse(error.template.slice(error.template.indexOf(reference) + reference.length, -1));
  }
}

const parsePaths = (given: unknown, refuse: Refuse): string[] =>
  [given]
    .flat()
    .map((path) => (typeof path === 'string' ? path : refuse('must be a path or a list of paths')));

/** Parses a configuration. Messages call the file `source`. */
export function parsePlumeConfig(text: string, source = 'The configuration'): PlumeConfig {
  const lineCounter = new LineCounter();
  const refuseAt = (offset: number | undefined, fault: string): never => {
    const line = offset === undefined ? '' : `, line ${lineCounter.linePos(offset).line}`;
    throw new SeamendError('invalid-option', `${source}${line}: ${fault}.`);
  };
  const refuseSyntax = (error: unknown, offset?: number): never =>
    refuseAt(offset, `this is not valid YAML (${readErrorMessage(error).replace(/[:.]$/, '')})`);
  const document = parseDocument(text.replace(/\r\n?/g, '\n').replaceAll('\u00a0', ' '), {
    schema: 'failsafe',
    prettyErrors: false,
    uniqueKeys: false,
    lineCounter,
  });
  if (document.errors.length > 0) refuseSyntax(document.errors[0], document.errors[0].pos[0]);
  if (!isMap(document.contents))
    return refuseAt(undefined, 'it must hold names and values, such as "hours: 6"');
  let values: Record<string, unknown> = {};
  try {
    values = document.toJS() as typeof values;
  } catch (error) {
    refuseSyntax(error);
  }

  const entries = document.contents.items.map(({ key }) => {
    const written = isScalar(key) ? String(key.value) : '';
    const refuse: Refuse = (fault) => refuseAt(key.range[0], `"${written}" ${fault}`);
    return { name: normaliseName(written), written, given: values[written], refuse };
  });
  for (const [i, { name, refuse }] of entries.entries())
    if (entries.findIndex((other) => other.name === name) < i) refuse('is given a second time');
  // The version is checked first, since a later version may have options that this one lacks.
  const version = entries.find(({ name }) => name === 'version');
  if (version && Number(version.given) !== VERSION)
    version.refuse(`is ${JSON.stringify(version.given)}, and this Seamend reads only ${VERSION}`);

  const config: Required<PlumeConfig> = { input: [], options: {}, sources: {} };
  for (const { name, written, given, refuse } of entries.filter((each) => each !== version)) {
    const option = OPTIONS.get(name);
    if (!option && name !== 'input') refuse(`is no option; ${suggestOption(written, given)}`);
    if (/^(~|null|)$/i.test(String(given))) continue;
    if (!option) config.input = parsePaths(given, refuse);
    else if (option.isInput) {
      const inputs = parsePaths(given, refuse);
      [config.options[option.name], config.sources[option.name]] = [inputs[0], { inputs }];
    } else {
      config.options[option.name] = parseOptionValue(option, given, refuse);
      checkSingleOption(option, config.options[option.name], refuse);
    }
  }
  return config;
}

/** This matches a unit at the end of a name, such as the `Hours` of `dyeHours`. */
const UNIT_ENDING = /(km|m|met(re|er)s|feet|ft|days|hours|h|minutes|min|seconds|s|percent)$/;

function suggestOption(written: string, given: unknown): string {
  if (isSection(given)) return 'options stand at the left margin, and not in sections';
  const name = normaliseName(written);
  const listStems = (word: string): string[] => [word, word.replace(UNIT_ENDING, '')];
  const known = [...OPTIONS, ...['input', 'version'].map((key) => [key, { name: key }] as const)];
  const similar: Pick<OptionDescription, 'name' | 'unit'> | undefined = [
    ...known.filter(([key]) =>
      listStems(key).some((stem) => stem && listStems(name).includes(stem)),
    ),
    ...known.filter(([key]) => isMisspelling(name, key)),
  ].at(0)?.[1];
  if (!similar) return '`seamend plume --help` lists them';
  return `perhaps "${similar.name}" is meant${similar.unit ? `, which is in ${similar.unit}` : ''}`;
}

const isSection = (given: unknown): boolean =>
  typeof given === 'object' && given !== null && !Array.isArray(given);

/** Tells whether two words differ only in a run of one or two letters. */
function isMisspelling(word: string, known: string): boolean {
  const shorter = Math.min(word.length, known.length);
  let [head, tail] = [0, 0];
  while (head < shorter && word[head] === known[head]) head++;
  while (head + tail < shorter && word.at(-1 - tail) === known.at(-1 - tail)) tail++;
  return head + tail >= Math.max(3, word.length - 2, known.length - 2);
}

/** Writes what `parsePlumeConfig` reads. Defaults are left out, and priors are `priors.yaml`. */
export function formatPlumeConfig({
  input,
  options,
  sources = {},
}: Omit<PlumeConfig, 'options'> & { options: Partial<PlumeConfig['options']> }): string {
  const unwrapSingle = (paths: string[] = []): unknown => (paths.length > 1 ? paths : paths.at(0));
  const chosen = [...OPTIONS.values()].flatMap(({ name, isFile, default: preset }) => {
    const value = unwrapSingle(sources[name]?.inputs) ?? options[name];
    return value === undefined || value === preset ? [] : [[name, isFile ? `${name}.yaml` : value]];
  });
  return stringify({ version: VERSION, input: unwrapSingle(input), ...Object.fromEntries(chosen) });
}
