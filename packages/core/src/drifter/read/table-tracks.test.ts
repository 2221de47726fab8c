import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { TrackOptions } from '../../contracts/drifter-options.ts';
import { scratchFolder } from '../../testing/environment.ts';
import { catchRefusal, expectNoCrash, mutateBytes } from '../../testing/reading.ts';
import { createFileSaver, readTracks } from '../testing/reading.ts';

const saved = createFileSaver(scratchFolder());
const read = (content: string | Uint8Array, options?: TrackOptions) =>
  readTracks(saved(content), options);

const TRUTH = {
  time: ['2024-06-13T23:30', '2024-06-14T00:00', '2024-06-14T13:45'],
  lon: [-70.5, -70.51, -70.525],
  lat: [41.25, 41.26, 41.275],
};
const ROWS = TRUTH.time.map((time, i) => `${time}Z,${TRUTH.lon[i]},${TRUTH.lat[i]}`);
const PLAIN = `time,lon,lat\n${ROWS.join('\n')}\n`;

/** Makes a table from a heading and three cells, divided by bars, and true other values. */
const withTimes = (column: string) =>
  column
    .split('|')
    .map((cell, i) => `${cell};${i ? `${TRUTH.lon[i - 1]};${TRUTH.lat[i - 1]}` : 'lon;lat'}`)
    .join('\n');
const withPositions = (column: string) =>
  column
    .split('|')
    .map((cell, i) => `${i ? TRUTH.time[i - 1] : 'time'};${cell}`)
    .join('\n');

async function expectTruth(content: string | Uint8Array, options?: TrackOptions) {
  const { drifters, warnings } = await read(content, options);
  expect(drifters).toMatchObject([TRUTH]);
  return warnings;
}

describe('a table is read', () => {
  const latin = PLAIN.replace('lon,lat', 'Länge (°),Breite (°)');
  test.each(
    Object.entries({
      'with a byte-order mark and CRLF': `\uFEFF${PLAIN.replaceAll('\n', '\r\n')}`,
      'with CR alone': PLAIN.replaceAll('\n', '\r'),
      'in Windows-1252': Buffer.from(latin, 'latin1'),
      'in UTF-16': Buffer.from(`\uFEFF${latin}`, 'utf16le'),
      'in big-endian UTF-16 with no mark': Buffer.from(latin, 'utf16le').swap16(),
      'from a gzip': gzipSync(PLAIN),
      'with tabs': PLAIN.replaceAll(',', '\t'),
      'with bars': PLAIN.replaceAll(',', ' | '),
      'with runs of spaces': PLAIN.replaceAll(',', '   ').replaceAll('T', ' '),
      'with decimal commas': PLAIN.replaceAll(',', ';').replaceAll('.', ','),
      'with quoted decimal commas': PLAIN.replace(/(-?\d+)\.(\d+)/g, '"$1,$2"'),
      'below Excel’s hint': `sep=;\n${PLAIN.replaceAll(',', ';')}`,
      'below a title': `Drifters of 2024, leg 2,,\nLaunched at 41.2, -70.5\n,,\n${PLAIN}`,
      'among comments': `# lat and lon are WGS 84\n${PLAIN.replace('\n', '\n% note\n')}# end`,
      'below a header that is a comment': `# ${PLAIN}`,
      'below a row of units': PLAIN.replace('\n', '\nUTC,degrees_east,degrees_north\n'),
      'with its header repeated': `time,lon,lat\n${ROWS.join('\n\ntime,lon,lat\n')}`,
      'with a separator ending each row': PLAIN.replaceAll('\n', ',\n'),
      'with row numbers from R': `time,lon,lat\n${ROWS.map((row, i) => `${i + 1},${row}`).join('\n')}`,
      'with an index from pandas': `,time,lon,lat\n${ROWS.map((row, i) => `${i},${row}`).join('\n')}`,
      'with a true minus sign': PLAIN.replaceAll(',-', ',−'),
    }),
  )('%s', async (_, content) => expect(await expectTruth(content)).toBe(''));

  test('newest first', async () =>
    expect(await expectTruth(`time,lon,lat\n${ROWS.toReversed().join('\n')}`)).toMatch(/newest/));

  test('without its blanks and placeholders, which are counted', async () => {
    const bad = [',-70,41', 'T,,41', 'T,NaN,NaN', 'T,0,0', 'T,-999,-999', 'T,99.999,99.999'];
    const warnings = await expectTruth(PLAIN + bad.join('\n').replaceAll('T', '2024-06-15T00:00Z'));
    expect(warnings).toMatch(/no position are left out: 3[^]*placeholder.*: 3/);
  });

  test('without a last row that was cut off', async () => {
    expect(await expectTruth(`${PLAIN}2024-06-15T00:00Z,-70.5`)).toMatch(/left out: 1/);
    expect((await read(`${PLAIN}2024-06-15T00:00Z,-70.53,4`)).warnings).toMatch(/cut off/);
  });

  test('with no header, once its columns are named', async () => {
    expect(await catchRefusal(read(ROWS.join('\n')))).toMatch(
      /no header.*--lon-column from 1, 2, 3/,
    );
    await expectTruth(ROWS.join('\n'), { lonColumn: '2', latColumn: '3' });
  });
});

