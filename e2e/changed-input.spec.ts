import { readFileSync, writeFileSync } from 'node:fs';
import { currents } from '../apps/server/src/testing/currents.ts';
import {
  makeDrifterTable,
  steadySurvey,
  WEST_WIND,
} from '../packages/core/src/adcp/testing/steady-survey.ts';
import { classicBytes } from '../packages/core/src/testing/dataset-spec.ts';
import type { App } from './support/app.ts';
import { count, formatMinutes, plainTrack, DriftersTab, writeTable } from './support/drifters.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';

test.use({ webgl: false });

const pick = (app: App, label: string, files: Record<string, string | Uint8Array>) =>
  app.page.getByLabel(label, { exact: true }).setInputFiles(
    Object.entries(files).map(([name, content]) => ({
      name,
      mimeType: '',
      buffer: Buffer.from(content),
    })),
  );

test('no operation acts on a mistyped range', async ({ app, page, file }) => {
  await app.tab('Drifters');
  const editor = new DriftersTab(app);
  await app.upload(plainTrack(file('buoy.csv')));
  await editor.expectSize(61);
  await app.field('Time step').fill('900');
  for (const [from, to, reason] of [
    ['0', '1O', '“1O” is not the number of a fix'],
    ['0', '', 'needs both of its ends'],
    ['0', '100', 'There is no fix 100: the last is 60'],
    ['-5', '60', '“-5” is not'],
    ['1,5', '60', '“1,5” is not'],
    ['50', '20', 'ends at fix 20, before its start at 50'],
  ]) {
    await app.field('From fix').fill(from);
    await app.field('To fix').fill(to);
    for (const verb of ['Delete', 'Punch out', 'Interpolate']) await app.button(verb).click();
    await expect(page.getByRole('alert')).toContainText(reason);
    await expect(app.region('Edit')).toContainText('None of 61 fixes active');
    await expect(app.button('Undo')).toBeDisabled();
  }
  await expectAccessible(page);
  await app.field('To fix').fill('59');
  await editor.press('Delete', 51);
  await editor.expectRange(0, 50);
});

test('the tab says what a score covers, and gives a mooring none', async ({
  app,
  page,
  file,
  allowed,
}) => {
  allowed.errors.push(/status of 4\d\d/);
  await app.tab('Drifters');
  const editor = new DriftersTab(app);
  await app.upload(plainTrack(file('buoy.csv')));
  await editor.expectSize(61);
  const field = currents({
    frames: 3,
    lon: [-30.2, 0.1, 5],
    lat: [39.9, 0.1, 5],
    at: () => [0, 0.5],
  });
  writeFileSync(file('field.nc'), classicBytes(field));
  await editor.add('Currents', file('field.nc'));
  await app.button('Compare').click();
  const comparison = page.getByRole('group', { name: 'Comparison' });
  await expect(comparison).toContainText(
    'Skill covers20% of the track’s 10 hours, from 2020-01-01 00:00 to 2020-01-01 02:00 UTC',
  );
  await expect(comparison).toContainText('says nothing of the rest');
  await comparison.locator('summary').click();
  await app.button('Clear the currents').click();
  await expect(comparison).toHaveCount(0);

  await editor.add('Currents', file('field.nc'));
  const rows = count(50).map((i) => [formatMinutes(10 * i), -30, 40 + 1e-4 * Math.sin(i)]);
  await app.upload(writeTable(file('mooring.csv'), 'time,lon,lat', rows));
  await editor.expectSize(50);
  await app.button('Compare').click();
  await expect(page.getByRole('alert')).toContainText('seems to be moored or aground');
});

test('the answers for one track are offered for the next', async ({ app, page, file }) => {
  await app.tab('Drifters');
  await app.upload(plainTrack(file('first.csv')));
  await page.getByText('How to read it').click();
  await app.type('Longitude column', 'lon');
  await app.upload(plainTrack(file('second.csv')));
  await expect(app.region('Track')).toContainText('cleared: Longitude column (lon)');
  await app.button('Use them again').click();
  await page.getByText('How to read it').click();
  await expect(app.field('Longitude column')).toHaveValue('lon');
});

test.describe('with the globe', () => {
  test.use({ webgl: true });

  test('a colour limit that is no number is refused in words', async ({ app, page }) => {
    await pick(app, 'Data files', { 'a.nc': classicBytes(currents()) });
    await app.button('Display').click();
    await app.type('Highest', '0,5');
    await expect(page.getByRole('alert')).toContainText('“0,5” is not taken');
  });
});

test('Restore tells of the area that other data clear', async ({ app, page }) => {
  await pick(app, 'Data files', { 'a.nc': classicBytes(currents()) });
  await expect(app.scan).toContainText('a.nc');
  await app.view({ options: JSON.stringify({ minLat: 36.1 }) });
  await pick(app, 'Data files', { 'b.nc': classicBytes(currents({ frames: 4 })) });
  await expect(app.region('Data')).toContainText(/cleared: .*\(36\.1/);
  await app.button('Use them again').click();
  await expect(page).toHaveURL(/36\.1/);
});

test('no change of a plume’s files loses a setting', async ({ app, page }) => {
  await app.tab('Plume');
  const survey = steadySurvey();
  await pick(app, 'Configuration file', {
    'plume.yaml': `input: a.LTA
points: [[-30, 40]]
start: 2024-06-02T01:00
hours: 2
headingOffset: 3
wind: wind.csv
windage: 5
drifters: buoy.csv
fromDrifter: buoy
lonColumn: lon
`,
    'a.LTA': survey,
    'wind.csv': WEST_WIND,
    'buoy.csv': makeDrifterTable(40),
    'other.yaml': 'hours: 3',
  });
  const step = app.region('Survey');
  await expect(step).toContainText(/no use for them: other.yaml.*a.LTA.*wind.csv.*buoy.csv/s);
  const save = async () => readFileSync((await app.download(app.button('Save YAML'))).path, 'utf8');
  const before = await save();

  await pick(app, 'ADCP files', { 'b.LTA': survey });
  await expect(step).toContainText(/Kept from the last survey.*Points \(-30,40\).*\(3°/);
  await app.button('Clear the wind').click();
  await expect(step).toContainText('Set aside until you add the wind: Windage (5');
  await expectAccessible(page);
  await pick(app, 'Wind files', { 'wind.csv': WEST_WIND });
  await app.button('Clear the drifters').click();
  await pick(app, 'Drifters files', { 'buoy.csv': makeDrifterTable(40.01) });
  await expect(step).toContainText(/b.LTA.*wind.csv.*buoy.csv/s);
  expect(await save()).toBe(before.replace('a.LTA', 'b.LTA'));

  await app.menu('Examples').selectOption('Subsurface dye');
  await app.button('Go back to them').click();
  expect(await save()).toBe(before.replace('a.LTA', 'b.LTA'));

  await pick(app, 'ADCP files', { 'c.LTA': survey });
  await app.button('Clear them').click();
  await expect(app.field('Points')).toHaveValue('');
});
