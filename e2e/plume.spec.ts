import { readFileSync, writeFileSync } from 'node:fs';
import {
  makeDrifterTable,
  makeHourlyTable,
  predictLongitude,
  steadySurvey,
  WEST_WIND,
} from '../packages/core/src/adcp/testing/steady-survey.ts';
import type { App } from './support/app.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';
import { COLOURS, readColours, locateOnScreen, readPng, type Camera } from './support/pixels.ts';

const CAMERA: Camera = [-29.98, 40, 24];
/** The diffusivity is in m²/s. It spreads a release more than the error of so steady a current. */
const DIFFUSIVITY = 10;
const SURVEY = steadySurvey();

async function give(app: App, label: string, path: string, content: Buffer | string) {
  writeFileSync(path, content);
  await app.page.getByLabel(label, { exact: true }).setInputFiles(path);
}

async function predict(app: App) {
  const before = app.readUrlKey('plume');
  await app.button('Predict').click();
  await expect.poll(() => app.readUrlKey('plume')).not.toBe(before);
  await expect(app.region('Answer')).toContainText('most likely at');
}

const readAnswer = (app: App) => app.page.getByRole('list', { name: 'Where it is' }).innerText();

/** Reads the longitude that the answer names. */
const answered = async (app: App) => -Number(/([\d.]+)°W/.exec(await readAnswer(app))![1]);

test.beforeEach(({ app }) => app.tab('Plume'));

test('an uploaded survey carries a release to contours that move with the clock', async ({
  app,
  page,
  file,
}) => {
  await give(app, 'ADCP files', file('survey.LTA'), SURVEY.subarray(0, -10));
  await expect(app.region('Survey')).toContainText(
    /2024-06-01 22:02:30 UTC.*71, from 8 to 44 m.*is cut off/s,
  );
  await expect(page.getByRole('img', { name: /under the ship/ })).toBeVisible();

  await app.view({ camera: CAMERA.join() });
  await app.settled();
  await page.mouse.click(...(await locateOnScreen(app, CAMERA, [-30, 39.975])));
  await expect(app.field('Points')).toHaveValue(/^-(30|29\.999|30\.000)\d*,39\.97\d*$/);
  await app.type('Points', '-30,39.975');
  await app.type('Start', '2024-06-02T02:00');
  await app.type('Predict for', '4');
  await page.getByText('Prediction', { exact: true }).click();
  await app.type('Diffusivity', String(DIFFUSIVITY));
  await predict(app);
  await expect(app.clock).toHaveText('2024-06-02 06:00 UTC');
  await expect(app.region('Time')).toContainText('past the last ping');
  expect(await answered(app)).toBeCloseTo(predictLongitude(4), 2);
  await expectAccessible(page);

  await app.menu('Layer').selectOption('No current');
  await app.settled();
  await app.view({ camera: CAMERA.join() });
  await app.settled();
  // Off the path, only contours colour a patch of the sea. The members' paths are thin.
  const isTinted = async () => {
    const patches = [2, 4].map((hours) =>
      [-2, -1, 0, 1, 2].map((i): [number, number] => [
        predictLongitude(hours) + 0.0007 * i,
        39.978,
      ]),
    );
    const isPink = (await readColours(app, CAMERA, patches.flat())).map(
      (colour) => parseInt(colour.slice(3, 5), 16) < 0.9 * parseInt(colour.slice(1, 3), 16),
    );
    return [0, 5].map((first) => isPink.slice(first, first + 5).filter(Boolean).length >= 3);
  };
  expect((await isTinted())[1]).toBe(true);
  await page.getByRole('slider', { name: 'Time of the answer' }).fill('9');
  await app.globe.press('ArrowLeft');
  await expect(app.clock).toHaveText('2024-06-02 04:00 UTC');
  expect(await answered(app)).toBeCloseTo(predictLongitude(2), 2);
  // A random walk holds 90% within √(4 K t ln 10).
  const [, km, metres] = /within (?:([\d.]+) km|(\d+) m) with 90%/.exec(await readAnswer(app))!;
  const walk = Math.sqrt(4 * DIFFUSIVITY * 7200 * Math.LN10);
  expect(Math.abs((km ? 1000 * Number(km) : Number(metres)) / walk - 1)).toBeLessThan(0.25);
  await expect.poll(isTinted).toEqual([true, false]);
  expect(await readColours(app, CAMERA, [[predictLongitude(4), 39.975]])).toEqual([COLOURS.sea]);

  const { path } = await app.download(
    page.getByRole('link', { name: 'Paths and contours as GeoJSON' }),
  );
  const { features } = JSON.parse(readFileSync(path, 'utf8'));
  const probabilities = features.map(
    ({ properties }: { properties: { probability?: number } }) => properties.probability,
  );
  expect(probabilities).toEqual(expect.arrayContaining([0.1, 0.5, 0.9]));

  const figure = await app.download(app.button('Figure of the plume as PNG'));
  const { width, colours } = await readPng(page, readFileSync(figure.path), [[170, 120]]);
  expect([figure.name, width, colours]).toEqual(['paths.png', 1940, ['#f3f6f9']]);

  await page.reload();
  await expect(app.field('Points')).toHaveValue('-30,39.975');
  await expect(app.region('Answer')).toContainText('At 2024-06-02 04:00 UTC');
  await expect(app.menu('Layer')).toHaveValue('none');
});

