import { readFileSync } from 'node:fs';
import { currents, readStoredVariables } from '../apps/server/src/testing/currents.ts';
import { writeClassic } from '../packages/core/src/testing/dataset-spec.ts';
import type { App } from './support/app.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';
import { readColours, locateOnScreen, type Camera } from './support/pixels.ts';

const METRES_PER_DEGREE = 111_195;
const CAMERA: Camera = [-124.62, 36.2, 100];
/** The flow is northward at 0.5 m/s for five hours, with a hole round 124.6°W, 36.24°N. */
const STREAM = currents({
  at: (column, row) => (Math.abs(column - 8) <= 1 && row === 6 ? undefined : [0, 0.5]),
});

async function trace(app: App, button = 'Trace') {
  const before = app.readUrlKey('trace');
  await app.button(button).click();
  await expect.poll(() => app.readUrlKey('trace')).not.toBe(before);
  await expect(app.region('Paths')).toContainText('Traced');
}

test('a restoration is traced in one click, and a path grows with the clock', async ({
  app,
  page,
  file,
}) => {
  await app.upload(writeClassic(file('stream.nc'), STREAM));
  await app.restore();
  await trace(app, 'Trace particles');
  await expect(app.region('Paths')).toContainText(/still adrift.*In filled cells/is);
  await expect(app.clock).toHaveText('2020-01-01 05:00 UTC');
  await expectAccessible(page);

  await app.view({ camera: CAMERA.join() });
  await app.settled();
  await page.mouse.click(...(await locateOnScreen(app, CAMERA, [-124.6, 36.18])));
  await expect(app.field('Points')).toHaveValue(/^-124\.(60?|59)\d*,36\.1[78]\d*$/);
  await app.type('Points', '-124.6,36.18');
  await trace(app);
  await expect(app.region('Paths')).toContainText(/Traced 1 particle(?!s)/);

  const latAfter = (hours: number) => 36.18 + (1800 * hours) / METRES_PER_DEGREE;
  const heads = async () =>
    (
      await readColours(
        app,
        CAMERA,
        [3, 5].map((hour) => [-124.6, latAfter(hour)]),
      )
    ).map((colour) => colour === '#ffffff');
  await expect.poll(async () => (await heads())[1]).toBe(true);
  await page.getByRole('slider', { name: 'Frame' }).fill('3');
  await expect.poll(heads).toEqual([true, false]);

  const { name, path } = await app.download(app.button('Download'));
  expect(name).toBe('stream_paths.nc');
  expect((await readStoredVariables(path))[0].lat[5]).toBeCloseTo(latAfter(5), 3);

  await app.menu('Trace through').selectOption('input');
  await trace(app);
  await expect(app.region('Legend')).toContainText(/stopped by a gap/i);
});

test('a box gives maps of FTLE, forward and backward', async ({ app, page, file }) => {
  // The strain of 2 a day stretches north and south as much as it squeezes east and west.
  const rate = (2 / 86_400) * METRES_PER_DEGREE;
  const strain = currents({
    at: (column, row) => [-rate * 0.0403 * (column - 8), rate * 0.04 * (row - 5)],
  });
  await app.upload(writeClassic(file('strain.nc'), strain));
  await app.settled();
  await app.view({ camera: CAMERA.join(), tab: 'trace' });
  await app.settled();
  await app.button('Draw a box').click();
  await page.mouse.move(...(await locateOnScreen(app, CAMERA, [-124.75, 36.12])));
  await page.mouse.down();
  await page.mouse.move(...(await locateOnScreen(app, CAMERA, [-124.45, 36.3])));
  await page.mouse.up();
  await expect(app.field('Box')).toHaveValue(/^-124\.7\d*,36\.1\d*,-124\.4\d*,36\.[23]\d*$/);
  await page.getByText('FTLE and output').click();
  await page.getByRole('checkbox', { name: 'FTLE' }).check();

  for (const [hours, label] of [
    ['5', 'Forward'],
    ['-5', 'Backward'],
  ]) {
    await app.type('Duration', hours);
    await trace(app);
    await expect(app.region('Legend')).toContainText(`${label} FTLE`);
    await page.mouse.move(...(await locateOnScreen(app, CAMERA, [-124.6, 36.2])));
    await expect(page.getByRole('tooltip')).toContainText(/FTLE(2|2\.0\d|1\.9\d) 1\/day/);
  }
});

test.describe('without the globe', () => {
  test.use({ webgl: false });

  test('seeds spread into regions, and a release outside is refused', async ({
    app,
    page,
    file,
  }) => {
    await app.upload(writeClassic(file('stream.nc'), STREAM));
    await expect(app.scan).toBeVisible();
    await app.tab('Trace');
    await app.type('Points', '10,10');
    await app.button('Trace').click();
    await expect(page.getByRole('alert')).toContainText('cover -125 to -124.25°E');

    const seeds = {
      name: 'seeds.csv',
      mimeType: 'text/csv',
      buffer: Buffer.from('lat;lon\n36,1;-124,9\n'),
    };
    await page.getByLabel('Seeds file').setInputFiles(seeds);
    await expect(app.field('Points')).toHaveValue('');
    for (const group of ['Motion', 'How many', 'FTLE and output'])
      await page.getByText(group, { exact: true }).click();
    await app.type('Diffusivity', '5');
    await app.type('Particles at each point', '100');
    await app.menu('Format').selectOption('geojson');
    await trace(app);
    await expect(app.region('Paths')).toContainText(/90% region[\d.]+ km²/);
    const { path } = await app.download(app.button('Download'));
    expect(JSON.parse(readFileSync(path, 'utf8')).features).toHaveLength(102);

    await app.tab('Jobs');
    await app.button('Open').first().click();
    await expect(app.region('Paths')).toContainText('Traced 100 particles');
  });
});
