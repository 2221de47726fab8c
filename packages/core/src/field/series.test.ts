import { describe, expect, test } from 'vitest';
import {
  changeSpec,
  currentSpec,
  LONS,
  rearrangeSpec,
  makeExpectedField,
  withComponents,
} from '../testing/current-spec.ts';
import { readField, catchRefusal } from '../testing/reading.ts';
import { splitIntoBlocks, noMeasurementsError } from './current-field.ts';

const inCalendar = (hours: number[], calendar: string) =>
  changeSpec(currentSpec(hours), {
    time: { attributes: { units: 'hours since 2020-03-01', calendar } },
  });

describe('members', () => {
  test('are each decoded by their own packing, epoch and layout', async () => {
    const packed = currentSpec([1], {
      type: 'int16',
      gap: -1000,
      pack: (value) => (value - 1) * 128,
      attributes: { scale_factor: 1 / 128, add_offset: 1, _FillValue: -1000 },
    });
    const time = { values: [30], attributes: { units: 'minutes since 2020-03-01 01:30' } };
    const turned = rearrangeSpec(
      changeSpec(currentSpec([2]), { time }),
      ['lon', 'lat', 'time'],
      ['lat'],
    );
    const shifted = changeSpec(currentSpec([3]), {
      lon: { values: LONS.map((lon) => lon + 360.001) },
    });
    const field = await readField([currentSpec([0]), packed, turned, shifted]);
    expect(field).toMatchObject({ ...makeExpectedField([0, 1, 2, 3]), warnings: [] });
  });

  test.each([
    [
      changeSpec(currentSpec([1]), {}, { lon: 3 }),
      /1\.nc cannot be joined to 0\.nc: its grid has 3 × 3/,
    ],
    [
      changeSpec(currentSpec([1]), { lat: { values: [30.1, 30.6, 31.1] } }),
      /1\.nc .*other positions/,
    ],
    [inCalendar([1], 'noleap'), /1\.nc .*its calendar is noleap, not standard/],
    [changeSpec(currentSpec([1]), { time: undefined }), /1\.nc .*has no time/],
    [changeSpec(currentSpec([1]), { time: { attributes: { units: 'eons' } } }), /1\.nc: .*"eons"/],
  ])('that do not fit are refused by name (%#)', async (other, cause) => {
    expect(await catchRefusal(readField([currentSpec([0]), other]))).toMatch(cause);
  });

  test('may spell the real calendar in different ways', async () => {
    const members = [inCalendar([0], 'gregorian'), inCalendar([1, 2], 'proleptic_gregorian')];
    expect(await readField(members)).toMatchObject(makeExpectedField());
  });

  test('with other variables come with a warning', async () => {
    const { warnings } = await readField([
      currentSpec([0]),
      withComponents(currentSpec([1]), 'ugos', 'vgos'),
    ]);
    expect(warnings).toEqual(['The eastward velocity is u in some files and ugos in others.']);
  });
});

describe('frames', () => {
  test('are sorted across members, with a warning', async () => {
    const field = await readField([currentSpec([3, 1]), currentSpec([0, 4, 2])]);
    expect(field).toMatchObject({
      ...makeExpectedField([0, 1, 2, 3, 4]),
      warnings: [expect.stringContaining('sorted')],
    });
  });

  test('at one time leave the one stored last, with a warning', async () => {
    const stale = changeSpec(currentSpec([0, 7]), { time: { values: [0, 1] } });
    const field = await readField([stale, currentSpec([1, 2])]);
    expect(field).toMatchObject(makeExpectedField());
    expect(field.warnings).toEqual([
      expect.stringContaining('repeated, first at 2020-03-01T01:00:00'),
    ]);
  });

  test('whose time is missing are left out, with a warning', async () => {
    const field = await readField(
      changeSpec(currentSpec(), { time: { values: [0, 9.969209968386869e36, 2] } }),
    );
    expect(field).toMatchObject({
      ...makeExpectedField([0, 2]),
      warnings: [expect.stringContaining('left out: 1')],
    });
  });

  test('must exist, and not without number', async () => {
    expect(await catchRefusal(readField(currentSpec([])))).toMatch(/^no-data/);
    expect(await catchRefusal(readField(changeSpec(currentSpec(), {}, { time: 1e9 })))).toMatch(
      /^too-large/,
    );
  });

  test.each([
    [{ minTime: '2020-03-01T01:00:00' }, [1, 2]],
    [{ minTime: '2019-01-01', maxTime: '2020-03-01T01:59' }, [0, 1]],
    [{ time: '2020-03-01T03:00:00+02:00' }, [1]],
    [{ time: '2020-03-01T01:40' }, [2]],
  ])('are chosen by %j', async (options, hours) => {
    expect(await readField(currentSpec(), options)).toMatchObject(makeExpectedField(hours));
  });

  test.each([
    { time: '2020-03-02' },
    { minTime: '2021-01-01' },
    { minTime: '2020-03-01T00:10', maxTime: '2020-03-01T00:20' },
    { minTime: '2020-03-01T02:00', maxTime: '2020-03-01T01:00' },
    { maxTime: '2020-02-30' },
  ])('are not found by %j', async (options) => {
    expect(await catchRefusal(readField(currentSpec(), options))).toMatch(
      /^invalid-option.*run from 2020-03-01T00:00:00 to 2020-03-01T02:00:00/,
    );
  });

  test('are cut into blocks that leave none out', async () => {
    const { grid } = await readField(currentSpec());
    expect(splitIntoBlocks({ grid, times: new Float64Array(5) }, 2)).toEqual([
      { start: 0, count: 2 },
      { start: 2, count: 2 },
      { start: 4, count: 1 },
    ]);
  });
});

test('the refusal of an empty field names the rule that emptied it', async () => {
  const field = await readField(currentSpec([0], { attributes: { valid_range: [5, 6] } }));
  expect(field.east[0]).toEqual(Array(12).fill(NaN));
  const { message } = noMeasurementsError(
    { ...field, times: new Float64Array() },
    { reports: field.warningReports },
  );
  expect(message).toMatch(/no measured cell.*outside its valid range, 5 to 6/);
});
