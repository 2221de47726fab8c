import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import type { TrackOptions } from '../../contracts/drifter-options.ts';
import { makeZip } from '../../testing/archives.ts';
import { classicBytes, type VariableSpec } from '../../testing/dataset-spec.ts';
import { scratchFolder } from '../../testing/environment.ts';
import { catchRefusal } from '../../testing/reading.ts';
import { toPathGeometry } from '../../trace/output/geojson.ts';
import { readTracks, createFileSaver } from '../testing/reading.ts';

const saved = createFileSaver(scratchFolder());
const read = (content: string | Uint8Array, options?: TrackOptions, name = 'track') =>
  readTracks(saved(content, name), options);

const TRUTH = {
  time: ['2024-06-13T18:00', '2024-06-14T00:00', '2024-06-14T01:00'],
  lon: [-70.5, -70.25, -70.125],
  lat: [41.25, 41.5, 41.75],
};
const FIXES = TRUTH.time.map((time, i) => ({
  time: `${time}:00Z`,
  lon: TRUTH.lon[i],
  lat: TRUTH.lat[i],
}));
type Fix = (typeof FIXES)[number];
const named = (...ids: string[]) => ids.map((id) => ({ id, ...TRUTH }));

describe('GPX', () => {
  const gpx = (body: string) =>
    `<?xml version="1.0"?><!-- a --><gpx xmlns="http://www.topografix.com/GPX/1/1"><metadata><time>2030-01-01T00:00:00Z</time></metadata>${body}</gpx>`;
  const points = (tag: string, fixes: Fix[]) =>
    fixes
      .map(
        ({ time, lon, lat }) => `<${tag} lon="${lon}" lat="${lat}"><time>${time}</time></${tag}>`,
      )
      .join('');
  const track = (name: string, ...segments: Fix[][]) =>
    `<trk><name>${name}</name>${segments.map((each) => `<trkseg>${points('trkpt', each)}</trkseg>`).join('')}</trk>`;

  test('gives a drifter for each track, with its segments and its legs joined', async () => {
    const [start, rest] = [FIXES.slice(0, 1), FIXES.slice(1)];
    const body =
      points('wpt', start) +
      track('<![CDATA[A & 1]]>', start, rest) +
      track('B', start) +
      track('B', rest);
    expect(await read(gpx(body))).toEqual({
      drifters: named('A & 1', 'B'),
      warnings: expect.stringMatching(/single points are left out: 1/),
    });
  });

  test('keeps apart two tracks of one name that are out at once', async () =>
    expect((await read(gpx(track('A', FIXES).repeat(2)))).drifters).toMatchObject([TRUTH, TRUTH]));

  test('gives its waypoints if it has no track, in UTC even with no Z', async () =>
    expect(await read(gpx(points('wpt', FIXES).replaceAll('Z', '')))).toEqual({
      drifters: named('track'),
      warnings: '',
    }));

  test('is refused with no times, or cut off', async () => {
    expect(await catchRefusal(read(gpx('<rte><rtept lat="1" lon="2"/></rte>')))).toMatch(
      /lines with no times/,
    );
    expect(await catchRefusal(read(gpx(track('A', FIXES)).slice(0, -30)))).toMatch(/damaged/);
  });
});

describe('KML', () => {
  const kml = (body: string) =>
    `<kml xmlns="http://www.opengis.net/kml/2.2" xmlns:gx="http://www.google.com/kml/ext/2.2"><Document>${body}</Document></kml>`;
  const track = (fixes: Fix[]) =>
    `<gx:Track>${fixes.map(({ time }) => `<when>${time}</when>`).join('')}${fixes.map(({ lon, lat }) => `<gx:coord>${lon} ${lat} 0</gx:coord>`).join('')}</gx:Track>`;
  const TRACK = kml(
    `<Placemark><name>A</name><gx:MultiTrack>${track(FIXES.slice(0, 2))}${track(FIXES.slice(2))}</gx:MultiTrack></Placemark>`,
  );
  const PLACEMARKS = FIXES.map(
    ({ time, lon, lat }, i) =>
      `<Placemark><name>Fix ${i}</name><TimeStamp><when>${time}</when></TimeStamp><Point><coordinates> ${lon},${lat},0 </coordinates></Point></Placemark>`,
  ).join('');
  const LINE = '<Placemark><LineString><coordinates>1,2 3,4</coordinates></LineString></Placemark>';

  test('gives its tracks, also as KMZ', async () => {
    const kmz = await makeZip({ 'doc.kml': TRACK, 'files/icon.png': Buffer.from([0x89, 1, 2, 3]) });
    for (const content of [TRACK, kmz])
      expect(await read(content)).toEqual({ drifters: named('A'), warnings: '' });
  });

  test('gives its timed placemarks, with a drifter for each folder', async () => {
    expect((await read(kml(LINE + PLACEMARKS))).drifters).toEqual(named('track'));
    const folders = ['A', 'B'].map(
      (id) => `<Folder><name>${id}</name>${PLACEMARKS.replaceAll('Fix', id)}</Folder>`,
    );
    expect((await read(kml(folders.join('')))).drifters).toEqual(named('A', 'B'));
  });

  test('is refused with only a line, or with times that do not match its positions', async () => {
    expect(await catchRefusal(read(kml(LINE)))).toMatch(/lines with no times.*gx:Track/);
    expect(await catchRefusal(read(TRACK.replace(/<when>.*?<\/when>/, '')))).toMatch(
      /1 times but 2 positions/,
    );
  });
});

