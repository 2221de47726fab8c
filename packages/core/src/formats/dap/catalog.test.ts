import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { currentSpec, makeExpectedField } from '../../testing/current-spec.ts';
import { startDapServer } from '../../testing/dap-server.ts';
import { REAL_DATA } from '../../testing/environment.ts';
import { mutateBytes, readField, catchRefusal, expectNoCrash } from '../../testing/reading.ts';
import { isCatalogUrl, parseCatalog, readCatalog } from './catalog.ts';

const server = await startDapServer({ 'a.nc': currentSpec([0]), 'b.nc': currentSpec([1]) });
afterAll(() => server.close());

const HOST = 'https://data.invalid';
const parsed = async (text: string | Buffer) =>
  parseCatalog(Buffer.from(text), new URL(`${HOST}/thredds/catalog/radar/catalog.xml`));

const CATALOG = `<t:catalog xmlns:t="urn:t" xmlns:xlink="urn:x">
  <t:service name="dap" serviceType="OpenDAP" base="/dap/"/>
  <t:service name="file" serviceType="HTTPServer" base="../files/" suffix=".gz"/>
  <t:service name="map" serviceType="WMS" base="/wms/"/>
  <t:dataset name="Radar &amp; more">
    <t:metadata inherited="true"><t:serviceName>dap</t:serviceName></t:metadata>
    <t:dataset name="Folder"><t:dataset name="Inherited" urlPath="a.nc"/></t:dataset>
    <t:dataset name="Download" urlPath="b.nc" serviceName="file"/>
    <t:dataset name="Picture" urlPath="c.nc"><t:serviceName>map</t:serviceName></t:dataset>
    <t:dataset name="Both"><t:access serviceName="file" urlPath="d"/><t:access serviceName="dap" urlPath="d.nc"/></t:dataset>
    <t:catalogRef xlink:href="2020/catalog.xml" xlink:title="2020" name=""/>
    <t:catalogRef xlink:href="javascript:alert(1)" xlink:title="Script"/>
  </t:dataset>
</t:catalog>`;

test.each([
  ['/thredds/catalog/a/catalog.html', true],
  ['/thredds/catalog.xml', true],
  ['/thredds/radar_catalog.html?dataset=a', true],
  ['/thredds/', true],
  ['/opendap/a/contents.html', true],
  ['/thredds/dodsC/a.nc.html', false],
  ['/thredds/fileServer/join.xml', false],
  ['/erddap/griddap/a.html', false],
  ['/data/a.nc', false],
])('%s is a catalogue: %s', (path, expected) => {
  expect(isCatalogUrl(HOST + path)).toBe(expected);
  expect(isCatalogUrl(path)).toBe(false);
});

test('lists what can be read, by the best service', async () => {
  expect(await parsed(CATALOG)).toEqual({
    name: 'Radar & more',
    entries: [
      { name: 'Inherited', url: `${HOST}/dap/a.nc`, kind: 'dataset' },
      { name: 'Download', url: `${HOST}/thredds/catalog/files/b.nc.gz`, kind: 'dataset' },
      { name: 'Both', url: `${HOST}/dap/d.nc`, kind: 'dataset' },
      { name: '2020', url: `${HOST}/thredds/catalog/radar/2020/catalog.xml`, kind: 'catalog' },
    ],
  });
});

test.each(['catalog.xml', 'catalog.html', ''])('is fetched as XML from …/%s', async (page) => {
  const { entries } = await readCatalog(`${server.url}/thredds/catalog/${page}`);
  expect(await readField(entries.map(({ url }) => url))).toMatchObject(makeExpectedField([0, 1]));
});

test('as an input is refused, unless it is the page of one dataset', async () => {
  const page = `${server.url}/thredds/catalog/catalog.html`;
  expect(await catchRefusal(readField(page))).toMatch(
    /is a THREDDS catalogue.*such as .*dodsC\/a\.nc/,
  );
  expect(await readField(`${page}?dataset=test/b.nc`)).toMatchObject(makeExpectedField([1]));
});

test('is refused when it is something else, cut off or damaged', async () => {
  expect(await catchRefusal(parsed('<!DOCTYPE html><html><br></html>'))).toMatch(/web page/);
  expect(await catchRefusal(parsed('<netcdf/>'))).toMatch(/not a THREDDS catalogue/);
  expect(await catchRefusal(parsed(CATALOG.slice(0, -5)))).toMatch(/^damaged-input/);
  const damage = mutateBytes(Buffer.from(CATALOG));
  await fc.assert(
    fc.asyncProperty(damage, async (bytes) => void (await expectNoCrash(parsed(bytes)))),
    { numRuns: 300 },
  );
});

test
  .runIf(REAL_DATA)
  .each([
    'bom_ereefs',
    'nasa_oceandata_hyrax',
    'ncei_namanl',
    'tds5_default',
    'ucar_nam20km',
    'ucar_top',
  ])('every path and reference of the captured %s is listed', async (name) => {
  const text = readFileSync(join(REAL_DATA!, 'dap', 'catalogs', `${name}.catalog.xml`), 'utf8');
  const paths = [...text.matchAll(/(?:urlPath|<catalogRef xlink:href)="(?!latest)(.*?)"/g)];
  const { entries } = await parsed(text);
  expect(entries.map(({ url }) => url)).toEqual(
    paths.map(([, path]) => expect.stringContaining(path)),
  );
});
