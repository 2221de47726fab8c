import { z } from 'zod';
import { SeamendError } from './errors.ts';
import { referToOption, toFlag } from './messages.ts';

/** The command line and the form need this, besides its schema, to offer an option. */
interface OptionText {
  label: string;
  help: string;
  /** The section of the form and of `--help`. */
  group: string;
  /** Whether the value is the text of a file. Its flag then takes the file's path. */
  isFile?: true;
  /** Whether the value names further data: a path or a URL, or on a server the id of an input. */
  isInput?: true;
  /** The extension of a file that is taken as text, if it is not YAML. */
  extension?: string;
  unit?: string;
  /** restoreio's one-letter flag. */
  short?: string;
  /** The words, in lower case, with which restoreio's scripts pass the flag and yet leave the option unset. */
  unsetBy?: readonly string[];
  /** Other spellings of a choice. */
  aliases?: Readonly<Record<string, string>>;
}

export interface OptionDescription extends OptionText {
  name: string;
  flag: string;
  kind: 'number' | 'switch' | 'text' | 'choice';
  choices?: string[];
  default?: OptionValue;
}

export type OptionValue = string | number | boolean;

const texts = z.registry<OptionText>();

/** Declares an option. This is the one place for its type, default, unit and help. */
export function option<Schema extends z.ZodType>(schema: Schema, text: OptionText): Schema {
  texts.add(schema, text);
  return schema;
}

export type OptionTable = z.ZodObject<Record<string, z.ZodDefault | z.ZodOptional>>;

export function describeOptions(table: OptionTable): OptionDescription[] {
  return Object.entries(table.shape).flatMap(([name, schema]) => {
    const text = texts.get(schema);
    if (!text) return [];
    const inner = schema.unwrap();
    const defaultValue = schema.parse(undefined) as OptionValue | undefined;
    // A switch that is on by default is turned off by its flag.
    const flag = defaultValue === true ? toFlag(name).replace('--', '--no-') : toFlag(name);
    const described = { ...text, name, flag };
    if (inner instanceof z.ZodEnum) {
      return {
        ...described,
        default: defaultValue,
        kind: 'choice',
        choices: inner.options.map(String),
      };
    }
    const kind =
      inner instanceof z.ZodNumber ? 'number' : inner instanceof z.ZodBoolean ? 'switch' : 'text';
    return { ...described, default: defaultValue, kind };
  });
}

/** Gives the flags that set these options. A default is left out, unless it is a choice. */
export function formatFlags(
  table: OptionTable,
  values: Partial<Record<string, OptionValue>>,
): string[] {
  return describeOptions(table).flatMap(
    ({ name, flag, kind, isFile, extension = 'yaml', default: defaultValue }) => {
      const value = values[name];
      if (value === undefined || (value === defaultValue && kind !== 'choice')) return [];
      if (isFile) return [flag, `${name}.${extension}`];
      return kind === 'switch' ? [flag] : [flag, quoteShellWord(String(value))];
    },
  );
}

/** Quotes text for a POSIX shell, where it needs it. */
const quoteShellWord = (text: string): string =>
  /^[\w./:=+@%,-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;

/** Quotes a path for a POSIX shell. A name that looks like a flag gets a folder. */
export const quoteShellPath = (path: string): string => quoteShellWord(path.replace(/^-/, './-'));

/** Checks options from any source and fills in the defaults, or says in one sentence what is wrong. */
export function parseOptions<Table extends OptionTable>(
  table: Table,
  given: unknown,
): z.output<Table> {
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    throw new SeamendError('invalid-option', 'The options must be an object of names and values.');
  }
  const described = new Map(describeOptions(table).map((each) => [each.name, each]));
  const values = new Map(
    Object.entries(given)
      .filter(([, value]) => value !== undefined && value !== null)
      .map(([name, value]): [string, unknown] => {
        const aliases = new Map(Object.entries(described.get(name)?.aliases ?? {}));
        return [name, aliases.get(String(value)) ?? value];
      }),
  );
  const unknown = [...values.keys()].find((name) => !described.has(name));
  if (unknown !== undefined) {
    const known = [...described.keys()].join(', ');
    throw new SeamendError(
      'invalid-option',
      `There is no option "${unknown}"; there are ${known}.`,
    );
  }

  const result = table.safeParse(Object.fromEntries(values), { error: describeRequirement });
  if (result.success) return result.data;
  const [{ path, message, code }] = result.error.issues;
  const name = String(path[0]);
  const subject = `${described.get(name)?.label ?? name} (${referToOption(name)})`;
  const found = code === 'custom' ? '' : `, not ${JSON.stringify(values.get(name))}`;
  throw new SeamendError('invalid-option', `${subject} ${message}${found}.`, { option: name });
}

const KIND_WORDS: Partial<Record<string, string>> = {
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  string: 'text',
};

function describeRequirement(issue: z.core.$ZodRawIssue): string {
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${KIND_WORDS[issue.expected] ?? issue.expected}`;
    case 'too_small':
      return `must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}`;
    case 'too_big':
      return `must be ${issue.inclusive ? 'at most' : 'below'} ${issue.maximum}`;
    case 'invalid_value':
      return `must be one of ${issue.values.join(', ')}`;
    default:
      return 'must be valid';
  }
}
