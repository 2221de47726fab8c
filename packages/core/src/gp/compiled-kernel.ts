import {
  checkFinite,
  checkKeys,
  checkName,
  checkPositive,
  isFilledList,
  isRecord,
} from '../numerics/arguments.ts';
import { locateErrors, quote, refuse } from '../numerics/failures.ts';
import { type Simd, Workspace } from '../numerics/workspace.ts';
import { type BasicKernel, type Kernel, KERNEL_TYPES } from './kernel.ts';

/** Lags are taken this many at a time, so that every buffer stays in the L1 cache. */
const CHUNK = 512;

/** Lags have one array for each axis, so lag i has the coordinates `lags[0][i]`, `lags[1][i]`, …. */
export type Lags = readonly Float64Array[];

/** Writes the kernel at `count` lags from `first` on, into the buffer of its depth in the tree. */
type Step = (lags: Lags, first: number, count: number) => void;

export interface CompiledKernel {
  /** The variance is the kernel's value at lag 0. */
  readonly variance: number;
  /** Writes its value at each of the first `count` lags to `out`. It allocates nothing. */
  evaluate(lags: Lags, out: Float64Array, count?: number): void;
}

const MAX_DEPTH = 16;
let memory: { simd: Simd; buffers: Float64Array[] } | undefined;

function borrowBuffer(depth: number): { simd: Simd; out: Float64Array } {
  if (depth >= MAX_DEPTH) refuse(`Sums and products may be nested ${MAX_DEPTH - 1} deep at most.`);
  if (!memory) {
    const workspace = new Workspace(MAX_DEPTH * CHUNK);
    const buffers = Array.from({ length: MAX_DEPTH }, () => workspace.doubles(CHUNK));
    memory = { simd: workspace.simd, buffers };
  }
  return { simd: memory.simd, out: memory.buffers[depth] };
}

function checkAxes(spec: BasicKernel, dimensions: number): readonly number[] {
  const all = Array.from({ length: dimensions }, (_, axis) => axis);
  const { axes = all } = spec;
  if (
    !isFilledList(axes) ||
    new Set(axes).size < axes.length ||
    axes.some((axis) => !all.includes(axis))
  ) {
    refuse(`axes must list different axes among ${all.join(', ')}, not ${quote(axes)}.`);
  }
  return axes;
}

/** Writes r², the squared length of each lag in scales. */
function compileDistance(spec: BasicKernel, axes: readonly number[], out: Float64Array): Step {
  const scales: readonly unknown[] = Array.isArray(spec.scale)
    ? spec.scale
    : axes.map(() => spec.scale);
  if (scales.length !== axes.length) {
    refuse(
      `scale must be one number, or one for each of the ${axes.length} axes, not ${scales.length}.`,
    );
  }
  const rates = Float64Array.from(scales, (scale) => 1 / checkPositive('scale', scale));
  const isTurned = spec.angle !== undefined;
  if (isTurned && (axes.length < 2 || !Array.isArray(spec.scale))) {
    refuse('angle needs two axes or more, and a scale for each.');
  }
  const angle = isTurned ? checkFinite('angle', spec.angle) : 0;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return (lags, first, count) => {
    const x = lags[axes[0]];
    const rate = rates[0];
    if (axes.length === 1) {
      for (let i = 0; i < count; i++) out[i] = x[first + i] * rate * (x[first + i] * rate);
      return;
    }
    const y = lags[axes[1]];
    const crossRate = rates[1];
    for (let i = 0; i < count; i++) {
      const along = (cos * x[first + i] + sin * y[first + i]) * rate;
      const across = (cos * y[first + i] - sin * x[first + i]) * crossRate;
      out[i] = along * along + across * across;
    }
    for (let k = 2; k < axes.length; k++) {
      const z = lags[axes[k]];
      for (let i = 0; i < count; i++) out[i] += z[first + i] * rates[k] * (z[first + i] * rates[k]);
    }
  };
}

