import {
  TYPED_ARRAYS,
  countSliceValues,
  type Dataset,
  type Range,
  type Values,
  type Variable,
} from './dataset.ts';
import { forEachRun, computeStrides } from './slices.ts';

/** Makes a variable whose values are computed. `valueAt` takes the row-major index. */
export function makeComputedVariable(
  described: Omit<Variable, 'read'>,
  valueAt: (index: number) => number | string,
): Variable {
  const read = (ranges: readonly Range[]): Promise<Values> =>
    Promise.resolve(computeSlice(described, ranges, valueAt));
  return { ...described, read };
}

export function computeSlice(
  { type, shape }: Pick<Variable, 'type' | 'shape'>,
  ranges: readonly Range[],
  valueAt: (index: number) => number | string,
): Values {
  const size = countSliceValues(ranges);
  const slice = type === 'string' ? new Array<string>(size) : new TYPED_ARRAYS[type](size);
  let at = 0;
  forEachRun(ranges, computeStrides(shape), 1, (offset, length) => {
    for (let i = offset; i < offset + length; i++) slice[at++] = valueAt(i);
  });
  return slice;
}

/** Gives the same values other dimensions, or undefined unless only names and lengths of 1 differ. */
export function reshapeVariable(
  variable: Variable,
  dimensions: readonly string[],
  shape: readonly number[],
): Variable | undefined {
  const longer = (sizes: readonly number[]): string => sizes.filter((size) => size !== 1).join();
  if (longer(shape) !== longer(variable.shape)) return undefined;
  const read: Variable['read'] = (ranges, signal) => {
    const kept = ranges.filter((_, axis) => shape[axis] !== 1).values();
    const stored = variable.shape.map((size) => (size === 1 ? undefined : kept.next().value));
    return variable.read(
      stored.map((range) => range ?? { start: 0, count: 1 }),
      signal,
    );
  };
  return { ...variable, dimensions, shape, read };
}

/** Returns the part of a variable within a range of one dimension, if it has that dimension. */
export function sliceVariable(variable: Variable, dimension: string, section: Range): Variable {
  const axis = variable.dimensions.indexOf(dimension);
  if (axis < 0) return variable;
  const read: Variable['read'] = (ranges, signal) => {
    const { start, count } = ranges[axis];
    return variable.read(ranges.with(axis, { start: section.start + start, count }), signal);
  };
  return { ...variable, shape: variable.shape.with(axis, section.count), read };
}

export const withVariables = (dataset: Dataset, variables: readonly Variable[]): Dataset => ({
  ...dataset,
  variables: new Map([
    ...dataset.variables,
    ...variables.map((variable): [string, Variable] => [variable.name, variable]),
  ]),
});

export const listDimensionSizes = ({ variables }: Dataset): Map<string, number> =>
  new Map(
    [...variables.values()].flatMap(({ dimensions, shape }) =>
      dimensions.map((name, axis): [string, number] => [name, shape[axis]]),
    ),
  );
