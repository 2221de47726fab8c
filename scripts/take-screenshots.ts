// This script makes the pictures of docs/guide.md from the built-in sample.
import { takeScreenshots } from './screenshots.ts';

await takeScreenshots(async (app, take) => {
  const { page } = app;
  await app.openSample();
  await app.view({ time: '2024-06-01T22:00:00' });
  await take('preview');

  await app.restore();
  await app.button('Swipe').click();
  await page.mouse.move(200, 20);
  await take('seamend');

  await app.button('Dark theme').click();
  await app.button('Swipe').click();
  await app.button('How good is it on my data?').click();
  await page.getByRole('table', { name: 'Scores' }).waitFor({ timeout: 0 });
  await app.view({
    layer: 'vorticity',
    probe: '-122.1,36.72',
    time: '2024-06-02T13:00:00',
    camera: '-122.25,36.55,230',
  });
  await page.getByText('95% band').waitFor();
  await page.getByText('Frame 38 of').waitFor();
  await take('probe');
});
