import { readStoredVariables } from '../apps/server/src/testing/currents.ts';
import { changeSpec } from '../packages/core/src/testing/current-spec.ts';
import { writeClassic } from '../packages/core/src/testing/dataset-spec.ts';
import { expect, test } from './support/fixtures.ts';

test.use({ webgl: false });

const SIDE = 15;
const cells = Array.from({ length: SIDE ** 2 }, (_, i) => [i % SIDE, Math.floor(i / SIDE)]);
const fillGrid = (valueAt: (column: number, row: number) => number) =>
  cells.map(([column, row]) => (column < 4 && row > 9 ? 0 : valueAt(column, row)));
const component = (speed: number) => ({
  dimensions: ['time', 'y', 'x'],
  values: [0, 1, 2].flatMap(() => fillGrid(() => speed)),
  attributes: { units: 'm/s' },
});

/** The x axis points north, the current follows it at 0.5 m/s, and a block of land lies at 0, 0. */
const NEMO = {
  dimensions: { time: 3, y: SIDE, x: SIDE },
  variables: {
    time: {
      dimensions: ['time'],
      values: [0, 1, 2],
      attributes: { units: 'hours since 2020-1-1' },
    },
    nav_lon: { dimensions: ['y', 'x'], values: fillGrid((_, row) => -150 - 0.02 * (row - 7)) },
    nav_lat: { dimensions: ['y', 'x'], values: fillGrid((column) => 10 + 0.02 * (column - 7)) },
    vozocrtx: component(0.5),
    vomecrty: component(0),
  },
};

test("NEMO's u and v are chosen together, and traced along their grid", async ({
  app,
  page,
  file,
}) => {
  await app.upload(
    writeClassic(file('u.nc'), changeSpec(NEMO, { vomecrty: undefined })),
    writeClassic(file('v.nc'), changeSpec(NEMO, { vozocrtx: undefined })),
  );
  const warnings = page.getByRole('list', { name: 'Warnings' });
  await expect(warnings).toContainText(/outside the grid.*east is assumed/s);
  await page.locator('summary', { hasText: 'Variables' }).last().click();
  await app.menu('Current axes').selectOption('grid');
  await expect(warnings).toContainText('The components follow the grid');
  await app.restore();

  await app.tab('Trace');
  await app.type('Points', '-150,10');
  await app.button('Trace').click();
  await expect(app.region('Paths')).toContainText('Traced 1 particle');
  const { path } = await app.download(app.button('Download'));
  const { lon, lat } = (await readStoredVariables(path))[0];
  expect(lon[2]).toBeCloseTo(-150, 4);
  expect(lat[2]).toBeCloseTo(10 + 3600 / 111_195, 4);
});
