import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MS_PER_DAY } from '../contracts/time.ts';
import {
  changeSpec,
  currentSpec,
  HOUR_MS,
  makeExpectedField,
  START,
} from '../testing/current-spec.ts';
import type { VariableSpec } from '../testing/dataset-spec.ts';
import { hasPython, python } from '../testing/environment.ts';
import { catchRefusal, readField } from '../testing/reading.ts';
import type { Calendar } from './calendar.ts';
import { formatTimestamp, parseTimestamp } from './timestamp.ts';

const CALENDARS: Calendar[] = [
  'standard',
  'proleptic_gregorian',
  'julian',
  'noleap',
  'all_leap',
  '360_day',
];

function timed(values: number[], units: string, more: Partial<VariableSpec> = {}) {
  const attributes = { units, ...more.attributes };
  const spec = currentSpec(values.map((_, i) => i));
  return readField(changeSpec(spec, { time: { ...more, values, attributes } }));
}

async function readDates(...args: Parameters<typeof timed>) {
  const { times, timeScale } = await timed(...args);
  return times.map((time) => formatTimestamp(time, timeScale.calendar));
}

describe('timestamps', () => {
  test.each([
    '2011-03-08T12:00:00Z',
    '2011-3-8 12',
    '2011-03-08_12:00:00',
    '2011/03/08 12:00:0.0',
    '2011-03-08 12:00:00.000 UTC',
    '2011-03-08  12:00:00 0:00',
    '2011-03-08 1200',
    '2011-03-08T120000Z',
    '20110308T120000Z',
    '08-MAR-2011 12:00 (UTC)',
    '2011030812',
    '2011-03-08 06:00:00 -6:00',
    '2011-03-08T17:30+0530',
    '2011-03-08 22:00:00 +10',
    '2011-03-07 24:00:00 -12',
    '2011-03-08 -12:00',
  ])('%s is noon UTC', (text) => {
    expect(parseTimestamp(text, 'standard')).toBe(Date.UTC(2011, 2, 8, 12));
  });

  test.each([
    '2011-02-29',
    '2011-13-01',
    '2011-03-08 25:00',
    '2011-03-08 24:30',
    '2011-03-08 12:00 PST',
    '2011-03-08 11:00 PM',
    '2011-03-08-06',
    '08/03/2011',
    '1582-10-10',
    'analysis',
    '',
  ])('"%s" is not read', (text) => expect(parseTimestamp(text, 'standard')).toBeUndefined());

  const instant = fc
    .integer({ min: -700_000, max: 200_000 })
    .chain((day) => fc.nat(MS_PER_DAY - 1).map((ms) => day * MS_PER_DAY + ms));

  test('come back from their text in every calendar', () => {
    fc.assert(
      fc.property(instant, fc.constantFrom(...CALENDARS), (time, calendar) => {
        expect(parseTimestamp(formatTimestamp(time, calendar), calendar)).toBe(time);
      }),
      { numRuns: 1000 },
    );
  });

  test.runIf(hasPython('cftime'))('agree with cftime in every calendar', () => {
    const days = fc
      .sample(fc.integer({ min: -700_000, max: 200_000 }), 200)
      .concat(-141_428, -141_427);
    const expected = python(
      `import cftime, json, sys
days, calendars = map(json.loads, sys.argv[1:])
print(json.dumps([[d.isoformat() for d in cftime.num2date(days, "days since 1970-01-01", c)] for c in calendars]))`,
      JSON.stringify(days),
      JSON.stringify(CALENDARS),
    );
    const found = CALENDARS.map((each) =>
      days.map((day) => formatTimestamp(day * MS_PER_DAY, each)),
    );
    expect(found).toEqual(expected);
  });
});

