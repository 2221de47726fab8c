import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import {
  changeSpec,
  currentSpec,
  makeExpectedField,
  withComponents,
} from '../../testing/current-spec.ts';
import { startDapServer } from '../../testing/dap-server.ts';
import { REAL_DATA } from '../../testing/environment.ts';
import {
  aggregation,
  HALVES,
  joinExistingNcml,
  MAPS,
  members,
  netcdf,
  read,
  scratch,
  units,
  variable,
  writeNcml,
} from '../../testing/ncml-text.ts';
import {
  writeTestFolder,
  mutateBytes,
  readField,
  readValues,
  catchRefusal,
  expectNoCrash,
} from '../../testing/reading.ts';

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
    const file = changeSpec(swapped, { east_vel: swapped.variables.u });
    const field = await read(netcdf(body, 'a.nc'), { 'a.nc': file });
    expect(field).toMatchObject({
      ...makeExpectedField(),
      lon: [10, 10.5, 11, 11.5],
      unit: { label: 'm s-1' },
      warnings: [],
    });
  });

  test('inside a member apply to it alone', async () => {
    const inner = netcdf(variable('time', units('days since 2020-03-01 05:00')), 'b.nc');
    expect((await read(joinExistingNcml(members('a.nc') + inner), HALVES)).times).toEqual(
      makeExpectedField([0, 1, 5]).times,
    );
  });

  test('after <explicit> keep only what they name', async () => {
    const text = netcdf(`<explicit/>${variable('hour', '', 'orgName="time"')}`, 'a.nc');
    expect(await readValues(writeNcml(text, HALVES))).toEqual([{ hour: [0, 1] }]);
  });

  test('may make a whole dataset', async () => {
    const text = netcdf(
      `<dimension name="x" length="2"/>${variable('a', '<values>1 2 3 4.5</values>', 'type="int" shape="x 2"')}`,
    );
    expect(await readValues(writeNcml(text, {}))).toEqual([{ a: [1, 2, 3, 4.5] }]);
  });
});

describe('a document', () => {
  const text = joinExistingNcml(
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
      joinExistingNcml(members('a.nc', 'b.nc'), variable('time', '<values>0 1</values>')),
      /given 2 values.*holds 3/,
    ],
    [joinExistingNcml('<netcdf location="a.nc" coordValue="0"/>'), /has 2 frames, but is given 1/],
    [joinExistingNcml(members('a.nc', 'm0.nc')), /m0\.nc has no dimension time/],
    [joinExistingNcml(members('a.nc', 'c.nc')), /c\.nc was not found/],
    [joinExistingNcml(''), /has no member/],
    [joinExistingNcml('<scan location="." suffix=".cdf"/>'), /finds no file/],
    [joinExistingNcml('<scan location="." regExp="("/>'), /regExp "\(" is not valid/],
    [joinExistingNcml(members('x.ncml', 'x.ncml')), /^too-large.*inside one another/],
    [`<!DOCTYPE netcdf [<!ENTITY name "a.nc">]>${netcdf('', '&name;')}`, /entity/],
    [text.slice(0, -3), /not well-formed XML at line 1/],
    [`${'<netcdf>'.repeat(50_000)}${'</netcdf>'.repeat(50_000)}`, /^damaged-input/],
  ])('is refused by name (%#)', async (ncml, cause) => {
    expect(await catchRefusal(read(ncml, { ...HALVES, ...MAPS }))).toMatch(cause);
  });

  test('survives any damage', () =>
    fc.assert(
      fc.asyncProperty(mutateBytes(Buffer.from(text)), async (bytes) => {
        const root = writeTestFolder(scratch, { ...HALVES, 'x.ncml': bytes });
        await expectNoCrash(readField(join(root, 'x.ncml'), {}, { root }));
      }),
      { numRuns: 150 },
    ));

  test('may be saved as UTF-16', async () => {
    const folder = writeTestFolder(scratch, {
      ...HALVES,
      x: Buffer.from(`\ufeff${text}`, 'utf16le'),
    });
    expect(await readField(join(folder, 'x'))).toMatchObject(makeExpectedField());
  });

  test('that comes with its files is read in their place', async () => {
    const files = {
      ...HALVES,
      'inner.ncml': text,
      'other.nc': currentSpec([9]),
      'outer.ncml': netcdf('', 'inner.ncml'),
    };
    const folder = writeTestFolder(scratch, files);
    expect(await readField(folder)).toMatchObject({
      ...makeExpectedField(),
      warnings: [expect.stringContaining('other.nc')],
    });
    const named = ['a.nc', 'inner.ncml', 'b.nc'].map((name) => join(folder, name));
    expect(await readField(named)).toMatchObject({ ...makeExpectedField(), warnings: [] });
  });

  test('finds moved files beside itself, with a warning', async () => {
    const field = await read(
      joinExistingNcml(members('old/a.nc', String.raw`D:\data\b.nc`)),
      HALVES,
    );
    expect(field).toMatchObject({
      ...makeExpectedField(),
      warnings: [expect.stringContaining('beside it')],
    });
  });

  test('reaches nothing outside the root', async () => {
    const outside = writeTestFolder(scratch, { 'private.nc': currentSpec() });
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
      const root = join(writeNcml(joinExistingNcml(body), {}), '..');
      symlinkSync(outside, join(root, 'link'));
      expect(await catchRefusal(readField(join(root, 'x.ncml'), {}, { root })), body).toMatch(
        /^input-forbidden/,
      );
    }
  });

  test('may name URLs, and from the web may name nothing else', async () => {
    const local = pathToFileURL(join(writeTestFolder(scratch, HALVES), 'a.nc')).href;
    const pages: Record<string, string> = {
      '/thredds/fileServer/join.ncml': joinExistingNcml(members('a.nc', '../dodsC/b.nc')),
      '/local.ncml': joinExistingNcml(members(local)),
      '/scan.ncml': joinExistingNcml(`<scan location="${scratch}"/>`),
    };
    const { url, close } = await startDapServer(HALVES, {
      intercept: ({ url: path = '' }, response) =>
        path in pages && Boolean(response.end(pages[path])),
    });
    onTestFinished(close);
    const remote = `${url.replace('http', 'dods')}/thredds/dodsC/b.nc`;
    expect(await read(joinExistingNcml(members('a.nc', remote)), HALVES)).toMatchObject(
      makeExpectedField(),
    );
    expect(await readField(`${url}/thredds/fileServer/join.ncml`)).toMatchObject(
      makeExpectedField(),
    );
    expect(await catchRefusal(readField(`${url}/local.ncml`))).toMatch(/^input-forbidden/);
    expect(await catchRefusal(readField(`${url}/scan.ncml`))).toMatch(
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
