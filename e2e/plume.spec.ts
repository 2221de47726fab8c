import { readFileSync, writeFileSync } from 'node:fs';
import { cruise, START } from '../packages/core/src/adcp/testing/cruise.ts';
import { pd0 } from '../packages/core/src/adcp/testing/pd0.ts';
import type { App } from './support/app.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';
import { COLOURS, coloursAt, pixelOf, type Camera } from './support/pixels.ts';

const CAMERA: Camera = [-29.98, 40, 24];
const HOUR = 3_600_000;
/** Six hours of a current of 0.5 m/s eastward, with a centimetre or two of scatter. */
const SURVEY = cruise({
  count: 72,
  current: (_, time) => [0.5 + 0.02 * Math.sin(time), 0.02 * Math.cos(1.7 * time)],
});
/** Where that takes something from 30°W in some hours. */
const lonAfter = (hours: number) =>
  -30 + (1800 * hours) / (111_195 * Math.cos((40 * Math.PI) / 180));

async function give(app: App, label: string, path: string, content: Buffer | string) {
  writeFileSync(path, content);
  await app.page.getByLabel(label, { exact: true }).setInputFiles(path);
}

async function predict(app: App) {
  const before = app.inAddress('plume');
  await app.button('Predict').click();
  await expect.poll(() => app.inAddress('plume')).not.toBe(before);
  await expect(app.region('Answer')).toContainText('most likely at');
}

/** The longitude that the answer names. */
async function answered(app: App) {
  const words = await app.page.getByRole('list', { name: 'Where it is' }).innerText();
  return -Number(/([\d.]+)°W/.exec(words)![1]);
}

test.beforeEach(({ app }) => app.tab('Plume'));

test('an uploaded survey carries a release to contours that move with the clock', async ({
  app,
  page,
  file,
}) => {
  await give(app, 'ADCP files', file('survey.LTA'), pd0(SURVEY).subarray(0, -10));
  await expect(app.region('Survey')).toContainText(
    /2024-06-01 22:02:30 UTC.*71, from 8 to 44 m.*is cut off/s,
  );
  await expect(page.getByRole('img', { name: /under the ship/ })).toBeVisible();

  await app.view({ camera: CAMERA.join() });
  await app.settled();
  await page.mouse.click(...(await pixelOf(app, CAMERA, [-30, 39.975])));
  await expect(app.field('Points')).toHaveValue(/^-(30|29\.999|30\.000)\d*,39\.97\d*$/);
  await app.type('Points', '-30,39.975');
  await app.type('Start', '2024-06-02T02:00');
  await app.type('Predict for', '4');
  await predict(app);
  await expect(app.clock).toHaveText('2024-06-02 06:00 UTC');
  await expect(app.region('Time')).toContainText('past the last ping');
  expect(await answered(app)).toBeCloseTo(lonAfter(4), 2);
  await expectAccessible(page);

  await app.menu('Layer').selectOption('No current');
  await app.settled();
  await app.view({ camera: CAMERA.join() });
  await app.settled();
  // A little north of the path, only contours colour the sea.
  const isTinted = async () =>
    (
      await coloursAt(
        app,
        CAMERA,
        [2, 4].map((hours) => [lonAfter(hours), 39.9765]),
      )
    ).map((colour) => parseInt(colour.slice(3, 5), 16) < 0.75 * parseInt(colour.slice(1, 3), 16));
  expect((await isTinted())[1]).toBe(true);
  await page.getByRole('slider', { name: 'Time of the answer' }).fill('8');
  await expect(app.clock).toHaveText('2024-06-02 04:00 UTC');
  expect(await answered(app)).toBeCloseTo(lonAfter(2), 2);
  await expect.poll(isTinted).toEqual([true, false]);
  expect(await coloursAt(app, CAMERA, [[lonAfter(4), 39.975]])).toEqual([COLOURS.sea]);

  const { path } = await app.download(page.getByRole('link', { name: /plume\.geojson/ }));
  const { features } = JSON.parse(readFileSync(path, 'utf8'));
  const probabilities = features.map(
    ({ properties }: { properties: { probability?: number } }) => properties.probability,
  );
  expect(probabilities).toEqual(expect.arrayContaining([0.1, 0.5, 0.9]));

  await page.reload();
  await expect(app.field('Points')).toHaveValue('-30,39.975');
  await expect(app.region('Answer')).toContainText('most likely at');
});

test.describe('with no globe', () => {
  test.use({ webgl: false });

  test('an example assimilates, and its YAML brings the form back', async ({ app, page }) => {
    await app.button('Dark theme').click();
    await app.menu('Examples').selectOption('Surface drifter, with assimilation');
    await expect(app.button('A')).toHaveAttribute('aria-pressed', 'true');
    await predict(app);
    await expect(app.region('Answer')).toContainText(/The real drifter was .*Assimilated/s);
    await page.getByText('What the fit learnt').click();
    await expect(page.getByRole('img', { name: /^Prior of/ }).first()).toBeVisible();
    await expectAccessible(page);

    const { path } = await app.download(app.button('Save YAML'));
    await app.button('Reset').click();
    await expect(app.region('Answer')).toContainText('The form has changed');
    await page.getByLabel('Configuration file').setInputFiles(path);
    await expect(app.field('Start')).toHaveValue('2018-08-15T12:00');
    await expect(app.button('A')).toHaveAttribute('aria-pressed', 'true');
  });

  test('what is wrong with a file is told, and can be answered in the form', async ({
    app,
    page,
    file,
  }) => {
    await give(app, 'ADCP files', file('notes.LTA'), 'Nothing was recorded.');
    await expect(app.region('Survey').getByRole('alert')).toContainText(
      'no ADCP data in notes.LTA',
    );
    await give(app, 'ADCP files', file('survey.LTA'), pd0(SURVEY));
    await expect(app.region('Survey')).toContainText('72, from 8');

    const rowsOf = (cells: (hours: number) => string) =>
      Array.from(
        { length: 12 },
        (_, hours) => `${new Date(START + HOUR * hours).toISOString()},${cells(hours)}\n`,
      ).join('');
    await give(
      app,
      'Drifters files',
      file('buoy.csv'),
      `time,lon,lat\n${rowsOf((hours) => `${lonAfter(hours)},40`)}`,
    );
    await expect(app.button('buoy')).toBeVisible();
    await give(app, 'Wind files', file('wind.csv'), `time,u,v\n${rowsOf(() => '10,0')}`);
    await expect(app.button('Predict')).toBeDisabled();
    await app.type('Windage', '5');
    await app.type('Points', '-30,40');
    await app.type('Predict for', '2');
    await app.button('Predict').click();
    await expect(app.menu('Unit of speed')).toHaveAccessibleDescription(
      /"u" in wind.csv has no unit/,
    );
    await app.menu('Unit of speed').selectOption('m/s');
    await predict(app);
    // The wind's share doubles the current.
    expect(await answered(app)).toBeCloseTo(lonAfter(4), 2);
    await expect(page.getByRole('alert')).toHaveCount(0);
  });
});
