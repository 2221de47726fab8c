import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, extname } from 'node:path';
import type * as Yaml from 'yaml';
import { decodeDocument } from '../contracts/decode-text.ts';
import { readErrorMessage, SeamendError } from '../contracts/errors.ts';
import {
  checkFinite,
  checkKeys,
  checkName,
  checkVersion,
  isRecord,
} from '../numerics/arguments.ts';
import { locateErrors, quote, refuse } from '../numerics/failures.ts';
import { distPath } from '../package-files.ts';
import { type JointPrior, readPrior } from './joint-prior.ts';
import { formatNumber, type Notation } from './notation.ts';
import type { Prior } from './prior.ts';
import { unquoteNumbers } from './quoted-numbers.ts';

/** A parameter is fixed at a number, or free under a prior. */
export type Setting = number | Prior | JointPrior | readonly (number | Prior)[];

/** The checked entries are kept by component and parameter. Each use makes a new prior of one. */
type Components = Map<string, Map<string, unknown>>;

/** This word stands for a parameter for which no default makes sense. */
const REQUIRED = 'required';

function checkMapping(what: string, value: unknown): Record<string, unknown> {
  return isRecord(value) ? value : refuse(`Expected ${what}, not ${quote(value)}.`);
}

function findStem(path: string): string {
  return basename(path, extname(path));
}

function parseSetting(written: unknown): Setting {
  const entry = unquoteNumbers(written);
  if (typeof entry === 'number') return checkFinite('A fixed value', entry);
  if (Array.isArray(entry) && entry.every((value) => typeof value === 'number')) {
    return entry.map((value) => checkFinite('A fixed value', value));
  }
  if (typeof entry === 'object' && entry !== null) return readPrior(entry);
  return refuse(`Expected a number, or a prior with a type, not ${quote(entry)}.`);
}

function parseNotation(label: unknown = {}, labelFormat: unknown = {}): Notation {
  checkKeys('section of label', label, ['label', 'superscript']);
  checkKeys('section of label_format', labelFormat, ['format']);
  const table = (section: unknown, key: string): Record<string, string> => {
    const entries = checkMapping(`names under ${key}`, checkMapping(key, section)[key] ?? {});
    const checkText = (name: string, text: unknown): string =>
      typeof text === 'string' || typeof text === 'number'
        ? String(text)
        : refuse(`The ${key} of ${name} must be text in quotes, not ${quote(text)}.`);
    return Object.fromEntries(
      Object.entries(entries).map(([name, text]) => [name, checkText(name, text)]),
    );
  };
  const formats = table(labelFormat, 'format');
  for (const [name, format] of Object.entries(formats))
    locateErrors(name, () => formatNumber(0, format));
  return { labels: table(label, 'label'), superscripts: table(label, 'superscript'), formats };
}

function parseYaml(text: string): unknown {
  const { parseDocument } = createRequire(import.meta.url)('yaml') as typeof Yaml;
  try {
    const document = parseDocument(text.replace(/\r\n?/g, '\n').replaceAll('\u00a0', ' '), {
      merge: true,
    });
    const problems = [...document.errors, ...document.warnings];
    if (problems.length > 0) throw problems[0];
    return document.toJS();
  } catch (error) {
    return refuse(`This is not valid YAML. ${readErrorMessage(error).replace(/:$/, '.')}`);
  }
}

/** Holds the default priors, labels and number formats of components. */
export class PriorConfig {
  readonly notation: Notation;
  readonly #components: Components;
  readonly #source: string;

  private constructor(components: Components, notation: Notation, source: string) {
    this.#components = components;
    this.notation = notation;
    this.#source = source;
  }

  /** Loads priors that ship with Seamend, which by default are those of the kernels and the noise. */
  static defaults(name = 'kernels'): PriorConfig {
    const files = readdirSync(distPath('priors')).filter((file) => file.endsWith('.json'));
    const names = files.map((file) => basename(file, '.json'));
    checkName('set of default priors', name, names);
    const text = readFileSync(distPath('priors', `${name}.json`), 'utf8');
    return PriorConfig.from(JSON.parse(text), `${name}.yaml`);
  }

  static read(path: string): PriorConfig {
    let bytes: Uint8Array;
    try {
      bytes = readFileSync(path);
    } catch (cause) {
      const message = `The priors in ${path} cannot be read: ${readErrorMessage(cause)}`;
      throw new SeamendError('input-not-found', message, { cause });
    }
    return PriorConfig.parse(bytes, path);
  }

