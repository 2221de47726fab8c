import { describe, expect, test } from 'vitest';
import type { TrackOptions } from '../../contracts/drifter-options.ts';
import { scratchFolder } from '../../testing/environment.ts';
import { catchRefusal } from '../../testing/reading.ts';
import { parseLengthUnit } from '../lengths.ts';
import { readTracks, createFileSaver } from '../testing/reading.ts';

const saved = createFileSaver(scratchFolder());

/** Reads a heading and some rows, each after a time. */
async function read(lines: string[], options?: TrackOptions, separator = ';') {
  const text = lines.map(
    (line, i) => `${i ? `2024-06-13T1${i}:00Z` : 'time'}${separator}${line}\n`,
  );
  const { drifters, warnings } = await readTracks(saved(text.join('')), options);
  return { lat: drifters[0].lat, lon: drifters[0].lon, warnings };
}

describe('a heading', () => {
  test.each([
    'Latitude (degrees);Longitude (degrees)',
    'Latitude (decimal degrees);Longitude (decimal degrees)',
    'lat_degrees;lon_degrees',
    'LAT DEGS;LON DEGS',
    'lat [degs];lon [degs]',
    'LATS;LONS',
    'Lat N/S;Lon E/W',
    'Lat (N-S);Lon (E-W)',
    'Lat (+N, -S);Lon (+E, -W)',
    'Lat (N+ S-);Lon (E+ W-)',
    'Lat (-S);Lon (-W)',
    'Latitude, S-;Longitude W (-)',
    'Lat (negative south);Lon (negative west)',
    'Lat (south negative, north positive);Lon (west is negative)',
    'Lat (d m s);Lon (d m s)',
    'Buoy’s latitude;Buoy’s longitude',
    'Lat (degrees, -90 to 90);Lon (WGS84 degrees)',
    'lat (degreesN);lon (degreesE)',
  ])('leaves the signs as they are: %s', async (heading) =>
    expect(await read([heading, '41.25;70.5'])).toEqual({
      lat: [41.25],
      lon: [70.5],
      warnings: '',
    }),
  );

  test.each([
    'Lat (°S);Lon (°W)',
    'lat (degrees_south);lon (degrees_west)',
    'lat (degreesS);lon (degreesW)',
    'lat_degS;lon_degw',
    'LatS;LonW',
    'South latitude;West longitude',
    'Lat (deg S, WGS84);Lon (deg W, WGS84)',
    'Lat (south positive);Lon (+W, -E)',
    'Latitude (sud);Longitude (ouest)',
    'Lat - deg S;Lon-W',
  ])('counts south and west: %s', async (heading) =>
    expect(await read([heading, '41.25;70.5'])).toMatchObject({ lat: [-41.25], lon: [-70.5] }),
  );

  test('counts for the cells that have no letter of their own', async () =>
    expect((await read(['lat;lon (°W)', '41.25;0.5', '41.25;0.5E'])).lon).toEqual([-0.5, 0.5]));

  test('that says west is positive makes negative numbers east', async () =>
    expect((await read(['lat;lon (west positive)', '41.25;-70.5'])).lon).toEqual([70.5]));

  test.each([
    ['lat (rad);lon (radians)', `${Math.PI / 360};${-Math.PI / 120}`],
    ['latitudeE7;longitudeE7', '5000000;-15000000'],
    ['lat (deg*1e5);lon (1e-5 deg)', '50000;-150000'],
    ['lat (microdegrees);lon (0.001 deg)', '500000;-1500'],
    ['lat (ddmm.mm);lon (dddmm.mm)', '0030.00;-00130.00'],
    ['lat (ddmmss);lon (dd.mm)', '003000;-1.30'],
  ])('names another unit: %s', async (heading, row) =>
    expect(await read([heading, row])).toMatchObject({ lat: [0.5], lon: [-1.5] }),
  );

  test('of ddmm is not converted twice when the user says so too', async () =>
    expect(await read(['lat (ddmm);lon (ddmm)', '4115;-7030'], { degrees: 'ddmm' })).toMatchObject({
      lat: [41.25],
      lon: [-70.5],
    }));

  test.each([
    ['0.01 m', 0.01],
    ['tenths of feet', 0.03048],
    ['m*100', 0.01],
    ['dm', 0.1],
    ['inches', 0.0254],
    ['m, 0.1 m resolution', 1],
    ['m above NAVD88', 1],
  ])('of a level or a depth may be in %s', (unit, metres) =>
    expect(parseLengthUnit(unit)).toBeCloseTo(metres, 12),
  );
});

