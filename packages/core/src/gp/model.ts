import {
  checkFinite,
  checkKeys,
  checkName,
  checkPositive,
  checkVector,
  checkVersion,
  isFilledList,
  isRecord,
} from '../numerics/arguments.ts';
import { locateErrors, quote, refuse } from '../numerics/failures.ts';
import { JointPrior } from './joint-prior.ts';
import { findOwnEntry, formatNumber, type Notation } from './notation.ts';
import { Prior, type PriorSpec } from './prior.ts';
import { unquoteNumbers } from './quoted-numbers.ts';
import { type Instance, listLeaves, mapLeaves } from './template.ts';

/** Each side is the path of a parameter, or a number. */
type Assertion = readonly [string | number, '<' | '>', string | number];

export interface ModelOptions {
  assertions?: readonly Assertion[];
  /** It gives labels and number formats, as a `PriorConfig` holds them. */
  notation?: Notation;
}

/** A parameter is one entry of a model's vector. */
export interface Parameter {
  /** This is the first of `paths`. */
  path: string;
  /** A parameter has more than one path if its prior is shared. */
  paths: string[];
  prior: Prior;
  label: string;
  /** It tells apart components that have the same parameter, and may be empty. */
  superscript: string;
  format(value: number): string;
}

interface ModelJson extends ModelOptions {
  version: 1;
  priors: PriorSpec[];
  /** In this copy of the template, `{ "$prior": index }` stands for each free parameter. */
  template: unknown;
}

/**
 * A model is a set of nested components whose parameters are fixed or free. A prior that stands in
 * several places is one parameter. A model never changes: the methods that alter it give a new one.
 */
export class Model<T = unknown> {
  readonly parameters: readonly Parameter[];
  readonly #template: unknown;
  readonly #options: ModelOptions;
  readonly #index = new Map<Prior, number>();
  readonly #numbers = new Map<string, number | Prior>();

