import { readdirSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { unpack, type DrifterResponse, type DrifterTopic } from '@seamend/core/contracts';
import { expect, test } from 'vitest';
import { currents } from '../testing/currents.ts';
import {
  eventually,
  makeNetcdfFile,
  startHeldSource,
  newDataDir,
  startServer,
} from '../testing/harness.ts';

const START = Date.UTC(2020, 0, 1);
const METRES_PER_DEGREE = (6_371_008.8 * Math.PI) / 180;
const formatHour = (hours: number) => new Date(START + hours * 3_600_000).toISOString();
const csv = (name: string, header: string, rows: unknown[][]) =>
  new File([[header, ...rows].join('\n')], name);

/** Makes a track due north, with a fix every ten minutes for five hours. */
const northward = (id: string, speed: number) =>
  Array.from({ length: 31 }, (_, i) => [
    id,
    formatHour(i / 6),
    -124.7,
    36.1 + (600 * i * speed) / METRES_PER_DEGREE,
  ]);
const TRACKS = csv('pair.csv', 'id,time,lon,lat', [
  ...northward('fast', 0.5),
  ...northward('slow', 0.4),
]);
/** Makes a plane sea floor, whose depth is `slope` metres for each degree north of 36°. */
const floor = (slope: number, north = 37) =>
  csv(
    'floor.csv',
    'lon,lat,depth',
    [-125, -124].flatMap((lon) => [36, north].map((lat) => [lon, lat, slope * (lat - 36)])),
  );
const punch = (to: number, size: number) => ({
  operation: 'punch',
  from: 0,
  to,
  isFirst: true,
  isLast: false,
  size,
});

async function start(settings: Parameters<typeof startServer>[0] = {}) {
  const server = await startServer(settings);
  const post = (topic: string, question: unknown) =>
    fetch(`${server.url}/api/drifters/${topic}`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(question),
    });
  return {
    ...server,
    give: async (file: File): Promise<string> => (await server.json('POST', 'inputs', { file })).id,
    async ask<Topic extends DrifterTopic>(topic: Topic, question: unknown) {
      const response = await post(topic, question);
      if (!response.ok) throw new Error(await response.text());
      return unpack(await response.arrayBuffer()) as DrifterResponse<Topic>;
    },
    async refusal(topic: string, question: unknown) {
      const response = await post(topic, question);
      return { status: response.status, ...(await response.json()).error };
    },
  };
}

test('a file is listed, read and examined, and what it leaves open is asked', async () => {
  const { give, ask, refusal } = await start();
  const rows = northward('', 0.5).map(([, time, lon, lat], i) => [
    `03/04/2020 ${String(time).slice(11, 16)}`,
    i === 12 ? -124.2 : lon,
    lat,
  ]);
  const input = await give(csv('buoy.csv', 'time,lon,lat', rows));
  expect(await refusal('list', { input })).toMatchObject({
    status: 400,
    option: 'dateOrder',
    choices: ['dmy', 'mdy'],
  });
  for (const [dateOrder, start] of [
    ['dmy', Date.UTC(2020, 3, 3)],
    ['mdy', Date.UTC(2020, 2, 4)],
  ] as const) {
    const { drifters } = await ask('list', { input, options: { dateOrder } });
    expect(drifters).toMatchObject([{ id: 'buoy', fixes: 31, start, end: start + 5 * 3_600_000 }]);
  }
  const question = { input, options: { dateOrder: 'dmy' } };
  expect([...(await ask('track', question)).lat]).toEqual(rows.map((row) => row[2]));
  expect((await ask('suggestions', question)).suggestions).toMatchObject([
    { fault: 'spike', fixes: Int32Array.of(12) },
  ]);
});

test('each question gets the depths and the warnings of its own bathymetry and log', async () => {
  const { give, ask } = await start();
  const [input, whole, short] = await Promise.all(
    [TRACKS, floor(100), floor(200, 36.15)].map(give),
  );
  const hourly = [{ operation: 'interpolate', from: 0, to: 30, stepSeconds: 3600, size: 6 }];
  const depthAt = (hours: number, slope: number) =>
    expect.closeTo(slope * (0.1 + (1800 * hours) / METRES_PER_DEGREE), 6);
  const answers = await Promise.all(
    [whole, short, short, whole].map((bathymetry) =>
      ask('depths', { input, options: { bathymetry }, log: hourly }),
    ),
  );
  for (const { depths, warnings } of [answers[0], answers[3]]) {
    expect([...depths]).toEqual([0, 1, 2, 3, 4, 5].map((hours) => depthAt(hours, 100)));
    expect(warnings.join()).not.toContain('cover');
  }
  for (const { depths, warnings } of [answers[1], answers[2]]) {
    expect([...depths]).toEqual([...[0, 1, 2, 3].map((hours) => depthAt(hours, 200)), NaN, NaN]);
    expect(warnings.join()).toContain('does not cover 2 of the 6 fixes');
  }
  const raw = await ask('depths', { input, options: { bathymetry: short } });
  expect(raw.warnings.join()).toMatch(/^(?!.*of the 6).*12 of the 31 fixes/);

  const levels = [0, 1, 2].map((hours) => [formatHour(hours), hours]);
  const tide = await give(csv('tide.csv', 'time,level', levels));
  expect(await ask('tide', { input, options: { tide } })).toMatchObject({ covered: 13 });
});