describe('degrees and minutes in columns of their own', () => {
  const SPOTTER = [
    'lat(deg);lat(min*1e5);long(deg);long(min*1e5)',
    '41;1500000;-70;-3000000',
    '0;-4500000;0;-1500000',
  ];
  const TRUTH = { lat: [41.25, -0.75], lon: [-70.5, -0.25] };

  test.each([
    SPOTTER,
    [SPOTTER[0], '4.1E+01;1.500.000;-7.0E+01;-3.000.000', '0;-4,500,000;0;-1,500,000'],
    ['Lat (deg);Lat (min);Lon (deg);Lon (min)', '41;15;-70;30', '-0;45;-0;15'],
    [`Lat °;Lat ';Lat ";Lon °;Lon ';Lon "`, '41;15;0;-70;30;0', '0;-45;0;0;-14;60'],
    ['lat_d;lat_m;lat_s;lon_d;lon_m;lon_s', '41;15;0;-70;30;0', '-0;45;0;-0;15;0'],
    ['LatDeg;LonDeg;LatMin;LonMin;NS;EW', '41;70;15;30;N;W', '0;0;45;15;S;W'],
    ['lat;lat min;lon;lon min', '41;15N;70;30 W', `0;45'S;0;15W`],
    ['N/S;lat;min;E/W;lon;min', 'N;41;15;W;70;30', 'S;0;45;W;0;15'],
    ['lat;Lat N/S;lon;Lon E/W', '41.25;N;70.5;W', '0.75;S;0.25;W'],
    ['lat;lon;lat hemisphere;lon hemisphere', '41.25;70.5;N;W', '0.75;0.25;S;W'],
  ])('are joined: %s', async (...lines) => expect(await read(lines)).toMatchObject(TRUTH));

  test.each([
    { latColumn: 'lat(deg)', lonColumn: 'long(deg)' },
    { latColumn: '2', lonColumn: '4' },
    { latColumn: 'lat(min*1e5)' },
    { latColumn: 'lat(deg)+lat(min*1e5)' },
  ])('are joined when the user names %j', async (options) =>
    expect(await read(SPOTTER, options)).toMatchObject(TRUTH),
  );

  test('under unknown headings are pointed out, and can be joined by hand', async () => {
    const lines = ['a;b;c;d', '41;15;-70;30', '-0;45;-0;15'];
    expect((await read(lines, { latColumn: 'a', lonColumn: 'c' })).warnings).toMatch(
      /whole degrees/,
    );
    expect(await read(lines, { latColumn: 'a+b', lonColumn: '4+5' })).toMatchObject(TRUTH);
  });

  test('are missed aloud where only one coordinate has them', async () =>
    expect((await read(['lat;lat min;lon', '41;15;-70'])).warnings).toMatch(
      /"lon" .* whole degrees/,
    ));

  test('are refused where a spreadsheet has dropped the sign of 0', async () =>
    expect(await catchRefusal(read(['lat;min;lon;min', '50;1;-1;1', '50;2;0;59']))).toMatch(
      /Line 3 .* may have lost its sign/,
    ));

  test('are not confused with neighbours that hold other things', async () => {
    const whole = await read(['lat;depth (m);lon;wind', '41;15;70;W']);
    expect(whole).toMatchObject({ lat: [41], lon: [70] });
  });
});

describe('both coordinates in one cell', () => {
  const TRUTH = { lat: [41.25], lon: [-70.5] };

  test.each([
    ['Lat/Lng', '"41.25, -70.5"'],
    ['LatLon', '41.25 -70.5'],
    ['lon_lat', '-70.5/41.25'],
    ['"Position (lon, lat)"', '"[-70.5,41.25]"'],
    ['lat-long', '"(41.25,-70.5,0)"'],
    ['Lat/Lon', '"41,25; -70,5"'],
    ['Lat/Lon', '"41,25 -70,5"'],
    ['geometry', 'POINT (-70.5 41.25)'],
    ['shape', 'SRID=4326;POINT Z(-70.5 41.25 0)'],
    ['Position', '70.5W 41.25N'],
    ['where', 'N41 15.000 W70 30.000'],
    ['GPS', `41°15'00″N 70°30'00″W`],
    ['coordinates', '"41.25° N, 70.5° W"'],
  ])('are read under %s from %s', async (...lines) =>
    expect(await read(lines, {}, ',')).toMatchObject(TRUTH),
  );

  test('are ordered by a number that cannot be a latitude', async () =>
    expect(await read(['position', '-122.5, 36.25'])).toMatchObject({
      lat: [36.25],
      lon: [-122.5],
    }));

  test('in an unknown order are asked about', async () => {
    const lines = ['position', '-70.5, 41.25'];
    expect(await catchRefusal(read(lines))).toMatch(/comes first.*--coordinate-order/);
    expect(await read(lines, { coordinateOrder: 'lon-lat' })).toMatchObject(TRUTH);
  });

  test('may be under any heading that the user names', async () =>
    expect(
      await read(['p;n', '41.25, -70.5;1'], { latColumn: 'p', coordinateOrder: 'lat-lon' }),
    ).toMatchObject(TRUTH));

  test('give way to a column for each', async () =>
    expect(await read(['position;lat;lon', '1.5, 2.5;41.25;-70.5'])).toMatchObject(TRUTH));

  test('are not expected under a remark that speaks of a position', async () => {
    const remarks =
      'Title:\tTime and position of a drifter\nCoverage:\t53.5 N 7.5 E from 2017 to 2018\n';
    const table = 'time\tlat\tlon\n2024-06-13T10:00Z\t41.25\t-70.5\n';
    expect((await readTracks(saved(remarks + table))).drifters).toMatchObject([TRUTH]);
  });

  test('are not made of one number', async () =>
    expect(await catchRefusal(read(['Lat/Lon', '41.25']))).toMatch(/does not hold both/));
});

test('an id is one id however its accents are stored', async () => {
  const rows = ['é', 'e\u0301'].map((id, hour) => `${id},2024-06-13T0${hour}:00Z,1.5,2`);
  const { drifters } = await readTracks(saved(['id,time,lon,lat', ...rows].join('\n')));
  expect(drifters.map(({ id }) => id)).toEqual(['é']);
});

test('ids stay as the file has them', async () => {
  const rows = ['Anna', 'anna', 'a/b:1'].flatMap((id) =>
    [1, 2].map((hour) => `${id},2024-06-13T0${hour}:00Z,1.5,2`),
  );
  const { drifters } = await readTracks(saved(['id,time,lon,lat', ...rows].join('\n')));
  expect(drifters.map(({ id }) => id)).toEqual(['Anna', 'anna', 'a/b:1']);
  const lone = await readTracks(saved('time,lon,lat\n2024-06-13T01:00Z,1.5,2', '-a?b.csv'));
  expect(lone.drifters[0].id).toBe('-a?b');
});