  constructor(template: unknown, options: ModelOptions = {}) {
    checkKeys('option', options, ['assertions', 'notation']);
    this.#template = mapLeaves(template, (leaf) => leaf);
    this.#options = structuredClone(options);
    const { notation, assertions = [] } = this.#options;
    const parameters: Parameter[] = [];
    for (const { leaf, path, name, type } of listLeaves(this.#template)) {
      if (typeof leaf === 'number' || leaf instanceof Prior) this.#numbers.set(path, leaf);
      if (!(leaf instanceof Prior)) continue;
      if (!this.#index.has(leaf)) {
        this.#index.set(leaf, parameters.length);
        parameters.push({
          path,
          paths: [],
          prior: leaf,
          label: findOwnEntry(notation?.labels, name) ?? name,
          superscript: findOwnEntry(notation?.superscripts, type) ?? '',
          format: (value) => formatNumber(value, findOwnEntry(notation?.formats, name)),
        });
      }
      parameters[this.#findIndex(leaf)].paths.push(path);
    }
    this.parameters = parameters;
    for (const assertion of [assertions].flat()) {
      if (!isFilledList(assertion)) {
        refuse(`An assertion looks like ["a.b", "<", "c"], not ${quote(assertion)}.`);
      }
      const [left, relation, right] = assertion;
      checkName('relation', relation, ['<', '>']);
      for (const side of [left, right]) this.#operand(side);
    }
  }

  /** Returns the fixed value or the prior at a path such as `kernel.terms.0.scale`. */
  at(path: string): number | Prior {
    return (
      this.#numbers.get(path) ??
      refuse(
        `The model has no parameter ${JSON.stringify(path)}. It has: ${[...this.#numbers.keys()].join(', ')}.`,
      )
    );
  }

  /** Fixes, frees or shares parameters. Only the named places of a shared prior change. */
  with(changes: Record<string, number | Prior>): Model<T> {
    for (const path of Object.keys(changes)) this.at(path);
    const template = mapLeaves(
      this.#template,
      (leaf, { path }) => findOwnEntry(changes, path) ?? leaf,
    );
    return new Model(template, this.#options);
  }

  /** Adds one assertion. */
  asserting(...assertion: Assertion): Model<T> {
    const assertions = [...(this.#options.assertions ?? []), assertion];
    return new Model(this.#template, { ...this.#options, assertions });
  }

  /** Puts a value in the place of each prior. It throws outside a limit or against an assertion. */
  instance(vector: ArrayLike<number>): T {
    const values = this.#checked(vector);
    for (const [i, { path, prior }] of this.parameters.entries()) {
      const [lower, upper] = prior.limits;
      if (values[i] < lower || values[i] > upper) {
        refuse(`${path} is ${values[i]}, outside its limits of ${lower} and ${upper}.`);
      }
    }
    const broken =
      this.#options.assertions?.[this.margins(values).findIndex((margin) => margin <= 0)];
    if (broken) refuse(`These values break the assertion ${broken.join(' ')}.`);
    return mapLeaves(this.#template, (leaf) =>
      leaf instanceof Prior ? values[this.#findIndex(leaf)] : leaf,
    ) as T;
  }

  /** Makes the instance whose values are these quantiles of their priors. */
  instanceFromUnit(unitVector: ArrayLike<number>): T {
    const units = this.#checked(unitVector);
    return this.instance(
      this.parameters.map(({ path, prior }, i) =>
        locateErrors(path, () => prior.valueFor(units[i])),
      ),
    );
  }

  instanceFromMedians(): T {
    return this.instanceFromUnit(this.parameters.map(() => 0.5));
  }

  /** Returns −∞ outside a limit or against an assertion. A shared prior counts once. */
  logPrior(vector: ArrayLike<number>): number {
    if (this.margins(vector).some((margin) => margin <= 0)) return -Infinity;
    return new JointPrior(this.parameters.map(({ prior }) => prior)).logPdf(vector);
  }

  /** @internal Returns the margin by which each assertion holds. */
  margins(vector: ArrayLike<number>): number[] {
    const values = this.#checked(vector);
    return (this.#options.assertions ?? []).map(([left, relation, right]) => {
      const [a, b] = [left, right]
        .map((side) => this.#operand(side))
        .map((operand) => (operand instanceof Prior ? values[this.#findIndex(operand)] : operand));
      return relation === '<' ? b - a : a - b;
    });
  }

  /**
   * Centres Gaussian priors on the values of an earlier fit, within the old limits. Their sigma is
   * `absolute`, for all or for each, or else `relative` times the value, which by default is 0.5.
   */
  centredOn(
    vector: ArrayLike<number>,
    width: { relative: number } | { absolute: number | readonly number[] } = { relative: 0.5 },
  ): Model<T> {
    checkKeys('width', width, 'absolute' in width ? ['absolute'] : ['relative']);
    this.instance(vector);
    const chooseSigma = (i: number): number => {
      if ('relative' in width)
        return checkPositive('relative', width.relative) * Math.abs(vector[i]);
      return typeof width.absolute === 'number' ? width.absolute : this.#checked(width.absolute)[i];
    };
    const priors = this.parameters.map(({ path, prior: { limits } }, i) => {
      const spec = {
        mean: vector[i],
        sigma: chooseSigma(i),
        lower_limit: limits[0],
        upper_limit: limits[1],
      };
      return locateErrors(path, () => new Prior({ type: 'Gaussian', ...spec }));
    });
    const template = mapLeaves(this.#template, (leaf) =>
      leaf instanceof Prior ? priors[this.#findIndex(leaf)] : leaf,
    );
    return new Model(template, this.#options);
  }

  /** Tabulates every parameter, with the values and intervals of a fit if they are given. */
  summary(vector?: ArrayLike<number>, intervals?: readonly (readonly [number, number])[]): string {
    const values = vector && this.#checked(vector);
    const rows = [...this.#numbers].flatMap(([path, leaf]) => {
      if (typeof leaf === 'number')
        return /(^|\.)axes\.\d+$/.test(path) ? [] : [[path, '', `${leaf}`, 'fixed']];
      const i = this.#findIndex(leaf);
      const parameter = this.parameters[i];
      if (parameter.path !== path) return [[path, '', '', `same as ${parameter.path}`]];
      const { label, superscript } = parameter;
      const range = intervals?.[i].map((end) => parameter.format(end)).join(' to ');
      const value = values ? parameter.format(values[i]) + (range ? ` (${range})` : '') : '';
      return [[path, superscript ? `${label}^${superscript}` : label, value, leaf.toString()]];
    });
    const widths = [0, 1, 2].map((column) => Math.max(0, ...rows.map((row) => row[column].length)));
    return [
      `Free parameters: ${this.parameters.length}`,
      ...rows.map((row) =>
        row.map((cell, column) => cell.padEnd([...widths, 0][column])).join('  '),
      ),
      ...(this.#options.assertions ?? []).map((assertion) => `Assertion: ${assertion.join(' ')}`),
    ].join('\n');
  }

  toJSON(): ModelJson {
    return {
      version: 1,
      priors: this.parameters.map(({ prior }) => prior.toJSON()),
      template: mapLeaves(this.#template, (leaf) =>
        leaf instanceof Prior ? { $prior: this.#findIndex(leaf) } : leaf,
      ),
      ...structuredClone(this.#options),
    };
  }

  #findIndex(prior: Prior): number {
    return this.#index.get(prior) ?? -1;
  }

  #operand(side: string | number): number | Prior {
    return typeof side === 'string' ? this.at(side) : checkFinite('A side of an assertion', side);
  }

  #checked(vector: ArrayLike<number>): Float64Array {
    return checkVector('The vector', vector, this.parameters.length);
  }
}

/** Makes a model from nested objects and arrays, with a prior in the place of each free number. */
export function model<T extends object>(template: T, options?: ModelOptions): Model<Instance<T>> {
  return new Model(template, options);
}

/** Rebuilds a model from what its `toJSON` gave. */
export function modelFromJSON<T = unknown>(json: unknown): Model<T> {
  return locateErrors('The stored model', () => {
    checkKeys('key', json, ['version', 'priors', 'template', 'assertions', 'notation']);
    const { version, priors: specs, template, ...options } = json as ModelJson;
    checkVersion(unquoteNumbers(version));
    if (!Array.isArray(specs)) refuse('Its list of priors is missing.');
    const priors = specs.map((spec) => new Prior(unquoteNumbers(spec)));
    const revive = (node: unknown): unknown => {
      if (Array.isArray(node)) return node.map(revive);
      if (!isRecord(node)) return node;
      const index = unquoteNumbers(node.$prior);
      if (typeof index === 'number') {
        return priors.find((_, i) => i === index) ?? refuse(`It has no prior ${index}.`);
      }
      return Object.fromEntries(Object.entries(node).map(([key, entry]) => [key, revive(entry)]));
    };
    return new Model<T>(revive(template), options);
  });
}