describe('GeoJSON', () => {
  const coordinates = FIXES.map(({ lon, lat }) => [lon, lat]);
  const times = FIXES.map(({ time }) => time);
  const feature = (properties: object, geometry: object = { type: 'LineString', coordinates }) => ({
    type: 'Feature',
    properties,
    geometry,
  });
  const collection = (features: object[], more = {}) =>
    JSON.stringify({ type: 'FeatureCollection', features, ...more });

  test('gives its lines, wherever they keep their times', async () => {
    const parts = <Item>(items: Item[]) => [items.slice(0, 2), items.slice(2)];
    const lines = [
      feature({ name: 'A', coordTimes: times }),
      feature(
        { id: '007', coordinateProperties: { times: parts(times) } },
        { type: 'MultiLineString', coordinates: parts(coordinates) },
      ),
    ];
    expect(await read(collection(lines))).toEqual({ drifters: named('A', '007'), warnings: '' });
    const counted = feature({ coordinateProperties: { times: times.map(Date.parse) } });
    expect((await read(JSON.stringify(counted), {}, 'a.geojson')).drifters).toEqual(named('a'));
  });

  test('gives its timed points, parted by their ids', async () => {
    const points = FIXES.flatMap(({ time, lon, lat }) =>
      ['A', 'B'].map((buoy) =>
        feature({ buoy, timestamp: time, latitude: 0 }, { type: 'Point', coordinates: [lon, lat] }),
      ),
    );
    for (const text of [collection(points), points.map((each) => JSON.stringify(each)).join('\n')])
      expect((await read(text)).drifters).toEqual(named('A', 'B'));
  });

  test('gives back a path that Seamend cut at the dateline', async () => {
    const path = toPathGeometry([
      [179.5, 1],
      [180.5, 2],
      [179.25, 3],
    ]);
    expect((await read(collection([{ ...feature({ times }, path), id: 0 }]))).drifters).toEqual([
      { id: '0', time: TRUTH.time, lon: [179.5, -179.5, 179.25], lat: [1, 2, 3] },
    ]);
  });

  test.each([
    [collection([feature({})]), /lines with no times/],
    [collection([feature({ times: times.slice(1) })]), /2 times but 3 positions/],
    [collection([feature({ times })]).slice(0, -9), /not valid JSON/],
    [
      collection([feature({ times })], { crs: { properties: { name: 'EPSG:32619' } } }),
      /EPSG:32619/,
    ],
  ])('is refused: %#', async (text, message) =>
    expect(await catchRefusal(read(text))).toMatch(message),
  );
});

test('the Global Drifter Program’s text is read, packed or not', async () => {
  const records = [
    '6  13.750 2024  41.250 289.500',
    '6  14.000 2024  41.500 289.750',
    '6  14.042 2024  41.750 289.875',
    '6  14.250 2024 999.999 999.999',
  ];
  const ids = ['7702986', '300234065514070'];
  const text = ids
    .flatMap((id) =>
      records.map(
        (record) => `  ${id}  ${record}  18.2 999.999 999.999 999.999 0.1E-04 0.2E-04 0.3E-02\n`,
      ),
    )
    .join('');
  for (const content of [text, gzipSync(text), text.replaceAll('\n', '\r\n')]) {
    expect(await read(content)).toEqual({
      drifters: named(...ids),
      warnings: expect.stringMatching(/^Rows .* no position are left out: 2.$/),
    });
  }
});

describe('Copernicus in-situ NetCDF', () => {
  const along = (dimension: string, values: number[], attributes = {}): VariableSpec => ({
    dimensions: [dimension],
    values,
    attributes,
  });
  const file = (more: Record<string, VariableSpec> = {}) =>
    classicBytes({
      dimensions: { TIME: 5, LATITUDE: 5, LONGITUDE: 5, POSITION: 5, ONE: 1 },
      attributes: { platform_code: '4401234' },
      variables: {
        TIME: along('TIME', [18, 20, 22, 24, 25], { units: 'hours since 2024-06-13T00:00:00Z' }),
        LATITUDE: along('LATITUDE', [41.25, 3, 4, 41.5, 41.75]),
        LONGITUDE: along('LONGITUDE', [-70.5, 3, 4, -70.25, -70.125]),
        POSITION_QC: along('POSITION', [1, 4, 1, 2, 8]),
        TIME_QC: along('TIME', [1, 1, 3, 0, 1]),
        ...more,
      },
    });

  test('loses the fixes that it flags as bad, unless the user keeps them', async () => {
    expect(await read(file())).toEqual({
      drifters: named('4401234'),
      warnings: expect.stringMatching(/POSITION_QC flags as bad are left out: 1.*\n.*TIME_QC/),
    });
    expect((await read(file(), { qcFlags: 'ignore' })).drifters[0].lat).toHaveLength(5);
  });

  test('has its own meanings of flags heeded', async () => {
    const flags = along('POSITION', [0, 1, 0, 0, 0], {
      flag_values: [0, 1],
      flag_meanings: 'good bad',
    });
    expect((await read(file({ POSITION_QC: flags }))).drifters).toEqual(named('4401234'));
  });

  test('may count its longitudes westward', async () => {
    const LONGITUDE = along('LONGITUDE', [70.5, 3, 4, 70.25, 70.125], { units: 'degrees_west' });
    expect((await read(file({ LONGITUDE }))).drifters).toEqual(named('4401234'));
  });

  test('is told from a square grid and from a mooring', async () => {
    const u = { dimensions: ['LATITUDE', 'LONGITUDE'], values: Array<number>(25).fill(1) };
    expect(await catchRefusal(read(file({ u })))).toMatch(/holds a grid/);
    const fixed = { LATITUDE: along('ONE', [41]), LONGITUDE: along('ONE', [-70]) };
    expect(await catchRefusal(read(file(fixed)))).toMatch(/fixed station/);
  });
});
