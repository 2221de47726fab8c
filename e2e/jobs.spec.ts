import { currents, readStoredVariables } from '../apps/server/src/testing/currents.ts';
import { startSlowSource } from '../apps/server/src/testing/slow-source.ts';
import type { App } from './support/app.ts';
import { expect, expectAccessible, test } from './support/fixtures.ts';
import { startServer } from './support/server.ts';

test.use({ webgl: false });

let source: Awaited<ReturnType<typeof startSlowSource>>;
test.beforeEach(async () => void (source = await startSlowSource(currents())));
test.afterEach(() => source.close());

/** Starts a job that cannot finish until the source is released. */
async function startHeldJob(app: App) {
  await app.type('Dataset URL', source.url);
  await expect(app.scan).toBeVisible();
  await app.menu('Method').selectOption('transport');
  source.hold();
  await app.button('Restore').click();
  await expect(app.page.getByRole('progressbar')).toBeVisible();
}

test('this browser’s jobs are listed, cancelled, run again and deleted', async ({
  app,
  page,
  server,
}) => {
  await app.tab('Jobs');
  await expect(page.getByText('None yet')).toBeVisible();
  await app.tab('Restore');
  await startHeldJob(app);
  const cancelled = app.readUrlKey('job');
  await app.tab('Jobs');
  const jobs = page.getByRole('list', { name: 'Jobs' }).getByRole('listitem');
  await app.button('Cancel', jobs).click();
  await expect(jobs).toContainText('cancelled');

  source.release();
  await app.button('Run again').click();
  await expect(app.region('Result')).toContainText('Restored 6 frames');
  await page.goto(server.url);
  await app.tab('Jobs');
  await expect(jobs).toContainText([/done.*--method transport/, 'cancelled']);
  await expectAccessible(page);

  await app.button('Delete', jobs.last()).click();
  await app.button('Delete for good').click();
  await expect(jobs).toHaveCount(1);
  await app.button('Open').click();
  await expect(app.menu('Method')).toHaveValue('transport');
  await expect(app.button('Download')).toBeEnabled();

  await app.view({ job: cancelled! });
  await expect(page.getByRole('alert')).toContainText('was deleted, or has expired. Press Restore');
});

test('a lost connection is announced, and the job outlives a killed server', async ({
  app,
  page,
  file,
  allowed,
}) => {
  let server = await startServer(file('data'));
  allowed.origins.push(server.url);
  // The browser itself logs each attempt to reconnect.
  allowed.errors.push(/net::ERR_|WebSocket connection/);
  try {
    await page.goto(server.url);
    await startHeldJob(app);
    await server.kill('SIGKILL');
    await expect(page.getByRole('alert')).toContainText('The connection to the server is lost');

    source.release();
    server = await startServer(file('data'), '--port', new URL(server.url).port);
    await expect(app.region('Result')).toContainText('27 cells filled');
    await expect(page.getByRole('alert')).toHaveCount(0);
    expect(
      await readStoredVariables((await app.download(app.button('Download'))).path),
    ).toHaveLength(1);
  } finally {
    await page.goto('about:blank');
    await server.kill();
  }
});
