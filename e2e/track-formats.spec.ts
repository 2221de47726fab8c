import { writeFileSync } from 'node:fs';
import { makeZip } from '../packages/core/src/testing/archives.ts';
import { count, formatMinutes, computeLat, DriftersTab } from './support/drifters.ts';
import { expect, test } from './support/fixtures.ts';

test.use({ webgl: false });

test('the Drifters tab opens GPX, KMZ and GeoJSON, and asks for the order within a cell', async ({
  app,
  page,
  file,
  allowed,
}) => {
  allowed.errors.push(/status of 400/);
  const editor = new DriftersTab(app);
  const spell = (fixes: number, write: (time: string, lat: number) => string) =>
    count(fixes)
      .map((i) => write(formatMinutes(10 * i), computeLat(10 * i)))
      .join('\n');
  const upload = (name: string, content: string | Buffer) => {
    writeFileSync(file(name), content);
    return app.upload(file(name));
  };
  await app.tab('Drifters');

  const points = spell(
    11,
    (time, lat) => `<trkpt lat="${lat}" lon="-30"><time>${time}</time></trkpt>`,
  );
  await upload('a.gpx', `<gpx><trk><trkseg>${points}</trkseg></trk></gpx>`);
  await editor.expectSize(11);

  const track = spell(12, (time, lat) => `<when>${time}</when><coord>-30 ${lat} 0</coord>`);
  await upload(
    'b.kmz',
    await makeZip({ 'doc.kml': `<kml><Placemark><Track>${track}</Track></Placemark></kml>` }),
  );
  await editor.expectSize(12);

  const features = spell(13, (time, lat) =>
    JSON.stringify({
      type: 'Feature',
      properties: { time },
      geometry: { type: 'Point', coordinates: [-30, lat] },
    }),
  );
  await upload('c.geojson', features);
  await editor.expectSize(13);

  await upload('d.csv', `time;position\n${spell(14, (time, lat) => `${time};${lat}, -30`)}\n`);
  await expect(page.getByRole('alert')).toContainText('the latitude or the longitude comes first');
  await app.button('lat-lon').click();
  await editor.expectSize(14);
});
