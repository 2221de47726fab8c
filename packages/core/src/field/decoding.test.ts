import { describe, expect, test } from 'vitest';
import type { NumericType } from '../formats/dataset.ts';
import {
  changeSpec,
  currentSpec,
  makeExpectedField,
  type Storage,
} from '../testing/current-spec.ts';
import { memoryDataset, type VariableSpec } from '../testing/dataset-spec.ts';
import { readField, catchRefusal } from '../testing/reading.ts';
import { createDecoder } from './decoding.ts';

const typed = (type: NumericType, ...values: number[]) => ({ type, values });

function decoded(type: NumericType, attributes: VariableSpec['attributes'], stored: number[]) {
  const { variables } = memoryDataset({
    dimensions: {},
    variables: { u: { type, dimensions: [], values: [0], attributes } },
  });
  const warnings: string[] = [];
  const { decode } = createDecoder(variables.get('u')!, { warn: (_, text) => warnings.push(text) });
  return { values: stored.map(decode), warnings: warnings.join('\n') };
}

describe('missing values', () => {
  test.each<[string, Storage]>([
    ['NaN', {}],
    ['infinity', { gap: -Infinity }],
    ['_FillValue', { gap: -2, attributes: { _FillValue: typed('float32', -2) } }],
    ['missing_value', { gap: 3, attributes: { missing_value: 3 } }],
    ['fill_value', { gap: 3, attributes: { fill_value: 3 } }],
    ['a list', { gap: 4, attributes: { missing_value: [3, 4] } }],
    ['text', { gap: -3.3, attributes: { missing_value: '-3.3f' } }],
    ['a name in another case', { gap: 3, attributes: { Missing_Value: 3 } }],
    ['the default fill value', { gap: 9.969209968386869e36 }],
    [
      'the default fill value of integers',
      { type: 'int16', gap: -32767, pack: (v) => v * 64, attributes: { scale_factor: 1 / 64 } },
    ],
    ['a double on single-precision data', { gap: -3.33, attributes: { missing_value: -3.33 } }],
    [
      'a single on double-precision data',
      {
        type: 'float64',
        gap: -3.33,
        attributes: { _FillValue: typed('float32', Math.fround(-3.33)) },
      },
    ],
    [
      'a double on widened data',
      { type: 'float64', gap: Math.fround(-3.33), attributes: { _FillValue: -3.33 } },
    ],
  ])('marked by %s are gaps', async (_, storage) => {
    expect(await readField(currentSpec(undefined, storage))).toMatchObject({
      ...makeExpectedField(),
      warnings: [],
    });
  });

  test.each([-999, 9999, -99.99, 999.9, 9.999, -32768, -327.67, 32.767, -8888, 1e20, -1e34])(
    '%d is a gap even when undeclared, with a warning',
    async (gap) => {
      const field = await readField(currentSpec(undefined, { gap }));
      expect(field).toMatchObject(makeExpectedField());
      expect(field.warnings[0]).toMatch(/does not declare as missing/);
    },
  );

  test('any other impossible speed is kept, with a warning', async () => {
    const field = await readField(currentSpec([0], { gap: 45 }));
    expect(field.east[0][0]).toBe(45);
    expect(field.warnings[0]).toMatch(/u exceeds 9.5 m\/s/);
  });

  test('_FillValue and missing_value may differ', () => {
    const attributes = { _FillValue: -999, missing_value: -99 };
    expect(decoded('float32', attributes, [-999, -99, 1]).values).toEqual([NaN, NaN, 1]);
  });

  test('a fill value that the type cannot hold does not hide zeros', () => {
    const { values, warnings } = decoded('int16', { _FillValue: 1e20 }, [0, 1]);
    expect(values).toEqual([0, 1]);
    expect(warnings).toMatch(/_FillValue of u.* is ignored/);
  });

  test('a missing value may be given unpacked', () => {
    const attributes = { scale_factor: 0.25, missing_value: -2.5 };
    const { values, warnings } = decoded('int16', attributes, [-10, -2, -3]);
    expect(values).toEqual([NaN, -0.5, -0.75]);
    expect(warnings).toMatch(/taken as an unpacked value/);
  });

  test('a whole number in floating point may be meant either way', () => {
    const { values, warnings } = decoded(
      'int16',
      { scale_factor: 0.5, missing_value: -9 },
      [-18, -9, -8],
    );
    expect(values).toEqual([NaN, NaN, -4]);
    expect(warnings).toMatch(/as well as a packed one/);
  });

  test.each<[NumericType, number]>([
    ['int16', -32768],
    ['int8', -127],
    ['uint8', 255],
  ])('an undeclared packed %s of %d is kept, with a warning', (type, stored) => {
    const { values, warnings } = decoded(type, { scale_factor: 2 }, [stored]);
    expect(values).toEqual([2 * stored]);
    expect(warnings).toMatch(/often marks a missing value/);
  });

  test('bytes have no default fill value', () => {
    expect(decoded('int8', {}, [-127]).values).toEqual([-127]);
  });

  test('a cell is measured only where both components are', async () => {
    const spec = currentSpec([0]);
    const full = currentSpec([0], { gap: 0.25 }).variables;
    expect(await readField(changeSpec(spec, { u: full.u }))).toMatchObject(makeExpectedField([0]));
    expect(await readField(changeSpec(spec, { v: full.v }))).toMatchObject(makeExpectedField([0]));
  });
});

