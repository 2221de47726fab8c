// This script makes the pictures of docs/drifters-tab.md from the tab's built-in sample.
import { takeScreenshots } from './screenshots.ts';

const toTop = (part: { scrollIntoView(): void }): void => part.scrollIntoView();

await takeScreenshots(async (app, take) => {
  const { page } = app;
  await app.tab('Drifters');
  await app.button('Try the sample').click();
  await page.getByRole('group', { name: 'Depth' }).getByText(/\d m/).first().waitFor();
  await page.getByRole('button', { name: /^Position spikes/ }).click();
  await app.settled();
  await app.type('From fix', '40');
  await app.type('To fix', '200');
  await app.region('Suggestions').evaluate(toTop);
  await take('drifters');

  await app.button('Dark theme').click();
  await app.button('Accept all').click();
  await page.getByText('None is left').waitFor();
  await app.button('Compare').click();
  await page.getByRole('group', { name: 'Comparison' }).evaluate(toTop);
  await app.button('Fly to the data').click();
  await take('drifters-compared');
});