test.each([
  'time|2024-06-13 23:30:00|2024-06-14 00:00:00.000|2024-06-14 13:45',
  'time|2024/6/13 23:30|2024/6/14|2024/6/14 13:45',
  'time|2024-06-13T19:30-04:00|2024-06-14T05:30+0530|2024-06-14 13:45:00+00',
  'time|20240613T233000Z|20240614T000000Z|20240614T134500Z',
  'time|20240613233000|20240614000000|20240614134500',
  'time|202406132330|202406140000|202406141345',
  'time|6/13/2024 11:30 PM|6/14/2024 12:00 AM|6/14/2024 1:45 p.m.',
  'time|6/13/24 23:30|6/14/24 0:00|6/14/24 13:45',
  'Zeit|13.06.2024 23:30|13.06.2024 24:00|14.06.2024 13:45',
  'time|13-Jun-2024 23:30:00|14-Jun-2024|14-Jun-2024 13:45:00',
  'time|13-JUN-24 23:30|14-JUN-24 00:00|14-JUN-24 13:45',
  'time|June 13, 2024 7:30 PM EDT|June 13, 2024 8:00 PM EDT|June 14th, 2024 9:45 AM EDT',
  'time|Thu Jun 13 23:30:00 UTC 2024|Fri Jun 14 00:00:00 UTC 2024|Fri Jun 14 13:45:00 UTC 2024',
  'time|Thu, 13 Jun 2024 23:30:00 GMT|Fri, 14 Jun 2024 00:00:00 GMT|Fri, 14 Jun 2024 13:45:00 GMT',
  'time|23:30:00 13-Jun-2024|00:00:00 14-Jun-2024|13:45:00 14-Jun-2024',
  'date|13 juin 2024 23h30|14 juin 2024 00h00|14 juin 2024 13h45',
  'time|2024年6月13日 23:30|2024年6月14日 0:00|2024年6月14日 13:45',
  'time|2024-165T23:30|2024-166T00:00|2024-166T13:45',
  'Time (UTC+2)|2024-06-14 01:30|2024-06-14 02:00|2024-06-14 15:45',
  'time_PDT|2024-06-13 16:30|2024-06-13 17:00|2024-06-14 06:45',
  'time;tz|2024-06-13 19:30;EDT|2024-06-14 00:00;UTC|2024-06-14 15:45;+02:00',
  'time;zone|2024-06-13 23:30;10|2024-06-14 00:00;10|2024-06-14 13:45;10',
  'Date;Time|13/06/2024;23:30:00|14/06/2024;00:00:00|14/06/2024;13:45:00',
  'Time;Date|11:30 PM;2024-06-13|12:00 AM;2024-06-14|1:45 PM;2024-06-14',
  'Date;Time|2024-06-13 00:00:00;23:30|2024-06-14 00:00:00;00:00|2024-06-14 00:00:00;13:45',
  'date;time|2024-06-13;23:30|2024-06-14;00:00|;13:45',
  'date;time|20240613;233000|20240614;0|20240614;134500',
  'date;hhmm|20240613;2330|20240614;0000|20240614;1345',
  'date;time|45456;0.97916667|45457;0|45457;0.57291667',
  'Year;Month;Day;Hour;Minute;Second|2024;6;13;23;30;0|2024;6;14;0;0;0|2024;6;14;13;45;0',
  'YY;MM;DD;hh;mm|24;06;13;23;30|24;06;14;00;00|24;06;14;13;45',
  'year;month;day;time|2024;Jun;13;23:30|2024;Jun;14;00:00|2024;Jun;14;13:45',
  'year;month;day;hour|2024;6;13;23.5|2024;6;14;0|2024;6;14;13.75',
  'year;month;day|2024;6;13.979167|2024;6;14.000|2024;6;14.572917',
  'year;doy;hour;min|2024;165;23;30|2024;166;0;0|2024;166;13;45',
  'timestamp|1718321400|1718323200|1718372700',
  'epoch|1718321400000|1718323200000|1718372700000',
  'datenum|739416.979167|739417|739417.572917',
  'time|45456,979167|45457|45457,572917',
  'time (hours since 2024-06-13 12:00)|11.5|12|25.75',
  'Received;Fix time|2024-06-15 00:00;2024-06-13 23:30|2024-06-15 00:01;2024-06-14 00:00|2024-06-15 00:02;2024-06-14 13:45',
])('times: %s', (column) => expectTruth(withTimes(column)));

