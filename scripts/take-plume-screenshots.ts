// This script makes the pictures of docs/plume-tab.md from the synthetic survey.
import { takeScreenshots } from './screenshots.ts';

await takeScreenshots(async (app, take) => {
  await app.tab('Plume');
  await app.menu('Examples').selectOption('Subsurface dye, with assimilation');
  await app.button('A').waitFor({ timeout: 0 });
  await take('plume-survey');

  await app.button('Predict').click();
  await app.page.getByRole('list', { name: 'Where it is' }).waitFor({ timeout: 0 });
  await app.page.getByRole('region', { name: 'Legend' }).getByText('Speed').waitFor();
  await take('plume-answer');
});
