import { readdirSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { changed, currentSpec, LONS, truthAt, withComponents } from '../../testing/current-spec.ts';
import { startDapServer } from '../../testing/dap-server.ts';
import { REAL_DATA, scratchFolder } from '../../testing/environment.ts';
import {
  folderWith,
  mutationsOf,
  readField,
  readValues,
  refusalOf,
  survives,
} from '../../testing/reading.ts';

type Files = Parameters<typeof folderWith>[1];

const scratch = scratchFolder();
const netcdf = (body: string, location = '') => `<netcdf location="${location}">${body}</netcdf>`;
const members = (...names: string[]) => names.map((name) => netcdf('', name)).join('');
const aggregation = (type: string, body: string) =>
  `<aggregation type="${type}" dimName="time">${body}</aggregation>`;
const joining = (body: string, edits = '') => netcdf(edits + aggregation('joinExisting', body));
const variable = (name: string, body: string, more = '') =>
  `<variable name="${name}" ${more}>${body}</variable>`;
const units = (value: string) => `<attribute name="units" value="${value}"/>`;
const HOURS = units('hours since 2020-03-01');

const written = (text: string, files: Files) =>
  join(folderWith(scratch, { ...files, 'x.ncml': text }), 'x.ncml');
const read = (text: string, files: Files) => readField(written(text, files));

const packed = changed(
  currentSpec([2], {
    type: 'int16',
    gap: -32767,
    pack: (value) => value * 64,
    attributes: { scale_factor: 1 / 64 },
  }),
  { time: { values: [0], attributes: { units: 'days since 2020-03-01 02:00' } } },
);
const HALVES = { 'a.nc': currentSpec([0, 1]), 'b.nc': packed };
const flat = { dimensions: ['lat', 'lon'] };
const mapOf = (hour: number) => changed(currentSpec([hour]), { u: flat, v: flat, time: undefined });
const MAPS = { 'm0.nc': mapOf(0), 'm1.nc': mapOf(1), 'm2.nc': mapOf(2) };

describe('joinExisting', () => {
  test('decodes each member by its own packing and epoch', async () => {
    expect(await read(joining(members('a.nc', 'file:b.nc')), HALVES)).toMatchObject({
      ...truthAt(),
      warnings: [],
    });
  });

  test('does not force one epoch on members that differ', async () => {
    const field = await read(joining(members('a.nc', 'b.nc'), variable('time', HOURS)), HALVES);
    expect(field).toMatchObject({
      ...truthAt(),
      warnings: [expect.stringContaining('each keeps its own')],
    });
  });

  test.each([
    joining('<netcdf location="a.nc" coordValue="5, 6"/><netcdf location="b.nc" coordValue="7"/>'),
    joining(members('a.nc', 'b.nc'), variable('time', '<values start="5" increment="1"/>')),
    joining(members('a.nc', 'b.nc'), variable('time', '<values separator=";">5; 6; 7</values>')),
  ])('takes given times in the units of the first member (%#)', async (text) => {
    expect(await read(text, HALVES)).toMatchObject({
      ...truthAt(),
      times: truthAt([5, 6, 7]).times,
    });
  });

  test('takes the grid from the first member where others lack it', async () => {
    const bare = changed(packed, { lon: undefined, lat: undefined });
    expect(await read(joining(members('a.nc', 'b.nc')), { ...HALVES, 'b.nc': bare })).toMatchObject(
      truthAt(),
    );
  });

  test('promotes a global attribute', async () => {
    const dated = (hour: number) => ({
      ...changed(currentSpec([hour]), { time: undefined }),
      attributes: { stamp: `2020-03-01T0${hour}:00Z` },
    });
    const text = joining(
      `<promoteGlobalAttribute name="time" orgName="stamp"/>${members('a.nc', 'b.nc')}`,
    );
    expect(await read(text, { 'a.nc': dated(0), 'b.nc': dated(1) })).toMatchObject(truthAt([0, 1]));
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
    expect(await read(netcdf(body), MAPS)).toMatchObject({ ...truthAt(), warnings: [] });
  });

  test('takes its times from a scalar in each member', async () => {
    const dated = (hour: number) =>
      changed(mapOf(hour), { time: { ...currentSpec([hour]).variables.time, dimensions: [] } });
    expect(
      await read(netcdf(stacked(['', ''])), { 'm0.nc': dated(0), 'm1.nc': dated(1) }),
    ).toMatchObject(truthAt([0, 1]));
  });

  test.each([
    ['r_#yyyyMMdd_HHmm', 'r_20200301_0100.nc'],
    ["r_#yyDDD'T'HH", 'r_20061T01.nc'],
    ['#ddMMMyyyy-HH', '01Mar2020-01.nc'],
    ['#maps/#yyyy/MM/dd/HH', '2020/03/01/01.nc'],
  ])('takes its times from names of the form %s', async (mark, name) => {
    const text = netcdf(aggregation('joinNew', `<scan location="maps" dateFormatMark="${mark}"/>`));
    expect(await read(text, { [`maps/${name}`]: mapOf(1) })).toMatchObject(truthAt([1]));
    expect(await refusalOf(read(text, { 'maps/r_20201399_0100.nc': mapOf(1) }))).toMatch(
      /holds no date/,
    );
  });
});

describe('union', () => {
  const only = (name: 'u' | 'v', hours: number[]) =>
    changed(currentSpec(hours), { [name === 'u' ? 'v' : 'u']: undefined });
  const uniting = (body: string) => netcdf(aggregation('union', body));

  test('of joins that are cut anywhere, and of a grid, is the whole', () => {
    const hours = [0, 1, 2, 3, 4];
    const cuts = fc.subarray([1, 2, 3, 4]);
    const gridless = { lon: undefined, lat: undefined };
    return fc.assert(
      fc.asyncProperty(cuts, cuts, async (...both) => {
        const files: Files = {
          'grid.nc': changed(currentSpec(), { u: undefined, v: undefined, time: undefined }),
        };
        const joins = (['u', 'v'] as const).map((name, side) => {
          [0, ...both[side]].forEach((start, i) => {
            files[`${name}/${i}.nc`] = changed(
              only(name, hours.slice(start, both[side][i])),
              gridless,
            );
          });
          return joining(`<scan location="${name}"/>`);
        });
        expect(await read(uniting(members('grid.nc') + joins.join('')), files)).toMatchObject(
          truthAt(hours),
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
    expect(await read(joining(members('in/uv.ncml.gz', 'b.nc')), files)).toMatchObject(truthAt());
  });

  test.each([
    [only('v', [1, 2]), /v\.nc cannot be united with u\.nc: its time has other values/],
    [only('v', [0]), /dimension time has 1 entries, not 2/],
    [
      changed(only('v', [0, 1]), { lon: { values: LONS.toReversed() } }),
      /its lon has other values/,
    ],
    [
      changed(only('v', [0, 1]), { time: { attributes: { units: 'hours since 2021-01-01' } } }),
      /its time has other/,
    ],
  ])('is refused where the axes differ (%#)', async (north, cause) => {
    const reading = read(uniting(members('u.nc', 'v.nc')), {
      'u.nc': only('u', [0, 1]),
      'v.nc': north,
    });
    expect(await refusalOf(reading)).toMatch(cause);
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
    expect(await read(joining(`<scan location="d/" ${filter}/>`), files)).toMatchObject(
      truthAt(hours),
    );
  });

  test('gives up on a pattern that backtracks without end', async () => {
    const path = written(joining('<scan location="." regExp="(.*.*)*(.*)*!"/>'), HALVES);
    expect(await refusalOf(readField(path, {}, { limits: { parseMs: 50 } }))).toMatch(
      /takes too long/,
    );
  });

  test('leaves out files that may still be growing', async () => {
    const path = written(joining('<scan location="." olderThan="5 days"/>'), HALVES);
    utimesSync(join(path, '../a.nc'), 0, 0);
    expect(await readField(path)).toMatchObject({
      ...truthAt([0, 1]),
      warnings: [expect.stringContaining('5 days')],
    });
  });
});

describe('edits', () => {
  test('rename variables, dimensions and attributes, and override and remove them', async () => {
    const storage = {
      pack: (value: number) => value * 2,
      attributes: { units: 'knots', factor: 0.5, valid_max: -9 },
    };
    const mend = `${units('m/s')}<attribute name="scale_factor" orgName="factor"/><remove type="attribute" name="valid_max"/>`;
    const body = `<dimension name="t" orgName="time"/><remove type="variable" name="east_vel"/>
      ${variable('u', mend, 'orgName="v" shape="t lat lon"')}${variable('v', mend, 'orgName="u"')}
      ${variable('lon', '<values start="10" incr="0.5"/>')}${variable('crs', '', 'type="int"')}`;
    const swapped = withComponents(currentSpec(undefined, storage), 'v', 'u');
    const file = changed(swapped, { east_vel: swapped.variables.u });
    const field = await read(netcdf(body, 'a.nc'), { 'a.nc': file });
    expect(field).toMatchObject({
      ...truthAt(),
      lon: [10, 10.5, 11, 11.5],
      unit: { label: 'm s-1' },
      warnings: [],
    });
  });

  test('inside a member apply to it alone', async () => {
    const inner = netcdf(variable('time', units('days since 2020-03-01 05:00')), 'b.nc');
    expect((await read(joining(members('a.nc') + inner), HALVES)).times).toEqual(
      truthAt([0, 1, 5]).times,
    );
  });

  test('after <explicit> keep only what they name', async () => {
    const text = netcdf(`<explicit/>${variable('hour', '', 'orgName="time"')}`, 'a.nc');
    expect(await readValues(written(text, HALVES))).toEqual([{ hour: [0, 1] }]);
  });

  test('may make a whole dataset', async () => {
    const text = netcdf(
      `<dimension name="x" length="2"/>${variable('a', '<values>1 2 3 4.5</values>', 'type="int" shape="x 2"')}`,
    );
    expect(await readValues(written(text, {}))).toEqual([{ a: [1, 2, 3, 4.5] }]);
  });
});

describe('a document', () => {
  const text = joining(
    members('a.nc', 'b.nc'),
    variable('time', '<values start="0" increment="1"/>'),
  );

  test.each([
    [
      netcdf(aggregation('forecastModelRunCollection', '')),
      /"forecastModelRunCollection" is not supported/,
    ],
    [netcdf(aggregation('tiled', '')), /"tiled" is not supported/],
    [netcdf('<group name="g"/>', 'a.nc'), /<group> is not supported/],
    [
      netcdf(variable('u', '<logicalSection section="0:1"/>'), 'a.nc'),
      /<logicalSection> is not supported/,
    ],
    [netcdf(variable('U', units('cm/s')), 'a.nc'), /variable U .*is in none of the files/],
    [netcdf(variable('u', '', 'shape="time lon lat"'), 'a.nc'), /cannot take the shape/],
    [netcdf('<dimension name="lat" length="9"/>', 'a.nc'), /cannot have the length 9/],
    [
      netcdf('<attribute name="a" type="float" value="1,5"/>', 'a.nc'),
      /"1,5", which is not a number/,
    ],
    [
      joining(members('a.nc', 'b.nc'), variable('time', '<values>0 1</values>')),
      /given 2 values.*holds 3/,
    ],
    [joining('<netcdf location="a.nc" coordValue="0"/>'), /has 2 frames, but is given 1/],
    [joining(members('a.nc', 'm0.nc')), /m0\.nc has no dimension time/],
    [joining(members('a.nc', 'c.nc')), /c\.nc was not found/],
    [joining(''), /has no member/],
    [joining('<scan location="." suffix=".cdf"/>'), /finds no file/],
    [joining('<scan location="." regExp="("/>'), /regExp "\(" is not valid/],
    [joining(members('x.ncml', 'x.ncml')), /^too-large.*inside one another/],
    [`<!DOCTYPE netcdf [<!ENTITY name "a.nc">]>${netcdf('', '&name;')}`, /entity/],
    [text.slice(0, -3), /not well-formed XML at line 1/],
    [`${'<netcdf>'.repeat(50_000)}${'</netcdf>'.repeat(50_000)}`, /^damaged-input/],
  ])('is refused by name (%#)', async (ncml, cause) => {
    expect(await refusalOf(read(ncml, { ...HALVES, ...MAPS }))).toMatch(cause);
  });

  test('survives any damage', () =>
    fc.assert(
      fc.asyncProperty(mutationsOf(Buffer.from(text)), async (bytes) => {
        const root = folderWith(scratch, { ...HALVES, 'x.ncml': bytes });
        await survives(readField(join(root, 'x.ncml'), {}, { root }));
      }),
      { numRuns: 150 },
    ));

  test('may be saved as UTF-16', async () => {
    const folder = folderWith(scratch, { ...HALVES, x: Buffer.from(`\ufeff${text}`, 'utf16le') });
    expect(await readField(join(folder, 'x'))).toMatchObject(truthAt());
  });

  test('that comes with its files is read in their place', async () => {
    const files = {
      ...HALVES,
      'inner.ncml': text,
      'other.nc': currentSpec([9]),
      'outer.ncml': netcdf('', 'inner.ncml'),
    };
    const folder = folderWith(scratch, files);
    expect(await readField(folder)).toMatchObject({
      ...truthAt(),
      warnings: [expect.stringContaining('other.nc')],
    });
    const named = ['a.nc', 'inner.ncml', 'b.nc'].map((name) => join(folder, name));
    expect(await readField(named)).toMatchObject({ ...truthAt(), warnings: [] });
  });

  test('finds moved files beside itself, with a warning', async () => {
    const field = await read(joining(members('old/a.nc', String.raw`D:\data\b.nc`)), HALVES);
    expect(field).toMatchObject({ ...truthAt(), warnings: [expect.stringContaining('beside it')] });
  });

  test('reaches nothing outside the root', async () => {
    const outside = folderWith(scratch, { 'private.nc': currentSpec() });
    const target = join(outside, 'private.nc');
    const relative = `../${outside.slice(scratch.length + 1)}`;
    const named = [
      target,
      pathToFileURL(target).href,
      `${relative}/private.nc`,
      'link/private.nc',
      join(outside, 'absent.nc'),
    ];
    const scans = [outside, relative, 'link'].map((folder) => `<scan location="${folder}"/>`);
    for (const body of [...named.map((each) => members(each)), ...scans]) {
      const root = join(written(joining(body), {}), '..');
      symlinkSync(outside, join(root, 'link'));
      expect(await refusalOf(readField(join(root, 'x.ncml'), {}, { root })), body).toMatch(
        /^input-forbidden/,
      );
    }
  });

  test('may name URLs, and from the web may name nothing else', async () => {
    const local = pathToFileURL(join(folderWith(scratch, HALVES), 'a.nc')).href;
    const pages: Record<string, string> = {
      '/thredds/fileServer/join.ncml': joining(members('a.nc', '../dodsC/b.nc')),
      '/local.ncml': joining(members(local)),
      '/scan.ncml': joining(`<scan location="${scratch}"/>`),
    };
    const { url, close } = await startDapServer(HALVES, {
      intercept: ({ url: path = '' }, response) =>
        path in pages && Boolean(response.end(pages[path])),
    });
    onTestFinished(close);
    const remote = `${url.replace('http', 'dods')}/thredds/dodsC/b.nc`;
    expect(await read(joining(members('a.nc', remote)), HALVES)).toMatchObject(truthAt());
    expect(await readField(`${url}/thredds/fileServer/join.ncml`)).toMatchObject(truthAt());
    expect(await refusalOf(readField(`${url}/local.ncml`))).toMatch(/^input-forbidden/);
    expect(await refusalOf(readField(`${url}/scan.ncml`))).toMatch(
      /<scan> of a folder on a server/,
    );
  });
});

describe.runIf(REAL_DATA)("netcdf-java's examples", () => {
  const folder = join(REAL_DATA ?? '', 'ncml');

  test('all open, and all their variables can be read', async () => {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
      name.endsWith('ml'),
    );
    expect(names.length).toBeGreaterThan(30);
    for (const name of names)
      expect(Object.keys((await readValues(join(folder, name)))[0]), name).not.toEqual([]);
  });

  test.each([
    ['aggExisting.xml', Array.from({ length: 59 }, (_, day) => day)],
    ['aggExisting1.xml', Array.from({ length: 59 }, (_, day) => 7 + 2 * day)],
    ['aggExisting2.xml', [12, 13, 14]],
    ['aggExistingOne.xml', [12, 13, 14].map((hour) => `2006-06-07T${hour}:00:00.000Z`)],
    ['aggSynthetic.xml', [0, 10, 99]],
    ['aggSynScan.xml', [0, 10, 20]],
  ])('%s has the times that it states', async (name, times) => {
    expect((await readValues(join(folder, name))).flatMap(({ time }) => time)).toEqual(times);
  });
});
