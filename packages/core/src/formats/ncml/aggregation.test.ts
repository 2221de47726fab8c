import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { changeSpec, currentSpec, LONS, makeExpectedField } from '../../testing/current-spec.ts';
import {
  aggregation,
  HALVES,
  HOURS,
  joinExistingNcml,
  makeTimelessMap,
  MAPS,
  members,
  netcdf,
  packed,
  read,
  variable,
  writeNcml,
  type Files,
} from '../../testing/ncml-text.ts';
import { readField, catchRefusal } from '../../testing/reading.ts';

describe('joinExisting', () => {
  test('decodes each member by its own packing and epoch', async () => {
    expect(await read(joinExistingNcml(members('a.nc', 'file:b.nc')), HALVES)).toMatchObject({
      ...makeExpectedField(),
      warnings: [],
    });
  });

  test('does not force one epoch on members that differ', async () => {
    const field = await read(
      joinExistingNcml(members('a.nc', 'b.nc'), variable('time', HOURS)),
      HALVES,
    );
    expect(field).toMatchObject({
      ...makeExpectedField(),
      warnings: [expect.stringContaining('each keeps its own')],
    });
  });

  test.each([
    joinExistingNcml(
      '<netcdf location="a.nc" coordValue="5, 6"/><netcdf location="b.nc" coordValue="7"/>',
    ),
    joinExistingNcml(
      members('a.nc', 'b.nc'),
      variable('time', '<values start="5" increment="1"/>'),
    ),
    joinExistingNcml(
      members('a.nc', 'b.nc'),
      variable('time', '<values separator=";">5; 6; 7</values>'),
    ),
  ])('takes given times in the units of the first member (%#)', async (text) => {
    expect(await read(text, HALVES)).toMatchObject({
      ...makeExpectedField(),
      times: makeExpectedField([5, 6, 7]).times,
    });
  });

  test('takes the grid from the first member where others lack it', async () => {
    const bare = changeSpec(packed, { lon: undefined, lat: undefined });
    expect(
      await read(joinExistingNcml(members('a.nc', 'b.nc')), { ...HALVES, 'b.nc': bare }),
    ).toMatchObject(makeExpectedField());
  });

  test('promotes a global attribute', async () => {
    const dated = (hour: number) => ({
      ...changeSpec(currentSpec([hour]), { time: undefined }),
      attributes: { stamp: `2020-03-01T0${hour}:00Z` },
    });
    const text = joinExistingNcml(
      `<promoteGlobalAttribute name="time" orgName="stamp"/>${members('a.nc', 'b.nc')}`,
    );
    expect(await read(text, { 'a.nc': dated(0), 'b.nc': dated(1) })).toMatchObject(
      makeExpectedField([0, 1]),
    );
  });
});

describe('joinNew', () => {
  const stacked = (labels: string[]) =>
    aggregation(
      'joinNew',
      '<variableAgg name="u"/><variableAgg name="v"/>' +
        labels
          .map((label, i) => `<netcdf location="m${i}.nc" ${label && `coordValue="${label}"`}/>`)
          .join(''),
    );

  test.each([
    ['numbers', variable('time', HOURS, 'type="int"') + stacked(['0', '1', '2'])],
    ['dates', stacked(['2020-03-01', '2020-03-01 01:00:00Z', '2020-03-01T02:00'])],
    [
      'values',
      variable('time', `${HOURS}<values>0 1 2</values>`, 'type="int"') + stacked(['', '', '']),
    ],
  ])('takes its times from %s', async (_, body) => {
    expect(await read(netcdf(body), MAPS)).toMatchObject({ ...makeExpectedField(), warnings: [] });
  });

  test('takes its times from a scalar in each member', async () => {
    const dated = (hour: number) =>
      changeSpec(makeTimelessMap(hour), {
        time: { ...currentSpec([hour]).variables.time, dimensions: [] },
      });
    expect(
      await read(netcdf(stacked(['', ''])), { 'm0.nc': dated(0), 'm1.nc': dated(1) }),
    ).toMatchObject(makeExpectedField([0, 1]));
  });

  test.each([
    ['r_#yyyyMMdd_HHmm', 'r_20200301_0100.nc'],
    ["r_#yyDDD'T'HH", 'r_20061T01.nc'],
    ['#ddMMMyyyy-HH', '01Mar2020-01.nc'],
    ['#maps/#yyyy/MM/dd/HH', '2020/03/01/01.nc'],
  ])('takes its times from names of the form %s', async (mark, name) => {
    const text = netcdf(aggregation('joinNew', `<scan location="maps" dateFormatMark="${mark}"/>`));
    expect(await read(text, { [`maps/${name}`]: makeTimelessMap(1) })).toMatchObject(
      makeExpectedField([1]),
    );
    expect(
      await catchRefusal(read(text, { 'maps/r_20201399_0100.nc': makeTimelessMap(1) })),
    ).toMatch(/holds no date/);
  });
});

