import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { currents, type CurrentsSpec } from '../apps/server/src/testing/currents.ts';
import { writeClassic } from '../packages/core/src/testing/dataset-spec.ts';
import { expect, test } from './support/fixtures.ts';
import { COLOURS, readColours, locateOnScreen, readPng, type Camera } from './support/pixels.ts';
import { startServer } from './support/server.ts';

const { slowest, middling, fastest, sea, land } = COLOURS;
const PLAIN = { range: '0,1', arrows: 'false', outline: 'false' };

/** Of 16 × 12 cells, the last columns are fast in the last rows and middling in the others. */
const corners: CurrentsSpec['at'] = (column, row) => [column < 8 ? 0 : row < 6 ? 0.501 : 1, 0];

test('the field and the land are drawn at the right place and the right way up', async ({
  app,
  page,
  file,
}) => {
  await app.upload(
    writeClassic(
      file('bay.nc'),
      currents({ frames: 1, lon: [-122.8, 0.04, 16], lat: [36.4, 0.04, 12], at: corners }),
    ),
  );
  await expect(app.scan).toBeVisible();
  const bay: Camera = [-122.2, 36.65, 160];
  // Each pair of places lies 0.01° either side of a border.
  const expected: [number, number, string][] = [
    [-122.51, 36.75, slowest],
    [-122.49, 36.75, fastest],
    [-122.3, 36.63, fastest],
    [-122.3, 36.61, middling],
    [-122.19, 36.5, middling],
    [-122.17, 36.5, sea],
    [-122.7, 36.85, slowest],
    [-122.7, 36.87, sea],
    [-121.88, 36.8, sea],
    [-121.92, 36.6, land],
    [-122.1, 37.02, land],
  ];
  const seen = () =>
    readColours(
      app,
      bay,
      expected.map(([lon, lat]) => [lon, lat]),
    );
  await app.view({ ...PLAIN, camera: bay.join() });
  await expect.poll(seen).toEqual(expected.map(([, , colour]) => colour));
  await expect(page.getByRole('img', { name: 'Scale: 20 km' })).toHaveCSS('width', /^11[12]/);

  await app.button('2D map').click();
  await expect.poll(() => app.readUrlKey('flat')).toBe('true');
  await expect.poll(seen).toEqual(expected.map(([, , colour]) => colour));

  // The exported picture is the same map at twice the size, above a caption with the colour bar.
  const { name, path } = await app.download(app.button('Picture (PNG)'));
  const box = (await app.globe.boundingBox())!;
  const onMap = await Promise.all(
    [1, 10].map((i) => locateOnScreen(app, bay, [expected[i][0], expected[i][1]])),
  );
  const barEnd = [box.x + box.width - 14.5, box.height + 37];
  const png = await readPng(
    page,
    readFileSync(path),
    [...onMap, barEnd].map(([x, y]) => [2 * (x - box.x), 2 * y]),
  );
  expect(name).toBe('speed_2020-01-01T000000.png');
  expect(png.colours).toEqual([fastest, land, fastest]);

  // This grid has 2-D axes across the dateline. Its columns run north, and its rows run west.
  const turned = currents({ frames: 1, at: corners });
  const cells = Array.from({ length: 192 }, (_, cell) => [cell % 16, Math.floor(cell / 16)]);
  const axis = (units: string, values: number[]) => ({
    dimensions: ['lat', 'lon'],
    values,
    attributes: { units },
  });
  const { time, u, v } = turned.variables;
  const lons = cells
    .map(([, row]) => 180.275 - 0.05 * row)
    .map((lon) => (lon > 180 ? lon - 360 : lon));
  turned.variables = {
    time,
    u,
    v,
    longitude: axis('degrees_east', lons),
    latitude: axis(
      'degrees_north',
      cells.map(([column]) => 30 + 0.04 * column),
    ),
  };
  await app.upload(writeClassic(file('turned.nc'), turned));
  await expect(app.scan).toContainText('turned.nc');
  const dateline: Camera = [180, 30.25, 160];
  for (const flat of ['true', 'false']) {
    await app.view({ ...PLAIN, flat, camera: dateline.join() });
    await expect
      .poll(() =>
        readColours(app, dateline, [
          [179.99, 30.31],
          [180.01, 30.31],
          [180.01, 30.29],
          [180.32, 30.4],
        ]),
      )
      .toEqual([fastest, middling, slowest, sea]);
  }
});

test('a long series and a huge grid are fetched only as they are looked at', async ({
  app,
  page,
  file,
  server,
}) => {
  const received = { frames: 0, largest: 0 };
  page.on('websocket', (socket) => {
    socket.on(
      'framesent',
      ({ payload }) => (received.frames += Number(payload.includes('["frame"'))),
    );
    socket.on(
      'framereceived',
      ({ payload }) => (received.largest = Math.max(received.largest, payload.length)),
    );
  });
  await page.goto(server.url);
  await app.upload(
    writeClassic(
      file('long.nc'),
      currents({ frames: 10_000, lon: [-125, 0.1, 4], lat: [36, 0.1, 4] }),
    ),
  );
  await app.settled();
  await page.getByRole('slider', { name: 'Frame' }).press('End');
  await expect(app.region('Time')).toContainText('2021-02-20 15:00 UTCFrame 10,000 of 10,000');
  expect(received.frames).toBeLessThan(10);

  const stripes: CurrentsSpec['at'] = (column) => [column % 2, 0];
  await app.upload(
    writeClassic(
      file('huge.nc'),
      currents({ frames: 1, lon: [-150, 0.01, 2000], lat: [10, 0.01, 1500], at: stripes }),
    ),
  );
  await expect(app.region('Legend')).toContainText('1 in 3 rows and columns shown');
  const close: Camera = [-140, 20, 30];
  await app.view({ ...PLAIN, camera: close.join() });
  await expect
    .poll(() =>
      readColours(app, close, [
        [-140, 20],
        [-139.99, 20],
        [-139.98, 20],
        [-139.97, 20],
      ]),
    )
    .toEqual([slowest, fastest, slowest, fastest]);
  await expect(app.region('Legend')).not.toContainText('1 in');
  // The whole frame would take 39 MB.
  expect(received.largest).toBeLessThan(6e6);
});

test('the form works before the globe has loaded, and the globe uses the operator’s tiles', async ({
  app,
  page,
  file,
  allowed,
}) => {
  await page.goto('about:blank');
  await page.setContent('<body style="background: #336699">');
  const tile = await page.screenshot({ clip: { x: 0, y: 0, width: 8, height: 8 } });
  const tiles = createServer((_, response) =>
    response.writeHead(200, { 'access-control-allow-origin': '*' }).end(tile),
  );
  await once(tiles.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${(tiles.address() as AddressInfo).port}`;
  const server = await startServer(file('data'), '--tiles', `${origin}/{z}/{x}/{y}.png`);
  allowed.origins.push(origin, server.url);
  try {
    const held = page.waitForRequest(/Globe-.*\.js/);
    let release = () => {};
    const released = new Promise<void>((resolve) => (release = resolve));
    await page.route(/Globe-.*\.js/, (route) => released.then(() => route.continue()));
    await page.goto(server.url);
    await held;
    await app.openSample();
    await expect(page.getByText('Loading the globe…')).toBeVisible();
    await expect(app.button('Restore')).toBeEnabled();

    const afar: Camera = [-100, 20, 9000];
    await app.view({ camera: afar.join() });
    release();
    await expect.poll(() => readColours(app, afar, [[-100, 20]])).toEqual(['#336699']);
  } finally {
    await page.goto('about:blank');
    await server.kill();
    tiles.close();
  }
});