describe('counted times', () => {
  test.each<[string, number[]]>([
    ['hours since 2020-02-29T12:00:00Z', [12, 13, 14]],
    ['Minutes Since 2020-02-29 18:00:00 -06:00', [0, 60, 120]],
    ['days since 2020-03-01', [0, 0.041666666667, 0.083333]],
    ['ms since 2020-3-1', [0, 3.6e6, 7.2e6]],
    ['nanoseconds since 1970-01-01', makeExpectedField().times.map((ms) => ms * 1e6)],
    ['day as %Y%m%d.%f', [20200301, 20200301.041667, 20200301.083333]],
  ])('in "%s"', async (units, values) => {
    expect(await timed(values, units)).toMatchObject({ ...makeExpectedField(), warnings: [] });
  });

  test('in single precision are snapped to the hour, with a warning', async () => {
    const values = [0, 1, 2].map((hour) => 25_627 + hour / 24);
    const field = await timed(values, 'days since 1950-01-01', { type: 'float32' });
    expect(field.times).toEqual(makeExpectedField().times);
    expect(field.warnings[0]).toMatch(/single precision/);
  });

  test('that are odd on purpose are not snapped', async () => {
    const { times } = await timed([7, 3607.5], 'seconds since 2020-03-01', { type: 'float32' });
    expect(times).toEqual([START + 7000, START + HOUR_MS + 7500]);
  });

  test('keep half hours apart two thousand years from their epoch', async () => {
    const { times } = await timed([731_582, 731_582 + 1 / 48], 'days since 0001-01-01');
    expect(times[1] - times[0]).toBe(HOUR_MS / 2);
  });

  test.each([
    ['standard', '1988-01-01T00:00:00'],
    ['proleptic_gregorian', '1988-01-03T00:00:00'],
  ])('from year 1 in the %s calendar', async (calendar, date) => {
    expect(
      await readDates([725_738], 'days since 0001-01-01', { attributes: { calendar } }),
    ).toEqual([date]);
  });

  test('may keep their epoch apart, as Ferret does', async () => {
    const { times } = await timed([0], 'hour', {
      attributes: { time_origin: '1-MAR-2020 00:00:00' },
    });
    expect(times).toEqual([START]);
  });

  test.each(['tai', 'none'])(
    'in the calendar %s are read as standard, with a warning',
    async (calendar) => {
      const field = await timed([0], 'days since 2020-03-01', { attributes: { calendar } });
      expect(field).toMatchObject({
        times: [START],
        warnings: [expect.stringContaining(calendar)],
      });
    },
  );

  test('may be Julian day numbers', async () => {
    expect(await readDates([2_451_545], 'days since -4713-01-01 12:00')).toEqual([
      '2000-01-01T12:00:00',
    ]);
  });

  test('from year 0 come with a warning', async () => {
    expect((await timed([737_000], 'days since 0000-01-01')).warnings[0]).toMatch(/before year 1/);
  });

  test.each([
    ['360_day', '2001-02-30'],
    ['NOLEAP', '2001-03-01'],
    ['366_day', '2001-02-29'],
  ])('day 59 of a %s year is %s', async (calendar, day) => {
    const dates = await readDates([59], 'days since 2001-01-01', { attributes: { calendar } });
    expect(dates).toEqual([`${day}T00:00:00`]);
  });

  test('labelled "Julian" in modern times are ordinary dates', async () => {
    const field = await timed([0], 'days since 2020-03-01', { attributes: { calendar: 'Julian' } });
    expect(field).toMatchObject({ times: [START], timeScale: { calendar: 'standard' } });
    expect(field.warnings[0]).toMatch(/labelled "Julian"/);
  });

  test('in months follow the calendar', async () => {
    expect(await readDates([1, 13], 'months since 2019-01-15')).toEqual([
      '2019-02-15T00:00:00',
      '2020-02-15T00:00:00',
    ]);
  });

  test('keep hour zero when the fill value is zero', async () => {
    const field = await timed([0, 1, 2], 'hours since 2020-03-01', {
      attributes: { _FillValue: 0 },
    });
    expect(field).toMatchObject(makeExpectedField());
  });

  test('with no units are days since 1970, with a warning', async () => {
    const field = await timed([START / MS_PER_DAY], '');
    expect(field.times).toEqual([START]);
    expect(field.warnings[0]).toMatch(/has no units/);
  });

  test.each([
    ['fortnights since 2020-01-01', 0, /"fortnights since/],
    ['hours since analysis', 0, /"hours since analysis"/],
    ['hours', 0, /"hours"/],
    ['days since 1970-01-01', 1.6e9, /which is no date/],
  ])('"%s" at %d is refused', async (units, value, cause) => {
    expect(await catchRefusal(timed([value], units))).toMatch(cause);
  });

  test('in an unknown calendar are refused', async () => {
    const reading = timed([0], 'days since 2000-01-01', { attributes: { calendar: 'lunar' } });
    expect(await catchRefusal(reading)).toMatch(/"lunar"/);
    const own = timed([0], 'days since 2000-01-01', { attributes: { month_lengths: [34, 31] } });
    expect(await catchRefusal(own)).toMatch(/month_lengths/);
  });
});

describe('times as text', () => {
  const texts = ['00', '01', '02'].map((hour) => `2020-03-01_${hour}:00:00`);

  test.each<Partial<VariableSpec>>([
    { type: 'string', values: texts },
    { type: 'char', dimensions: ['time', 'letters'], values: texts.join('\0') + '\0' },
  ])('of type $type', async (time) => {
    const spec = changeSpec(currentSpec(), { time: { ...time, attributes: {} } }, { letters: 20 });
    expect(await readField(spec)).toMatchObject(makeExpectedField());
  });

  test('that are no times are refused', async () => {
    const spec = changeSpec(currentSpec([0]), { time: { type: 'string', values: ['soon'] } });
    expect(await catchRefusal(readField(spec))).toMatch(/holds "soon"/);
  });
});