describe('valid ranges', () => {
  test('limit packed values, and the warning names the rule', () => {
    const attributes = { add_offset: 32768, valid_range: typed('int16', 1, 1000) };
    const { values, warnings } = decoded('int16', attributes, [-32000, 1, 1000, 1001]);
    expect(values).toEqual([NaN, 32769, 33768, NaN]);
    expect(warnings).toMatch(/outside its valid range, 1 to 1000/);
  });

  test('are not swapped by a negative scale', () => {
    const attributes = { scale_factor: -1, valid_range: typed('int16', 0, 10) };
    expect(decoded('int16', attributes, [-1, 3, 11]).values).toEqual([NaN, -3, NaN]);
  });

  test('in floating point on packed integers limit the unpacked values, ends included', () => {
    const attributes = { scale_factor: 0.1, valid_min: -0.3, valid_max: 0.3 };
    const { values, warnings } = decoded('int16', attributes, [-4, -3, 3, 4]);
    expect(values).toEqual([NaN, -3 * 0.1, 3 * 0.1, NaN]);
    expect(warnings).toMatch(/applied to the unpacked values/);
  });

  test('may have one end', () => {
    expect(decoded('float32', { valid_max: 2 }, [-50, 2, 3]).values).toEqual([-50, 2, NaN]);
  });

  test.each([[[0, 0]], [[5, -5]]])('are ignored when empty: %j', (range) => {
    const { values, warnings } = decoded('float32', { valid_range: range }, [1]);
    expect(values).toEqual([1]);
    expect(warnings).toMatch(/is empty and is ignored/);
  });
});

describe('packing', () => {
  test('_Unsigned applies to the data, the range and the fill value together', () => {
    const attributes = {
      _Unsigned: 'true',
      _FillValue: typed('int16', -1),
      valid_range: typed('int16', 0, -6),
    };
    const { values } = decoded('int16', attributes, [5, -32768, -6, -5, -1]);
    expect(values).toEqual([5, 32768, 65530, NaN, NaN]);
  });

  test('_Unsigned "false" makes the bytes of DAP2 signed', () => {
    const attributes = { _Unsigned: 'false', _FillValue: typed('int16', -128) };
    expect(decoded('uint8', attributes, [1, 255, 128]).values).toEqual([1, -1, NaN]);
  });

  test('unpacks in the precision of the scale', () => {
    const single = { scale_factor: typed('float32', Math.fround(0.01)) };
    expect(decoded('int16', single, [7]).values).toEqual([Math.fround(7 * Math.fround(0.01))]);
    expect(decoded('int16', { scale_factor: 0.01 }, [7]).values).toEqual([0.07]);
  });

  test('takes a scale that is stored as text', () => {
    expect(decoded('int16', { scale_factor: '0.5', add_offset: '1' }, [4]).values).toEqual([3]);
  });

  test.each([0, NaN, 'unknown'])('refuses the scale %s', async (scale_factor) => {
    const spec = currentSpec([0], { attributes: { scale_factor } });
    expect(await catchRefusal(readField(spec))).toMatch(/scale_factor of u is not a usable number/);
  });
});
