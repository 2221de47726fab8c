import { expect, test } from 'vitest';
import { changeSpec, currentSpec, makeExpectedField } from '../testing/current-spec.ts';
import { readField, catchRefusal } from '../testing/reading.ts';
import { parseSpeedUnit } from './speed-unit.ts';

test.each([
  [
    1,
    'm/s|m s-1|ms-1|m.s-1|m s^-1|m s**-1|m*s^(-1)|M/S|m/sec|meter second-1|meters/second|metres per second|meter_per_second|m s⁻¹|mps',
  ],
  [0.01, 'cm/s|cm s-1|cm.s^-1|centimeter/s|centimetres per second|cm/sec'],
  [0.001, 'mm/s|millimeter second-1'],
  [1852 / 3600, 'knots|kt|kn'],
  [1000 / 3600, 'km/h|km hr-1'],
  [1000 / 86400, 'km/day'],
  [0.3048, 'ft/s'],
])('%d m/s is each of %s', (metresPerSecond, spellings) => {
  for (const spelling of spellings.split('|')) {
    expect(parseSpeedUnit(spelling)?.metresPerSecond, spelling).toBeCloseTo(metresPerSecond, 15);
  }
});

test.each(['m', 'ms', 'm s-2', 'm2/s', 'm/s2', 'm s', 'degC', '1', '10 m/s', 'm/s-1'])(
  '"%s" is no speed',
  (text) => expect(parseSpeedUnit(text)).toBeUndefined(),
);

const inCentimetres = (hours?: number[]) =>
  currentSpec(hours, { attributes: { units: 'cm/s' }, pack: (value) => 100 * value });

test('a field keeps the unit of its file', async () => {
  const { unit, east } = await readField(inCentimetres());
  expect(unit).toEqual({ label: 'cm s-1', metresPerSecond: 0.01 });
  expect(east[0][1]).toBe(100 * makeExpectedField().east[0][1]);
});

test('members and components in other units are converted, with a warning', async () => {
  const mixed = changeSpec(currentSpec([0]), { v: inCentimetres([0]).variables.v });
  const field = await readField([mixed, inCentimetres([1, 2])]);
  expect(field).toMatchObject(makeExpectedField());
  expect(field.warnings.join()).toMatch(/are in cm s-1 and were converted to m s-1/);
});

test('a missing unit is assumed, with a warning, unless the user gives it', async () => {
  const bare = changeSpec(currentSpec(), { u: { attributes: {} }, v: { attributes: {} } });
  expect((await readField(bare)).warnings[0]).toMatch(/u has no unit; m s-1 is assumed/);
  expect(await readField(bare, { velocityUnit: 'cm/s' })).toMatchObject({
    unit: { label: 'cm s-1' },
    warnings: [],
  });
});

test('the attribute may be named Unit', async () => {
  const named = { attributes: { Unit: 'cm/s' } };
  const field = await readField(changeSpec(currentSpec(), { u: named, v: named }));
  expect(field.unit.label).toBe('cm s-1');
});

test('an unknown unit is refused', async () => {
  const spec = currentSpec([0], { attributes: { units: 'furlongs' } });
  expect(await catchRefusal(readField(spec))).toMatch(/"furlongs".*--velocity-unit/);
});