test.each([
  'Latitude;Longitude|41.25 N;70.5 W|41.26N;70.51W|N41.275;W70.525',
  `lat;lon|41°15'N;70°30'W|41° 15.6′ N;70° 30.6′ W|41°16′30″N;70°31′30″W`,
  'lat;lon|41 15.000;-70 30.000|41 15,600;-70 30,600|41:16:30;-70:31:30',
  'Lat (°N);Lon (°W)|41.25;70.5|41.26;70.51|41.275;70.525',
  'lat;N/S;lon;E/W|41.25;N;70.5;W|41.26;N;70.51;W|41.275;N;70.525;W',
  'lat_deg;lat_min;lon_deg;lon_min|41;15;-70;30|41;15.6;-70;30.6|41;16.5;-70;31.5',
  'GpsLatitude;GpsLongitude;lat_err|41.25;289.5;1|41.26;289.49;1|41.275;289.475;2',
  'x;y|-70.5;41.25|-70.51;41.26|-70.525;41.275',
])('positions: %s', (column) => expectTruth(withPositions(column)));

test.each<[string, RegExp, TrackOptions]>([
  [withTimes('time|13 Jun 23:30|14 Jun 00:00|14 Jun 13:45'), /no year.*--year/, { year: 2024 }],
  [
    withTimes('Local time|2024-06-13 20:30|2024-06-13 21:00|2024-06-14 10:45'),
    /zone .* unclear.*--time-zone/,
    { timeZone: 'America/Halifax' },
  ],
  [
    withTimes('time|2024-06-14 00:30 BST|2024-06-14 01:00 BST|2024-06-14 14:45 BST'),
    /says "BST"/,
    { timeZone: '+01:00' },
  ],
  [
    withTimes('year;yearday|2024;164.979167|2024;165|2024;165.572917'),
    /day 1 or as day 0/,
    { timeUnit: 'yearday0' },
  ],
  [
    withTimes('time|0|1800|51300'),
    /unit and origin/,
    { timeUnit: 'seconds since 2024-06-13 23:30' },
  ],
  [
    PLAIN.replace('time', 'time1,time2').replace(/^2.*?,/gm, '2023-01-01T01:00Z,$&'),
    /more than one time.*time1, time2/,
    { timeColumn: 'time2' },
  ],
  [
    withPositions('lat1;lat2;lon|40;41.25;-70.5|40.1;41.26;-70.51|40.2;41.275;-70.525'),
    /More than one column .* latitude.*lat1, lat2/,
    { latColumn: 'lat2' },
  ],
  [
    withPositions('lat;lon|4115.0;-7030.0|4115.6;-7030.6|4116.5;-7031.5'),
    /--degrees from ddmm/,
    { degrees: 'ddmm' },
  ],
  [
    withPositions('lat;ns;lon;ew|4115.0;N;07030.0;W|4115.6;N;07030.6;W|4116.5;N;07031.5;W'),
    /--degrees from ddmm/,
    { degrees: 'ddmm' },
  ],
])('what is open is asked, and the answer is taken: %#', async (text, doubt, answer) => {
  expect(await catchRefusal(read(text))).toMatch(doubt);
  await expectTruth(text, answer);
});

describe('dates', () => {
  const readTimes = async (column: string, options?: TrackOptions) =>
    (await read(withTimes(column), options)).drifters[0].time;

  test('that fit either order are never guessed', async () => {
    const column = 'time|01/02/2024 10:00|01/02/2024 11:00|02/02/2024 12:00';
    await expect(readTimes(column)).rejects.toMatchObject({
      details: { option: 'dateOrder', choices: ['dmy', 'mdy'] },
    });
    expect((await readTimes(column, { dateOrder: 'mdy' }))[0]).toBe('2024-01-02T10:00');
    expect((await readTimes(column.replace('time', 'dd/mm/yyyy')))[0]).toBe('2024-02-01T10:00');
    expect(await catchRefusal(readTimes('time|13/02/2024 10:00|02/14/2024 11:00'))).toMatch(
      /no one order/,
    );
  });

  test('with a year of two digits take the order in which days do not leap years', async () => {
    for (const column of [
      '24/06/13 23:30|24/06/14 0:00|24/06/14 13:45',
      '13.06.24 23:30|14.06.24 0:00|14.06.24 13:45',
    ])
      expect(await expectTruth(withTimes(`time|${column}`))).toMatch(/are read as (ymd|dmy)/);
    expect(await catchRefusal(readTimes('time|13/06/24 22:00|13/06/24 23:00'))).toMatch(
      /from dmy, ymd/,
    );
  });

  test('with no year run into the next', async () =>
    expect(await readTimes('time|31 Dec 23:00|1 Jan 00:00|1 Jan 01:00', { year: 2023 })).toEqual([
      '2023-12-31T23:00',
      '2024-01-01T00:00',
      '2024-01-01T01:00',
    ]));

  test('pass through the hour that autumn repeats', async () => {
    const column = 'time|2024-11-03 01:10|2024-11-03 01:50|2024-11-03 01:20';
    expect(await readTimes(column, { timeZone: 'America/New_York' })).toEqual(
      ['05:10', '05:50', '06:20'].map((clock) => `2024-11-03T${clock}`),
    );
  });

  test('with no zone are said to be read as UTC', async () =>
    expect(await expectTruth(PLAIN.replaceAll('Z', ''))).toMatch(/read as UTC/));
});

