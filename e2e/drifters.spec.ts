import { execFileSync } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { currents, readStoredVariables } from '../apps/server/src/testing/currents.ts';
import { distPath } from '../packages/core/src/package-files.ts';
import { classicBytes } from '../packages/core/src/testing/dataset-spec.ts';
import {
  readColumns,
  count,
  computeDepth,
  formatMinutes,
  computeLat,
  computeSeaLevel,
  plainTrack,
  START,
  DriftersTab,
  writeTable,
} from './support/drifters.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';
import { locateOnScreen, type Camera } from './support/pixels.ts';

const near = (values: number[], digits: number) =>
  values.map((value) => expect.closeTo(value, digits));
/** Chromium logs every refusal. */
const REFUSAL = /status of 400/;

test.beforeEach(({ app }) => app.tab('Drifters'));

test.describe('without the globe', () => {
  test.use({ webgl: false });

  test('a raw track becomes sections that are right, and that the command repeats', async ({
    app,
    page,
    file,
    allowed,
  }) => {
    allowed.errors.push(REFUSAL);
    const editor = new DriftersTab(app);
    // The date is 2 January, written either way. Fix 20 is a spike, and fix 41 repeats the one before.
    const DAY = 1440;
    const rowsOf = (id: string, lon: number) =>
      count(61).flatMap((i) => {
        const row = [
          id,
          `02/01/2020 ${formatMinutes(10 * i).slice(11, 16)}`,
          i === 20 ? lon + 0.2 : lon,
          computeLat(10 * i),
        ];
        return i === 40 ? [row, row] : [row];
      });
    await app.upload(
      writeTable(file('bay.csv'), 'id,time,lon,lat', [...rowsOf('A', -30.4), ...rowsOf('B', -30)]),
    );
    await expect(page.getByRole('alert')).toContainText(
      'order of day and month in bay.csv is ambiguous',
    );
    await app.button('Day first').click();
    await app.menu('Drifter').selectOption('B');
    await editor.expectSize(62);

    const corners = [-31, -29].flatMap((lon) =>
      [39.999, 41].map((lat) => [lon, lat, computeDepth(lat)]),
    );
    await editor.add('Bathymetry', writeTable(file('floor.csv'), 'lon,lat,depth', corners));
    const levels = (length: number) =>
      count(length).map((i) => [formatMinutes(DAY - 600 + 5 * i), computeSeaLevel(5 * i - 600)]);
    await editor.add('Tide', writeTable(file('short.csv'), 'time,level', levels(181)));
    await expect(app.region('Track')).toContainText('The tide does not cover 31 of the 62 fixes');
    await editor.add('Tide', writeTable(file('tide.csv'), 'time,level', levels(300)));
    await expect(app.region('Track')).not.toContainText('does not cover');
    await expect(page.getByRole('group', { name: 'Depth' })).toContainText('190 m');

    await app.button('Reject: Position spikes').click();
    await editor.press('Accept all', 61);
    await editor.brush(18, 22, 61);
    await editor.expectRange(18, 22);
    await app.button('Delete').dblclick();
    await editor.expectSize(56);
    await editor.press('Undo', 61);
    await editor.press('Redo', 56);

    // The fixes are 3 m deeper each, from 10 m.
    await app.field('Shallower than').fill('20');
    await editor.press('Filter', 52);
    await app.button('Get the median step').click();
    await expect(app.field('Time step')).toHaveValue('600');
    await app.field('Time step').fill('900');
    await editor.press('Interpolate', 38);

    await editor.choose(0, 19);
    await page.getByRole('checkbox', { name: 'First fix' }).check();
    await editor.press('Punch out', 18);
    await page.reload();
    await editor.expectSize(18);
    await page.getByRole('checkbox', { name: 'Last fix' }).check();
    await app.button('Punch out').click();
    await expect(editor.rows('Operations')).toHaveText([
      /Operation/,
      'Accept41–41Repeated times61',
      'Delete18–2256',
      'Filter0–5520 m52',
      'Interpolate0–51900 s38',
      'Punch out0–19000, first18',
      'Punch out0–17001, last0',
    ]);

    const saved = new Map<string, string>();
    for (const format of ['MATLAB', 'NetCDF', 'CSV']) {
      await app.menu('Format').selectOption({ label: format });
      for (const number of ['000', '001']) {
        const { name, path } = await app.download(app.button(`Download section ${number}`));
        saved.set(name, path);
      }
    }
    for (const [number, first, length] of [
      [0, 40, 20],
      [1, 340, 18],
    ]) {
      const section = readColumns(saved.get(`bay_B_00${number}.csv`)!);
      const minutes = count(length).map((i) => first + 15 * i);
      const expected = {
        lon: near(
          minutes.map(() => -30),
          9,
        ),
        lat: near(minutes.map(computeLat), 9),
        u: near(
          minutes.map(() => 0),
          6,
        ),
        v: near(
          minutes.map(() => 0.5),
          6,
        ),
        speed: near(
          minutes.map(() => 0.5),
          6,
        ),
        heading: near(
          minutes.map(() => 0),
          6,
        ),
        depth: near(minutes.map(computeLat).map(computeDepth), 5),
        sea_level: near(minutes.map(computeSeaLevel), 9),
        time_after_high_tide: near(
          minutes.map((each) => (each + 120) / 60),
          2,
        ),
        first_fix: count(length).map((i) => Number(number === 0 && i === 0)),
        last_fix: count(length).map((i) => Number(number === 1 && i === length - 1)),
      };
      expect(section.time.map(Date.parse)).toEqual(
        minutes.map((each) => START + 60_000 * (DAY + each)),
      );
      for (const [name, values] of Object.entries(expected))
        expect(section[name].map(Number), name).toEqual(values);
    }
    expect((await app.download(app.button('Download'))).name).toBe('bay_B_sections.zip');

    // This runs the very command that the page shows, beside the log that it saves.
    const log = await app.download(app.button('Save the log'));
    copyFileSync(log.path, file(log.name));
    const [, ...words] = (await app.region('Log').getByText('seamend').locator('..').innerText())
      .trim()
      .split(/\s+/);
    const cwd = dirname(file('clean'));
    for (const format of ['csv', 'mat', 'nc'])
      execFileSync(process.execPath, [distPath('cli.js'), ...words, '--format', format], {
        cwd,
        stdio: 'pipe',
      });
    expect(readdirSync(file('clean')).filter((name) => !name.endsWith('.log'))).toEqual(
      [...saved.keys()].sort(),
    );
    for (const [name, path] of saved) {
      // HDF5 notes when a file was made.
      const read = name.endsWith('.nc') ? readStoredVariables : readFileSync;
      expect(await read(path), name).toEqual(await read(join(file('clean'), name)));
    }

    // The field lags by 0.1 m/s behind a drifter that makes 0.5.
    const field = currents({
      frames: 12,
      firstHour: 24,
      lon: [-30.2, 0.05, 9],
      lat: [39.9, 0.05, 9],
      at: () => [0, 0.4],
    });
    writeFileSync(file('north.nc'), classicBytes(field));
    await editor.add('Currents', file('north.nc'));
    await app.menu('Track to compare').selectOption({ label: 'section 001' });
    await app.button('Compare').click();
    await expect(page.getByRole('group', { name: 'Comparison' })).toContainText(
      /bay_B_001.*skill0\.(799|80[01]).*1\.44 km final.*0\.1 m\/s over 18 fixes/,
    );
    await expectAccessible(page);

    // In a browser that has never seen the work, the log answers the question too.
    await page.evaluate(() => localStorage.clear());
    await page.reload();
    await app.upload(file('bay.csv'));
    await expect(app.button('Day first')).toBeVisible();
    await page.getByLabel('Log file').setInputFiles(file(log.name));
    await expect(editor.rows('Sections')).toHaveCount(3);
    await editor.press('Undo', 18);
  });

  test('bad input is explained, and loses nothing', async ({ app, page, file, allowed }) => {
    allowed.errors.push(REFUSAL);
    const editor = new DriftersTab(app);
    const alert = page.getByRole('alert');
    await app.upload(plainTrack(file('buoy.csv')));
    await editor.choose(0, 9);
    await editor.press('Delete', 51);
    const log = await app.download(app.button('Save the log'));

    await app.field('Time step').fill('0');
    await app.button('Interpolate').click();
    await expect(alert).toContainText('The step must be at least');
    await app.type('From fix', 'ten');
    await expect(app.region('Edit')).toContainText('“ten” is not the number of a fix');
    await editor.choose(1, 50);

    writeFileSync(file('notes.csv'), 'Nothing was measured today.');
    await editor.add('Bathymetry', file('notes.csv'));
    await expect(alert).toContainText('notes.csv has no');
    await app.button('Clear the bathymetry').click();
    await app.upload(file('notes.csv'));
    await expect(alert).toContainText('notes.csv has no');
    await app.button('Go back to buoy.csv').click();
    await editor.expectSize(51);

    await editor.choose(0, 4);
    await editor.press('Delete', 46);
    await page.getByLabel('Log file').setInputFiles(log.path);
    await app.button('Keep my work').click();
    const text = readFileSync(log.path, 'utf8').replace(/"checksum":"\w+"/, '"checksum":"0"');
    writeFileSync(file('other.log'), text);
    await page.getByLabel('Log file').setInputFiles(file('other.log'));
    await expect(alert).toContainText('The log was made on other data');
    await editor.expectSize(46);
  });

  test('the keys do the work, and a second window follows it', async ({
    app,
    page,
    file,
    context,
  }) => {
    const editor = new DriftersTab(app);
    await app.upload(plainTrack(file('buoy.csv')));
    await editor.expectSize(61);
    const second = await context.newPage();
    await second.route(/Globe/, (route) => route.abort());
    await second.goto(page.url());
    await expect(second.getByText('61 of 61 fixes')).toBeVisible();

    for (const key of ['End', 'ArrowLeft', 'Enter', 'Shift+ArrowLeft', 'Shift+ArrowLeft'])
      await editor.cursor.press(key);
    await editor.expectRange(57, 59);
    await expect(page.getByRole('group', { name: 'Speed' })).toContainText(/Speed0\.5 m\/s/);
    await editor.cursor.press('Delete');
    await editor.expectSize(58);
    await expect(second.getByText('58 of 58 fixes')).toBeVisible();
    await second.getByRole('button', { name: 'Undo' }).click();
    await editor.expectSize(61);
    await page.keyboard.press('Control+Shift+Z');
    await editor.expectSize(58);
  });

  test('the sample shows every step, and leaves nothing beside a real track', async ({
    app,
    page,
    file,
  }) => {
    await app.button('Try the sample').click();
    await expect(page.getByRole('group', { name: 'Depth' })).toContainText(/\d m/);
    await expect(app.region('Suggestions')).toContainText(
      /Position spikes delete 3 fixes.*Aboard a ship.*Long gap/s,
    );
    await app.button('Dark theme').click();
    await page.setViewportSize({ width: 360, height: 700 });
    await expectAccessible(page);
    expect(
      await page.getByRole('tabpanel').evaluate((panel) => panel.scrollWidth - panel.clientWidth),
    ).toBe(0);
    await app.button('Accept all').click();
    await expect(app.region('Suggestions')).toContainText('None is left');
    await app.button('Punch out').click();
    await expect(new DriftersTab(app).rows('Sections')).toHaveCount(3);
    await app.button('Compare').click();
    await expect(page.getByRole('group', { name: 'Comparison' })).toContainText(/skill0\.\d/);

    await app.upload(plainTrack(file('buoy.csv')));
    await expect(app.region('Edit')).toContainText('It needs a bathymetry');
    await expect(page.getByRole('tabpanel')).not.toContainText('synthetic');
  });
});

test('a range is chosen on the map, which points at the same fix as the charts', async ({
  app,
  page,
  file,
}) => {
  const CAMERA: Camera = [-30, computeLat(300), 60];
  const editor = new DriftersTab(app);
  await app.upload(plainTrack(file('buoy.csv')));
  await editor.expectSize(61);
  await app.view({ camera: CAMERA.join() });
  await app.settled();
  const at = (fix: number, lon = -30) => locateOnScreen(app, CAMERA, [lon, computeLat(10 * fix)]);

  await expect(async () => {
    await page.mouse.move(...(await at(24, -30.001)));
    await page.mouse.move(...(await at(24)));
    await expect(app.region('Charts')).toContainText('Fix 24 · 2020-01-01 04:00 UTC', {
      timeout: 2000,
    });
  }).toPass();
  await page.mouse.click(...(await at(24)));
  await page.keyboard.down('Shift');
  await page.mouse.click(...(await at(36)));
  await page.keyboard.up('Shift');
  await editor.expectRange(24, 36);

  await app.button('Draw a box').click();
  await editor.drag(await at(19.5, -30.02), await at(32.5, -29.98));
  await editor.expectRange(20, 32);
});