  /** @param source It names the file, and the component of a file that holds only one. */
  static parse(yaml: string | Uint8Array, source = 'priors.yaml'): PriorConfig {
    const document = locateErrors(source, () =>
      parseYaml(typeof yaml === 'string' ? yaml : decodeDocument(yaml)),
    );
    return PriorConfig.from(document, source);
  }

  /** Takes parsed YAML, or what `toJSON` gave. */
  static from(document: unknown, source = 'priors'): PriorConfig {
    return locateErrors(source, () => {
      if (document === null) refuse('The file holds no priors.');
      const { version, label, label_format, ...rest } = checkMapping(
        'components and their priors',
        document,
      );
      checkVersion(unquoteNumbers(version));
      // In a module each entry is a component: a mapping, and not itself a prior.
      const isModule = Object.values(rest).some((entry) => isRecord(entry) && !('type' in entry));
      const isLone = !isModule && Object.keys(rest).length > 0;
      const components: Components = new Map();
      for (const [type, body] of Object.entries(isLone ? { [findStem(source)]: rest } : rest)) {
        const entries = Object.entries(locateErrors(type, () => checkMapping('parameters', body)));
        for (const [name, entry] of entries) {
          if (entry !== REQUIRED) locateErrors(`${type}.${name}`, () => parseSetting(entry));
        }
        components.set(type, new Map(entries));
      }
      return new PriorConfig(components, parseNotation(label, label_format), source);
    });
  }

  /** Replaces some of these defaults. An entry that replaces nothing is refused as misspelt. */
  overriddenBy(other: PriorConfig): PriorConfig {
    const components = structuredClone(this.#components);
    const notation = structuredClone(this.notation);
    locateErrors(other.#source, () => {
      for (const [type, entries] of other.#components) {
        if (!components.has(type) && type === findStem(other.#source)) {
          const known = [...components.keys()].join(', ');
          refuse(
            `Name the file after its component, or put the parameters under one of: ${known}.`,
          );
        }
        const known = this.#findParameters(type);
        for (const [name, entry] of entries) {
          components
            .get(type)
            ?.set(checkName(`parameter of ${type}`, name, [...known.keys()]), entry);
        }
      }
      const types = [...components.keys()];
      const names = new Set([...components.values()].flatMap((entries) => [...entries.keys()]));
      for (const table of ['labels', 'superscripts', 'formats'] as const) {
        checkKeys(
          `name among the ${table}`,
          other.notation[table],
          table === 'superscripts' ? types : [...names],
        );
        Object.assign(notation[table], other.notation[table]);
      }
    });
    return new PriorConfig(components, notation, other.#source);
  }

  /** Returns the default of one parameter. Each call makes a new prior, which is shared with nothing. */
  setting(type: string, name: string): Setting {
    const entries = this.#findParameters(type);
    const entry = entries.get(checkName(`parameter of ${type}`, name, [...entries.keys()]));
    if (entry === REQUIRED) refuse(`${type}.${name} has no default. Give it a value or a prior.`);
    return parseSetting(entry);
  }

  /** Makes a component for a model. Each parameter that `given` leaves out has its default. */
  component<Name extends string = string>(
    type: string,
    given: Partial<Record<Name, Setting>> = {},
  ): { type: string } & Record<Name, Setting> {
    const names = [...this.#findParameters(type).keys()] as Name[];
    checkKeys(`parameter of ${type}`, given, names);
    const settings = names.map((name) => [name, given[name] ?? this.setting(type, name)]);
    return { type, ...(Object.fromEntries(settings) as Record<Name, Setting>) };
  }

  toJSON(): Record<string, unknown> {
    const { labels, superscripts, formats } = this.notation;
    const stored = (entry: unknown): unknown =>
      entry === REQUIRED ? entry : JSON.parse(JSON.stringify(parseSetting(entry)));
    const components = [...this.#components].map(([type, entries]): [string, unknown] => [
      type,
      Object.fromEntries([...entries].map(([name, entry]) => [name, stored(entry)])),
    ]);
    return {
      version: 1,
      ...Object.fromEntries(components),
      label: { label: labels, superscript: superscripts },
      label_format: { format: formats },
    };
  }

  #findParameters(type: string): Map<string, unknown> {
    checkName('component', type, [...this.#components.keys()]);
    return this.#components.get(type) ?? new Map<string, unknown>();
  }
}
