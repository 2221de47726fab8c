import { expect, test } from 'vitest';
import type { ReadOptions } from '../contracts/options.ts';
import { changeSpec, currentSpec } from '../testing/current-spec.ts';
import type { VariableSpec } from '../testing/dataset-spec.ts';
import { catchRefusal, readField } from '../testing/reading.ts';

const full = currentSpec([0], { gap: 0, attributes: { ancillary_variables: 'own_test, dopx' } });

/** Makes a map that begins with these values, and repeats the first of them. */
const map = (first: number[], attributes: VariableSpec['attributes'] = {}): VariableSpec => ({
  dimensions: ['time', 'lat', 'lon'],
  values: Array.from({ length: 12 }, (_, cell) => first[cell] ?? first[0]),
  attributes,
});

async function gapsWith(variables: Record<string, VariableSpec>, options: Partial<ReadOptions>) {
  const { east, north } = await readField(changeSpec(full, variables), options);
  const gaps = (values: number[]) =>
    values.flatMap((value, cell) => (Number.isNaN(value) ? cell : []));
  expect(gaps(north[0])).toEqual(gaps(east[0]));
  return gaps(east[0]);
}

const QARTOD = {
  flag_values: [1, 2, 3, 4, 9],
  flag_meanings: 'pass not_evaluated suspect fail missing',
};

test('every quality test is off by default', async () => {
  expect(await gapsWith({ qc_primary_flag: map([4], QARTOD), hdop: map([50]) }, {})).toEqual([]);
});

test.each<[string, Record<string, VariableSpec>, number[]]>([
  ['an ancillary variable', { own_test: map([1, 2, 3, 4], QARTOD) }, [2, 3]],
  ['an overall flag', { QCflag: map([1, 4], QARTOD), other_qc: map([4], QARTOD) }, [1]],
  ['a flag of one component', { v_quality_control: map([1, 1, 4], QARTOD) }, [2]],
  [
    'a scale of its own',
    { own_test: map([4, 0, 3], { flag_values: [0, 3, 4], flag_meanings: 'bad not_bad good' }) },
    [1],
  ],
  [
    'bits',
    { own_test: map([0, 1, 2, 3], { flag_masks: [1, 2], flag_meanings: 'coastal failed' }) },
    [2, 3],
  ],
  ['flags with no meanings', { qc_flag: map([1, 2, 3, 4, 5]) }, [2, 3]],
  ['characters', { QCflag: { ...map([]), type: 'char', values: '141111111113' } }, [1, 11]],
])('flags are honoured from %s', async (_, variables, gaps) => {
  expect(await gapsWith(variables, { qualityFlags: true })).toEqual(gaps);
});

test.each<[string, Record<string, VariableSpec>, number[]]>([
  ['hdop, packed', { hdop: { ...map([10, 20, 21], { scale_factor: 0.1 }), type: 'int16' } }, [2]],
  ['dopx and dopy together', { DOPX: map([1, 1.5, 0.1]), DOPY: map([1, 1.5, 2.1]) }, [1, 2]],
  ['a GDOP that does not change', { GDOP: { ...map([1, 3]), dimensions: ['lat', 'lon'] } }, [1]],
  // √2 / sin θ is 2 at 45° and 135°.
  ['impossible and unknown values', { GDOP: map([1, -1, 0, NaN, 1.5]) }, [1, 2, 3]],
  ['a value out of range', { GDOP: map([1, -30], { valid_range: [-20, 20] }) }, [1]],
  ['an impossible or unknown component', { dopx: map([1, -1, 1]), dopy: map([1, 1, NaN]) }, [1, 2]],
  ['an unknown angle', { GDOP: map([90, NaN, 999], { units: 'degrees' }) }, [1, 2]],
  [
    'mapping errors',
    { u_err: map([1, 1.5], { units: '1' }), v_err: map([1, 1.5], { units: '1' }) },
    [1],
  ],
  ['their total', { total_errors: map([1, 1, 2.5], { units: '1' }) }, [2]],
  ['the angle between the beams', { GDOP: map([90, 46, 44, 136], { units: 'Degrees' }) }, [2, 3]],
])('the dilution of precision is limited by %s', async (_, variables, gaps) => {
  expect(await gapsWith(variables, { maxDop: 2 })).toEqual(gaps);
});

test('cells of unknown dilution are counted over all files, in one warning', async () => {
  const files = [
    [1, -1, -2, NaN],
    [1, 999],
  ].map((gdop, hour) => changeSpec(currentSpec([hour], { gap: 0 }), { gdop: map(gdop) }));
  const { warnings } = await readField(files, { maxDop: 2000 });
  expect(warnings.filter((each) => each.includes('cannot pass'))).toEqual([
    expect.stringMatching(/: 4\.$/),
  ]);
  expect(warnings.join()).toMatch(/gdop is often negative/);
});

test('the speed limit is in m/s, whatever the unit of the file', async () => {
  const units = { units: 'cm/s' };
  const variables = { u: map([30, -31, 0], units), v: map([40, 40, -51], units) };
  expect(await gapsWith(variables, { maxSpeed: 0.5 })).toEqual([1, 2]);
});

test('a quality test that the file cannot support is refused', async () => {
  expect(await catchRefusal(readField(full, { qualityFlags: true }))).toMatch(/no quality flags/);
  expect(await catchRefusal(readField(full, { maxDop: 1 }))).toMatch(/no dilution of precision/);
  const speeds = changeSpec(full, {
    u_err: map([1], { units: 'cm/s' }),
    v_err: map([1], { units: 'cm/s' }),
  });
  expect(await catchRefusal(readField(speeds, { maxDop: 1 }))).toMatch(/no dilution of precision/);
});