test.describe('with no globe', () => {
  test.use({ webgl: false });

  test('an example assimilates, and its YAML brings the form back', async ({ app, page }) => {
    await app.button('Dark theme').click();
    await app.menu('Examples').selectOption('Surface drifter, with assimilation');
    await expect(app.button('A')).toHaveAttribute('aria-pressed', 'true');
    await app.button('Predict').click();
    await app.button('Cancel').click();
    await expect(app.region('Answer')).toContainText('The prediction was cancelled.');
    await app.button('Predict').click();
    await expect(app.button('Cancel')).toBeVisible();
    await page.reload();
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

  test('a configuration comes with its files, and the current opens in the viewer', async ({
    app,
    page,
  }) => {
    const load = (files: Record<string, string | Buffer>) =>
      page.getByLabel('Configuration file').setInputFiles(
        Object.entries(files).map(([name, content]) => ({
          name,
          mimeType: '',
          buffer: Buffer.from(content),
        })),
      );
    await load({ 'slip.yaml': 'depth: 50 ft' });
    await expect(page.getByRole('alert')).toContainText('line 1: "depth" must be a number in m');

    const config = `version: 1
input: data/survey.LTA
fromDrifter: buoy
start: 2024-06-02T01:00
hours: 1
model: deterministic
wind: data/wind.csv
windage: 5
drifters: [buoy.csv, lost.csv]
`;
    await load({
      'survey.LTA': SURVEY,
      'wind.csv': WEST_WIND,
      'buoy.csv': makeDrifterTable(40),
      'plume.yaml': config,
    });
    await expect(app.region('Survey')).toContainText('The configuration names lost.csv.');
    await expect(app.region('Survey')).toContainText(/survey.LTA.*wind.csv.*buoy.csv/s);
    await predict(app);
    // The wind takes the virtual drifter twice as far as the real one.
    expect(await answered(app)).toBeCloseTo(predictLongitude(2), 2);
    expect(await readAnswer(app)).toContain('The real drifter was 1.8 km from there.');
    // The survey goes on for two hours more.
    await app.button('Replay').click();
    await expect(app.button('Play')).toBeVisible();
    await expect(app.clock).toHaveText('2024-06-02 02:00 UTC');
    await app.button('Next time').click();
    await expect(app.region('Answer')).toContainText('The clock is outside the prediction');

    const { path } = await app.download(app.button('This job’s configuration as YAML'));
    expect(readFileSync(path, 'utf8')).toBe(config.replace(/data\/|\[|, lost.csv]/g, ''));

    await app.button('View the current in Restore and Trace').click();
    await expect(app.scan).toContainText(/field\.nc.*2024-06-02 02:00/s);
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
    await give(app, 'ADCP files', file('survey.LTA'), SURVEY);
    await expect(app.region('Survey')).toContainText('72, from 8');

    await give(app, 'Drifters files', file('buoy.csv'), makeDrifterTable(40));
    await expect(app.button('buoy')).toBeVisible();
    await give(
      app,
      'Wind files',
      file('wind.csv'),
      makeHourlyTable('u,v', () => '10,0'),
    );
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
    expect(await answered(app)).toBeCloseTo(predictLongitude(4), 2);
    await expect(page.getByRole('alert')).toHaveCount(0);
  });
});
