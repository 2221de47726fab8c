import { writeFileSync } from 'node:fs';
import { currents } from '../apps/server/src/testing/currents.ts';
import { writeClassic } from '../packages/core/src/testing/dataset-spec.ts';
import { App } from './support/app.ts';
import { expect, test } from './support/fixtures.ts';

/** The flow is northward at 0.5 m/s for five hours, with a hole round 124.6°W, 36.24°N. */
const STREAM = currents({
  at: (column, row) => (Math.abs(column - 8) <= 1 && row === 6 ? undefined : [0, 0.5]),
});

async function traceAnew(app: App, button = app.button('Trace')) {
  const before = app.readUrlKey('trace');
  await button.click();
  await expect.poll(() => app.readUrlKey('trace')).not.toBe(before);
  await expect(app.region('Paths')).toContainText('Traced');
}

test('a trace outlives its restoration, and still runs through it', async ({ app, page, file }) => {
  await app.upload(writeClassic(file('stream.nc'), STREAM));
  await app.menu('Method').selectOption('transport');
  await app.restore();
  await app.tab('Trace');
  await app.type('Points', '-124.6,36.18');
  await traceAnew(app);
  await app.tab('Jobs');
  const jobs = page.getByRole('list', { name: 'Jobs' }).getByRole('listitem');
  await app.button('Delete', jobs.last()).click();
  await app.button('Delete for good').click();
  await expect(jobs).toHaveCount(1);

  await traceAnew(app, app.button('Run again'));
  await page.reload();
  const paths = app.region('Paths');
  await expect(paths).toContainText('Its restoration was deleted');
  await expect(app.menu('Trace through')).toHaveValue('result');
  await expect(app.button('Replay')).toBeEnabled();
  await expect(paths).not.toContainText('The form has changed');
  await traceAnew(app);
  await expect(paths).toContainText(/still adrift.*In filled cells/is);
});

test.describe(() => {
  test.use({ webgl: false });

  test('1.4 MB of seeds are traced, and outlast a reload and a link', async ({
    app,
    page,
    file,
    browser,
  }) => {
    const rows = Array.from({ length: 50_000 }, (_, i) => `-124.800000000,${36.1 + i / 2 ** 18}`);
    writeFileSync(file('seeds.csv'), `lon,lat\n${rows.join('\n')}\n`);
    await app.upload(writeClassic(file('stream.nc'), STREAM));
    await app.tab('Trace');
    await app.type('Duration', '1');
    await page.getByLabel('Seeds file').setInputFiles(file('seeds.csv'));
    await expect.poll(() => app.readUrlKey('traceOptions')).toContain('seeds');
    expect(page.url().length).toBeLessThan(1000);

    const elsewhere = new App(await (await browser.newContext()).newPage());
    await elsewhere.page.goto(page.url());
    await expect(elsewhere.page.getByText('too long for a link').first()).toBeVisible();
    await expect(elsewhere.button('Trace')).toBeDisabled();

    await page.reload();
    await traceAnew(app);
    await expect(app.region('Paths')).toContainText('Traced 50,000 particles');
    await expect(app.region('Paths')).not.toContainText('The form has changed');
    await elsewhere.page.goto(page.url());
    await expect(elsewhere.button('Save these seeds')).toBeEnabled();
    await elsewhere.page.context().close();

    writeFileSync(file('huge.csv'), Buffer.alloc(65 * 2 ** 20, '1'));
    await page.getByLabel('Seeds file').setInputFiles(file('huge.csv'));
    await expect(page.getByRole('alert')).toContainText(/huge.csv passes.*--max-text-mb/);
  });
});