describe('union', () => {
  const only = (name: 'u' | 'v', hours: number[]) =>
    changeSpec(currentSpec(hours), { [name === 'u' ? 'v' : 'u']: undefined });
  const uniting = (body: string) => netcdf(aggregation('union', body));

  test('of joins that are cut anywhere, and of a grid, is the whole', () => {
    const hours = [0, 1, 2, 3, 4];
    const cuts = fc.subarray([1, 2, 3, 4]);
    const gridless = { lon: undefined, lat: undefined };
    return fc.assert(
      fc.asyncProperty(cuts, cuts, async (...both) => {
        const files: Files = {
          'grid.nc': changeSpec(currentSpec(), { u: undefined, v: undefined, time: undefined }),
        };
        const joins = (['u', 'v'] as const).map((name, side) => {
          [0, ...both[side]].forEach((start, i) => {
            files[`${name}/${i}.nc`] = changeSpec(
              only(name, hours.slice(start, both[side][i])),
              gridless,
            );
          });
          return joinExistingNcml(`<scan location="${name}"/>`);
        });
        expect(await read(uniting(members('grid.nc') + joins.join('')), files)).toMatchObject(
          makeExpectedField(hours),
        );
      }),
      { numRuns: 20 },
    );
  });

  test('may be a member of a join, and lie in another document', async () => {
    const files = {
      'in/u.nc': only('u', [0, 1]),
      'in/v.nc': only('v', [0, 1]),
      'in/uv.ncml.gz': gzipSync(uniting(members('u.nc', 'v.nc'))),
      'b.nc': packed,
    };
    expect(await read(joinExistingNcml(members('in/uv.ncml.gz', 'b.nc')), files)).toMatchObject(
      makeExpectedField(),
    );
  });

  test.each([
    [only('v', [1, 2]), /v\.nc cannot be united with u\.nc: its time has other values/],
    [only('v', [0]), /dimension time has 1 entries, not 2/],
    [
      changeSpec(only('v', [0, 1]), { lon: { values: LONS.toReversed() } }),
      /its lon has other values/,
    ],
    [
      changeSpec(only('v', [0, 1]), { time: { attributes: { units: 'hours since 2021-01-01' } } }),
      /its time has other/,
    ],
  ])('is refused where the axes differ (%#)', async (north, cause) => {
    const reading = read(uniting(members('u.nc', 'v.nc')), {
      'u.nc': only('u', [0, 1]),
      'v.nc': north,
    });
    expect(await catchRefusal(reading)).toMatch(cause);
  });
});

describe('scan', () => {
  const files = {
    'd/a_0.nc': currentSpec([0]),
    'd/b_1.cdf': currentSpec([1]),
    'd/deep/a_2.nc': currentSpec([2]),
    'd/notes.txt': 'notes',
  };

  test.each([
    ['suffix=".nc"', [0, 2]],
    ['suffix=".nc" subdirs="false"', [0]],
    [String.raw`regExp="._[01]\..*"`, [0, 1]],
    [String.raw`regExp=".*/deep/.*\.nc$"`, [2]],
    ['', [0, 1, 2]],
  ])('with [%s] finds hours %j', async (filter, hours) => {
    expect(await read(joinExistingNcml(`<scan location="d/" ${filter}/>`), files)).toMatchObject(
      makeExpectedField(hours),
    );
  });

  test('gives up on a pattern that backtracks without end', async () => {
    const path = writeNcml(joinExistingNcml('<scan location="." regExp="(.*.*)*(.*)*!"/>'), HALVES);
    expect(await catchRefusal(readField(path, {}, { limits: { parseMs: 50 } }))).toMatch(
      /takes too long/,
    );
  });

  test('leaves out files that may still be growing', async () => {
    const path = writeNcml(joinExistingNcml('<scan location="." olderThan="5 days"/>'), HALVES);
    utimesSync(join(path, '../a.nc'), 0, 0);
    expect(await readField(path)).toMatchObject({
      ...makeExpectedField([0, 1]),
      warnings: [expect.stringContaining('5 days')],
    });
  });
});