/** Turns r² into the correlation. */
function compileCorrelation(spec: BasicKernel, axes: readonly number[], depth: number): Step {
  const { simd, out } = borrowBuffer(depth);
  const address = out.byteOffset;
  switch (spec.type) {
    case 'Exponential':
      return (_lags, _first, count) => simd.matern(address, count, 1, 0, 0);
    case 'Matern32':
      return (_lags, _first, count) => simd.matern(address, count, Math.sqrt(3), 1, 0);
    case 'Matern52':
      return (_lags, _first, count) => simd.matern(address, count, Math.sqrt(5), 1, 1 / 3);
    case 'SquaredExponential':
      return (_lags, _first, count) => simd.gaussian(address, count);
    case 'RationalQuadratic': {
      const alpha = checkPositive('alpha', spec.alpha);
      return (_lags, _first, count) => {
        for (let i = 0; i < count; i++)
          out[i] = Math.exp(-alpha * Math.log1p(out[i] / (2 * alpha)));
      };
    }
    case 'DampedPeriodic': {
      // The cosine of a distance is a covariance on a line only.
      if (axes.length !== 1) refuse('It takes one axis, such as time. Name that in axes.');
      const frequency = (2 * Math.PI) / checkPositive('period', spec.period);
      return (lags, first, count) => {
        const time = lags[axes[0]];
        simd.matern(address, count, 1, 0, 0);
        for (let i = 0; i < count; i++) out[i] *= Math.cos(frequency * time[first + i]);
      };
    }
    case 'Taper': {
      // This is Wendland's C² function, of an order that is valid on this many axes.
      const order = Math.max(4, Math.floor(axes.length / 2) + 3);
      return (_lags, _first, count) => {
        for (let i = 0; i < count; i++) {
          const r = Math.sqrt(out[i]);
          out[i] = r < 1 ? (1 - r) ** order * (1 + order * r) : 0;
        }
      };
    }
  }
}

function compileBasic(spec: BasicKernel, dimensions: number, depth: number): Step {
  const own =
    { RationalQuadratic: ['alpha'], DampedPeriodic: ['period'] }[spec.type as string] ?? [];
  checkKeys('setting', spec, ['type', 'scale', ...own, 'axes', 'angle', 'weight']);
  const axes = checkAxes(spec, dimensions);
  const correlate = compileCorrelation(spec, axes, depth);
  const measure = compileDistance(spec, axes, borrowBuffer(depth).out);
  return (lags, first, count) => {
    measure(lags, first, count);
    correlate(lags, first, count);
  };
}

function compileCombined(
  spec: Exclude<Kernel, BasicKernel>,
  dimensions: number,
  depth: number,
): Step {
  const isSum = spec.type === 'Sum';
  const [key, parts] = isSum ? ['terms', spec.terms] : ['factors', spec.factors];
  checkKeys('setting', spec, ['type', key, 'weight']);
  if (!isFilledList(parts)) refuse(`${key} must list one kernel or more.`);
  const steps = parts.map((part, i) => compileStep(part, dimensions, i === 0 ? depth : depth + 1));
  const { out } = borrowBuffer(depth);
  const other = borrowBuffer(depth + 1).out;
  return (lags, first, count) => {
    steps[0](lags, first, count);
    for (let k = 1; k < steps.length; k++) {
      steps[k](lags, first, count);
      if (isSum) for (let i = 0; i < count; i++) out[i] += other[i];
      else for (let i = 0; i < count; i++) out[i] *= other[i];
    }
  };
}

function compileStep(spec: Kernel, dimensions: number, depth: number): Step {
  const given: unknown = spec;
  if (!isRecord(given)) refuse(`A kernel is an object with a type, not ${quote(given)}.`);
  return locateErrors(checkName('kernel', spec.type, [...KERNEL_TYPES, 'Sum', 'Product']), () => {
    const step =
      spec.type === 'Sum' || spec.type === 'Product'
        ? compileCombined(spec, dimensions, depth)
        : compileBasic(spec, dimensions, depth);
    const weight = checkPositive('weight', spec.weight ?? 1, { orZero: true });
    if (weight === 1) return step;
    const { out } = borrowBuffer(depth);
    return (lags, first, count) => {
      step(lags, first, count);
      for (let i = 0; i < count; i++) out[i] *= weight;
    };
  });
}

/** Checks a kernel for points with this many coordinates, and readies it for many lags. */
export function compileKernel(spec: Kernel, dimensions: number): CompiledKernel {
  const step = compileStep(spec, dimensions, 0);
  const values = borrowBuffer(0).out;
  step(allocateLags(dimensions, 1), 0, 1);
  return {
    variance: values[0],
    evaluate(lags, out, total = lags[0].length) {
      for (let first = 0; first < total; first += CHUNK) {
        const count = Math.min(CHUNK, total - first);
        step(lags, first, count);
        for (let i = 0; i < count; i++) out[first + i] = values[i];
      }
    },
  };
}

export function allocateLags(dimensions: number, length: number): Float64Array[] {
  return Array.from({ length: dimensions }, () => new Float64Array(length));
}
