import { checkCount, checkVector, isRecord } from '../numerics/arguments.ts';
import { refuse } from '../numerics/failures.ts';
import { Random } from '../numerics/random.ts';
import { sum } from '../numerics/statistics.ts';
import { type Derivatives, Prior, type PriorSpec } from './prior.ts';

type ListSpec = PriorSpec<number | readonly (number | 'inf' | '-inf')[]>;

/** Joins independent priors of several parameters. Its derivatives are a gradient and a Hessian. */
export class JointPrior {
  readonly marginals: readonly Prior[];

  constructor(marginals: readonly Prior[]) {
    this.marginals = marginals;
  }

  pdf(x: ArrayLike<number>): number {
    return Math.exp(this.logPdf(x));
  }

  pdfDerivatives(x: ArrayLike<number>): Derivatives<number[], number[][]> {
    const orders = this.#each(x, (marginal, value) => {
      const { first, second } = marginal.pdfDerivatives(value);
      return [marginal.pdf(value), first, second];
    });
    const derivative = (i: number, j?: number): number =>
      orders.reduce((product, order, k) => product * order[Number(k === i) + Number(k === j)], 1);
    return {
      first: orders.map((_, i) => derivative(i)),
      second: orders.map((_, i) => orders.map((_, j) => derivative(i, j))),
    };
  }

  logPdf(x: ArrayLike<number>): number {
    return sum(this.#each(x, (marginal, value) => marginal.logPdf(value)));
  }

  logPdfAtLog10(t: ArrayLike<number>): number {
    return sum(this.#each(t, (marginal, value) => marginal.logPdfAtLog10(value)));
  }

  logPdfAtLog10Derivatives(t: ArrayLike<number>): Derivatives<number[], number[][]> {
    const each = this.#each(t, (marginal, value) => marginal.logPdfAtLog10Derivatives(value));
    return {
      first: each.map(({ first }) => first),
      second: each.map(({ second }, i) => each.map((_, j) => (i === j ? second : 0))),
    };
  }

  valueFor(u: ArrayLike<number>): number[] {
    return this.#each(u, (marginal, value) => marginal.valueFor(value));
  }

  unitFor(x: ArrayLike<number>): number[] {
    return this.#each(x, (marginal, value) => marginal.unitFor(value));
  }

  sample(count: number, seed = 0): number[][] {
    const random = new Random(seed);
    return Array.from({ length: checkCount('count', count, 0) }, () =>
      this.marginals.map((marginal) => marginal.valueFor(random.uniform())),
    );
  }

  start(): number[] {
    return this.marginals.map((marginal) => marginal.start());
  }

  /** Returns a form that `prior` accepts. */
  toJSON(): PriorSpec[] {
    return this.marginals.map((marginal) => marginal.toJSON());
  }

  #each<T>(vector: ArrayLike<number>, use: (marginal: Prior, value: number) => T): T[] {
    const values = checkVector('The vector', vector, this.marginals.length);
    return this.marginals.map((marginal, i) => use(marginal, values[i]));
  }
}

/** Does what `prior` does, for input whose type is not known. */
export function readPrior(spec: unknown): Prior | JointPrior {
  if (Array.isArray(spec)) return new JointPrior(spec.map((entry) => new Prior(entry)));
  const entries = isRecord(spec) ? Object.entries(spec) : [];
  const lengths = entries.flatMap(([, value]) => (Array.isArray(value) ? [value.length] : []));
  if (lengths.length === 0) return new Prior(spec);
  if (lengths.some((length) => length === 0 || length !== lengths[0])) {
    refuse(`The lists in a prior need one length above 0, not ${lengths.join(' and ')}.`);
  }
  const pickSpec = (i: number): unknown =>
    Object.fromEntries(
      entries.map(([key, value]) => [key, Array.isArray(value) ? value[i] : value]),
    );
  return readPrior(Array.from({ length: lengths[0] }, (_, i) => pickSpec(i)));
}

/** Makes a prior of one parameter, or of several if it is given a list or its settings are lists. */
export function prior(spec: PriorSpec): Prior;
export function prior(spec: ListSpec | readonly PriorSpec[]): JointPrior;
export function prior(spec: unknown): Prior | JointPrior {
  return readPrior(spec);
}
