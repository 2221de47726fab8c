import fc from 'fast-check';
import { TYPED_ARRAYS, type Dataset, type NumericType } from '../formats/dataset.ts';
import { memoryDataset, type DatasetSpec, type VariableSpec } from './dataset-spec.ts';

export const CLASSIC_TYPES: NumericType[] = ['int8', 'int16', 'int32', 'float32', 'float64'];
export const UNSIGNED_TYPES: NumericType[] = ['uint8', 'uint16', 'uint32'];

const randomNumbers = (type: NumericType, length: number) =>
  fc
    .array(type.startsWith('float') ? fc.double() : type === 'uint64' ? fc.nat() : fc.integer(), {
      minLength: length,
      maxLength: length,
    })
    .map((numbers) => [...new TYPED_ARRAYS[type](numbers)]);

/** Draws up to five variables of any of the types, along any of three small dimensions. */
export const randomDataset = (types: NumericType[]): fc.Arbitrary<DatasetSpec> => {
  const size = fc.integer({ min: 1, max: 5 });
  return fc.record({ t: size, y: size, x: size }).chain((sizes) => {
    const variable = fc
      .tuple(fc.constantFrom(...types), fc.subarray(['t', 'y', 'x'] as const))
      .chain(([type, dimensions]): fc.Arbitrary<VariableSpec> => {
        const length = dimensions.reduce((product, name) => product * sizes[name], 1);
        return fc.record({
          type: fc.constant(type),
          dimensions: fc.constant([...dimensions]),
          values: randomNumbers(type, length),
          attributes: fc.record({
            note: fc.string({ unit: fc.constantFrom(...'a "\\;,{}#é°') }),
            limits: randomNumbers('float64', 2).map((pair) => pair.map((value) => value + 0)),
          }),
        });
      });
    return fc.record({
      dimensions: fc.constant({ ...sizes }),
      unlimited: fc.constantFrom('t', undefined),
      variables: fc
        .array(variable, { minLength: 1, maxLength: 5 })
        .map((list) => Object.fromEntries(list.map((each, i) => [`v${i}`, each]))),
    });
  });
};

/** These numbers pick a slice of any shape. */
export const randomCut = fc.array(fc.nat(59), { minLength: 6, maxLength: 6 });

/** Reads one slice of each variable, with all that describes it. */
export function readRandomSlices(source: Dataset | DatasetSpec, cut: number[]) {
  const { variables } = 'remote' in source ? source : memoryDataset(source);
  return Promise.all(
    [...variables.values()].map(async ({ name, type, dimensions, shape, attributes, read }) => {
      const ranges = shape.map((size, axis) => {
        const start = cut[axis] % size;
        return { start, count: 1 + (cut[axis + 3] % (size - start)) };
      });
      return { name, type, dimensions, shape, attributes, values: [...(await read(ranges))] };
    }),
  );
}
