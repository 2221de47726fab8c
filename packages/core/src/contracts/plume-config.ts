// A plume's configuration as YAML: `version`, `input`, and any of the options by their names.
import { isMap, isScalar, LineCounter, parseDocument, stringify } from 'yaml';
import { messageOf, SeamendError } from './errors.ts';
import { describeOptions, type OptionDescription, type OptionValue } from './option-table.ts';
import { plumeOptions } from './plume-options.ts';

const VERSION = 1;

/** Paths are as the file gives them, and `priors` is one. `parseOptions` checks the values. */
export interface PlumeConfig {
  input: string[];
  options: Record<string, OptionValue>;
}

/** `dye-minutes`, `dye_minutes` and `dyeMinutes` are one name. */
const plain = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

const SWITCH_WORDS = new Map([
  ...['yes', 'on', 'true'].map((word) => [word, true] as const),
  ...['no', 'off', 'false'].map((word) => [word, false] as const),
]);

/** Every scalar comes as text, so that an id such as 007 stays as it is written. */
function valueOf({ name, kind }: OptionDescription, given: unknown): OptionValue | undefined {
  if (typeof given === 'string') {
    if (kind === 'switch') return SWITCH_WORDS.get(given.trim().toLowerCase()) ?? given;
    const isNumber = kind === 'number' && /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i.test(given);
    return isNumber ? Number(given) : given;
  }
  if (!Array.isArray(given) || !['points', 'box', 'tides', 'fromDrifter'].includes(name))
    return undefined;
  const rows = given as unknown[];
  if (!rows.flat().every((cell) => typeof cell === 'string')) return undefined;
  const hasPairs = name === 'points' && rows.some((row) => String(row).includes(','));
  return rows.join(hasPairs ? ';' : ',');
}

/** @param source The file's name, for messages. */
export function parsePlumeConfig(text: string, source = 'The configuration'): PlumeConfig {
  const lineCounter = new LineCounter();
  const refuse = (fault: string, offset?: number): never => {
    const line = offset === undefined ? '' : `, line ${lineCounter.linePos(offset).line},`;
    throw new SeamendError('invalid-option', `${source}${line} ${fault}.`);
  };
  const notYaml = (error: unknown): never =>
    refuse(`is not valid YAML: ${messageOf(error).replace(/[:.]$/, '')}`);
  const document = parseDocument(text.replace(/\r\n?/g, '\n'), { schema: 'failsafe', lineCounter });
  if (document.errors.length > 0) notYaml(document.errors[0]);
  if (!isMap(document.contents)) return refuse('must hold names and values, such as "hours: 6"');
  let values: Record<string, unknown> = {};
  try {
    values = document.toJS() as typeof values;
  } catch (error) {
    notYaml(error);
  }

  const described = new Map(describeOptions(plumeOptions).map((each) => [plain(each.name), each]));
  const config: PlumeConfig = { input: [], options: {} };
  const seen = new Set<string>();
  for (const { key, value: node } of document.contents.items) {
    const [written, offset] = [isScalar(key) ? String(key.value) : '', key.range[0]];
    const [name, given] = [plain(written), values[written]];
    if (seen.has(name)) refuse(`gives ${written} a second time`, offset);
    seen.add(name);
    const isBlank = !node || (typeof given === 'string' && /^(~|null|)$/i.test(given));
    const option = described.get(name);
    if (name === 'version') {
      if (Number(given) !== VERSION)
        refuse(`has the version ${String(given)}, and this Seamend reads ${VERSION}`, offset);
    } else if (name === 'input') {
      const paths: unknown[] = isBlank ? [] : [given].flat();
      config.input = paths.map((path) =>
        typeof path === 'string' ? path : refuse('must give a path or a list of paths', offset),
      );
    } else if (!option) {
      const like = [...described].find(([known]) => isMisspelling(name, known))?.[1].name;
      const advice = like ? `perhaps ${like} is meant` : '`seamend plume --help` lists them';
      refuse(`names "${written}", which is no option; ${advice}`, offset);
    } else if (!isBlank) {
      config.options[option.name] =
        valueOf(option, given) ?? refuse(`must give ${written} a single value`, offset);
    }
  }
  if (!seen.has('version')) refuse(`names no version; begin it with "version: ${VERSION}"`);
  return config;
}

/** Whether two words differ only in a run of one or two letters. */
function isMisspelling(word: string, known: string): boolean {
  const shorter = Math.min(word.length, known.length);
  let [head, tail] = [0, 0];
  while (head < shorter && word[head] === known[head]) head++;
  while (head + tail < shorter && word.at(-1 - tail) === known.at(-1 - tail)) tail++;
  return head + tail >= Math.max(3, word.length - 2, known.length - 2);
}

/** What `parsePlumeConfig` takes back. Defaults are left out, and priors are named `priors.yaml`. */
export function plumeConfigText({
  input = [],
  options,
}: {
  input?: readonly string[];
  options: Partial<Record<string, OptionValue>>;
}): string {
  const chosen = describeOptions(plumeOptions).flatMap(({ name, isFile, default: preset }) => {
    const value = options[name];
    return value === undefined || value === preset ? [] : [[name, isFile ? `${name}.yaml` : value]];
  });
  const inputs = input.length > 1 ? input : input.at(0);
  return stringify({ version: VERSION, input: inputs, ...Object.fromEntries(chosen) });
}