describe('several drifters', () => {
  const fleet = (heading: string, ids: string[]) =>
    [
      `${heading},time,lon,lat`,
      ...Array.from({ length: 12 }, (_, i) =>
        ids.map((id, k) => `${id},2024-06-13T${10 + i}:00Z,${k + i / 1000 + 1},40`),
      ).flat(),
    ].join('\n');

  test('are told apart by their id, and one can be chosen', async () => {
    const text = fleet('Buoy ID', ['007', 'Bé']);
    expect((await read(text)).drifters.map(({ id, lon }) => [id, lon.length, lon[11]])).toEqual([
      ['007', 12, 1.011],
      ['Bé', 12, 2.011],
    ]);
    expect((await read(text, { drifter: 'Bé' })).drifters).toHaveLength(1);
    expect(await catchRefusal(read(text, { drifter: '7' }))).toMatch(/from 007, Bé/);
  });

  test('under an unknown heading are noticed', async () => {
    const text = fleet('colour', ['red', 'blue']);
    expect(await catchRefusal(read(text))).toMatch(/several drifters.*--id-column/);
    expect((await read(text, { idColumn: 'colour' })).drifters).toHaveLength(2);
  });

  test('whose ids look mistyped or cut short are told of', async () => {
    expect((await read(fleet('id', ['Anna', 'anna.']))).warnings).toMatch(/as two drifters/);
    expect((await read(fleet('imei', ['3.00234E+14']))).warnings).toMatch(/cut an id/);
  });

  test('may be named once, above their rows', async () => {
    const rows = ['a', '', 'b', ''].map((id, i) => `${id},${ROWS[i % 2]}`);
    const { drifters } = await read(['id,time,lon,lat', ...rows].join('\n'));
    expect(drifters.map(({ id, time }) => id + time.length)).toEqual(['a2', 'b2']);
  });
});

describe('bad input', () => {
  test.each([
    ['time,lon,lat\n', /no rows of values/],
    ['<html><body>Log in</body></html>', /web page/],
    [`${PLAIN}time,lat,lon\n2024-06-15T00:00Z,41,-70`, /Line 5 .* columns in other places/],
    [PLAIN.replaceAll('.', ','), /Line 2 .* 5 cells.*decimal comma/],
    [withPositions('lon;lat|500100;4600200|500200;4600300|500300;4600999'), /not on Earth/],
    [`${'1,'.repeat(20_000)}\n`.repeat(2), /over 16384 columns/],
  ])('is refused by its cause: %#', async (text, cause) =>
    expect(await catchRefusal(read(text))).toMatch(cause),
  );

  test('is held to the limit on a table, also once it is unpacked', async () => {
    const path = saved(gzipSync(PLAIN + '\n'.repeat(10_000)), 'track.csv.gz');
    expect(await catchRefusal(readTracks(path, {}, { limits: { tableBytes: 5000 } }))).toMatch(
      /too-large.*one table/,
    );
  });

  test('in cells of a million letters counts as blank', async () => {
    const rows = ['1', ' 1:'].map((letter) => `${letter.repeat(1e6)}x,-70,41`);
    expect(await expectTruth(PLAIN + ROWS[0].replace('-70.5', `${'1'.repeat(1e6)}x`))).not.toBe('');
    expect(await expectTruth(PLAIN + rows.join('\n'))).toMatch(/not a date/);
  });

  test('of any kind ends in a result or a refusal', () => {
    const dms = withPositions(`lat;lon|41°15'N;70°30'W|41 15.6 N;70 30.6 W`);
    const parts = withTimes('y;month;day;hour|2024;6;13;23.5|2024;6;14;0');
    return fc.assert(
      fc.asyncProperty(
        fc.oneof(...[PLAIN, dms, parts].map((text) => mutateBytes(Buffer.from(text)))),
        fc.nat(60),
        async (bytes, cut) =>
          void (await expectNoCrash(read(bytes.subarray(0, bytes.length - cut)))),
      ),
      { numRuns: 200 },
    );
  });
});