test('two servers on one folder answer alike, and both forget what either deletes', async () => {
  const dataDir = newDataDir();
  const [one, other] = [await start({ dataDir }), await start({ dataDir })];
  const [input, bathymetry] = [await one.give(TRACKS), await other.give(floor(100))];
  const options = { drifter: 'slow', format: 'csv', bathymetry };
  const question = { input, options, log: [punch(9, 21), punch(4, 16)], sections: [1] };
  const [first, second] = await Promise.all(
    [one, other].map(({ ask }) => ask('download', question)),
  );
  expect(second).toEqual(first);
  expect(first.name).toBe('pair_slow_001.csv');
  const [header, ...rows] = new TextDecoder().decode(first.bytes).trim().split('\n');
  const column = (name: string) =>
    rows.map((row) => row.split(',')[header.split(',').indexOf(name)]);
  expect(column('time').map(Date.parse)).toEqual(
    [10, 11, 12, 13, 14].map((i) => START + 600_000 * i),
  );
  expect(column('v').map(Number)).toEqual(Array(5).fill(expect.closeTo(0.4, 6)));
  expect(column('drifter')).toEqual(Array(5).fill('slow'));
  const both = await other.ask('download', { ...question, sections: [0, 1] });
  expect(both.name).toBe('pair_slow_sections.zip');

  await one.call('DELETE', `inputs/${bathymetry}`);
  expect(await other.refusal('download', question)).toMatchObject({
    status: 404,
    option: 'bathymetry',
  });
  await one.call('DELETE', `inputs/${input}`);
  expect(await other.refusal('track', { input })).toMatchObject({ status: 404 });
});

test('a track is compared with a field, its restoration, and another drifter', async () => {
  const { give, ask, submit, ended } = await start();
  const field = makeNetcdfFile('north.nc', currents({ at: () => [0, 0.4] }));
  const [input, id, restoration] = await Promise.all([
    give(TRACKS),
    give(field),
    submit({ file: field }),
  ]);
  await ended(restoration);
  const whole = { range: { from: 0, to: 30 } };
  for (const rival of [
    { ...whole, options: { currents: id } },
    { log: [punch(30, 0)], sections: [0], restoration },
    { ...whole, other: { drifter: 'slow' } },
  ]) {
    // It lags by 0.1 m/s behind a drifter that makes 0.5.
    const { comparisons } = await ask('comparison', { input, ...rival });
    expect(comparisons).toMatchObject([
      {
        skill: expect.closeTo(0.8, 2),
        separations: [{ finalKm: expect.closeTo(1.8, 1) }],
        velocity: 'other' in rival ? null : { meanV: expect.closeTo(0.1, 5) },
      },
    ]);
  }
});

test('a comparison that its client gives up leaves nothing behind', async () => {
  const [{ give, url, json, dataDir }, source] = [await start(), await startHeldSource()];
  const [input, { id }] = [await give(TRACKS), await json('POST', 'inputs', { url: source.url })];
  const scratch = () => readdirSync(join(dataDir, 'scratch')).length;
  const question = { input, options: { currents: id }, range: { from: 0, to: 30 } };
  const headers = { 'content-type': 'application/json' };
  const asked = request(`${url}/api/drifters/comparison`, { method: 'POST', headers });
  asked.on('error', () => undefined).end(JSON.stringify(question));
  await eventually(scratch).toBe(1);
  asked.destroy();
  await eventually(scratch).toBe(0);
});

test('a bad question is refused by name, and the next is answered', async () => {
  const { give, ask, refusal } = await start();
  const input = await give(TRACKS);
  const tiny = { operation: 'interpolate', from: 0, to: 30, stepSeconds: 0.001, size: 18_000_001 };
  for (const [topic, question, words] of [
    ['list', null, 'The question is wrong'],
    ['list', { input: 'pair.csv' }, 'at "input"'],
    ['list', { input, options: { yaer: 2020 } }, 'yaer'],
    ['lists', { input }, 'no route'],
    ['track', { input, options: { drifter: 'third' } }, 'no drifter "third"'],
    ['depths', { input }, '"bathymetry" is needed'],
    ['download', { input, log: [{ operation: 'burn' }], sections: [0] }, 'log is damaged'],
    ['download', { input, log: [punch(9, 3)], sections: [0] }, 'leaves 21 fixes, not 3'],
    ['download', { input, log: [punch(9, 21)], sections: [0, 1] }, 'no such section'],
    ['download', { input, log: [tiny], sections: [0] }, 'would give 18000001 fixes'],
    [
      'comparison',
      { input, range: { from: 0, to: 31 }, other: { drifter: 'slow' } },
      'no such fixes',
    ],
  ] as const) {
    const { status, message } = await refusal(topic, question);
    expect(message).toContain(words);
    expect([400, 404]).toContain(status);
  }
  expect((await ask('list', { input })).drifters).toHaveLength(2);
});

test('nothing outside an upload is read, and the limits hold', async () => {
  const { give, refusal } = await start({ maxTableMb: 1 });
  const outside = join(newDataDir(), 'outside.nc');
  writeFileSync(
    outside,
    new Uint8Array(await makeNetcdfFile('outside.nc', currents()).arrayBuffer()),
  );
  const pointer = new File([`<netcdf location="${outside}"/>`], 'pointer.ncml');
  const [input, ncml] = [await give(TRACKS), await give(pointer)];
  const range = { from: 0, to: 30 };
  for (const [topic, option] of [
    ['depths', 'bathymetry'],
    ['tide', 'tide'],
    ['comparison', 'currents'],
  ]) {
    const asPath = await refusal(topic, { input, range, options: { [option]: outside } });
    expect(asPath).toMatchObject({ status: 404, option });
  }
  const pointed = await refusal('comparison', { input, range, options: { currents: ncml } });
  expect(pointed.message).toContain('lies outside the files that were supplied');

  const large = await give(
    csv('large.csv', 'id,time,lon,lat', Array(30_000).fill(northward('a', 1)[1])),
  );
  expect(await refusal('list', { input: large })).toMatchObject({
    status: 413,
    message: expect.stringContaining('--max-table-mb'),
  });
});
