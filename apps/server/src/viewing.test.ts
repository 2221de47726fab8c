import { readFileSync } from 'node:fs';
import { decodeFrame, LAND_TILE_SIZE, MASK, type SparseFrame } from '@seamend/core/contracts';
import { describe, expect, test } from 'vitest';
import { currents, holedFlow } from './testing/currents.ts';
import { eventually, makeNetcdfFile, startHeldSource, startServer } from './testing/harness.ts';

const BAY = makeNetcdfFile('bay.nc', currents());
const WHOLE = { row: 0, column: 0, rows: 12, columns: 16, stride: 1 };

const toFrame = (bytes: Buffer) => decodeFrame(new Uint8Array(bytes).buffer);
const toNumbers = (bytes: Buffer) => [...new Float64Array(new Uint8Array(bytes).buffer)];
const listFilled = ({ cells, mask }: SparseFrame) =>
  [...cells].filter((_, i) => mask[i] === MASK.filled);

async function opened(file: File) {
  const server = await startServer();
  const { id: input } = await server.json('POST', 'inputs', { file });
  return { server, input, subject: { input, options: {} }, ...server.connect() };
}

describe('an input', () => {
  test('is scanned, and says which variables there are to pick from', async () => {
    const { ask, input } = await opened(makeNetcdfFile('odd.nc', currents({ names: ['a', 'b'] })));
    await expect(ask('scan', { input, options: {} })).rejects.toMatchObject({
      option: 'eastVariable',
      choices: ['a', 'b'],
    });
    const { report } = await ask('scan', {
      input,
      options: { eastVariable: 'a', northVariable: 'b' },
    });
    expect(report.Coverage.MeasuredCells).toEqual([183, 192, 183, 192, 183, 192]);
  });

  test('is thinned to true cells, also across the seam of a global grid', async () => {
    const world = currents({
      lon: [0, 10, 36],
      lat: [-20, 10, 5],
      at: (x, y) => [x / 100, y / 100],
    });
    const { ask, subject } = await opened(makeNetcdfFile('world.nc', world));
    const window = { row: 1, column: 32, rows: 2, columns: 4, stride: 2 };
    const { lon, lat } = await ask('positions', { subject, window });
    expect([toNumbers(lon), toNumbers(lat)]).toEqual([
      [320, 340, 360, 380],
      [-10, 10],
    ]);
    const { layers } = toFrame(await ask('frame', { subject, window, index: 0 }));
    expect(layers.map((layer) => [...layer].map((value) => Math.round(100 * value)))).toEqual([
      [32, 34, 0, 2, 32, 34, 0, 2],
      [1, 1, 1, 1, 3, 3, 3, 3],
    ]);
  });

  test('previews the very cells that the job then fills', async () => {
    const { server, ask, input, subject } = await opened(BAY);
    // The box cuts the hole open to the west, so the hull decides how much of it is filled.
    const options = { minLon: -124.65, convexHull: true, method: 'transport' };
    const { frame, filledCells } = await ask('preview', {
      subject,
      window: WHOLE,
      index: 2,
      options,
    });
    const [{ mask }] = (
      await server.result(await server.submit({ input, options: JSON.stringify(options) }))
    ).datasets;
    const filled = mask
      .slice(2 * 108, 3 * 108)
      .flatMap((each, i) => (each === 1 ? 16 * Math.floor(i / 9) + 7 + (i % 9) : []));
    expect(filledCells).toBeGreaterThan(5);
    expect(listFilled(toFrame(frame))).toEqual(filled);

    const later = { minTime: '2020-01-01T04:00' };
    expect(
      await ask('preview', { subject, window: WHOLE, index: 2, options: later }),
    ).not.toHaveProperty('frame');
  });

  test('refuses what it does not have', async () => {
    const { ask, subject } = await opened(BAY);
    await expect(ask('frame', { subject, window: WHOLE, index: 6 })).rejects.toThrow('no frame 7');
    await expect(ask('frame', { subject, window: { ...WHOLE, row: 1 }, index: 0 })).rejects.toThrow(
      '12 × 16',
    );
    await expect(ask('frame', { subject, window: WHOLE, index: -1 })).rejects.toThrow('index');
    await expect(ask('outline', 'bay.nc')).rejects.toThrow('not valid');
  });
});

describe('a job', () => {
  test('shows what its file holds, and so does that file when it is opened again', async () => {
    const { server, ask, input } = await opened(BAY);
    const job = await server.submit({ input, options: '{}' });
    const {
      path,
      datasets: [stored],
    } = await server.result(job);
    const again = await server.json('POST', 'inputs', {
      file: new File([readFileSync(path)], 'again.nc'),
    });
    const names = ['east_vel', 'north_vel', 'east_err', 'north_err'];

    for (const subject of [{ job }, { input: again.id, options: {} }]) {
      expect(await ask('outline', { subject })).toMatchObject({ restored: true, rows: 12 });
      expect((await ask('counts', { subject })).filled).toEqual([9, 0, 9, 0, 9, 0]);
      const { mask, layers } = toFrame(await ask('frame', { subject, window: WHOLE, index: 4 }));
      expect([mask, ...layers].map((map) => [...map])).toEqual(
        ['mask', ...names].map((name) => stored[name].slice(4 * 192, 5 * 192)),
      );
      const series = await ask('series', { subject, lon: 235.41, lat: 36.25, index: 0 });
      expect([series.lon, series.lat]).toEqual([-124.6, 36.24]);
      expect(series.entries.map(({ mask }) => mask)).toEqual([1, 0, 1, 0, 1, 0]);
      expect(series.entries[3].values[0]).toBeCloseTo(holedFlow(8, 6, 3)![0], 6);
      expect(series.entries[2].values).toEqual(names.map((name) => stored[name][2 * 192 + 104]));
    }
  });

  test('announces its state, and streams each frame only when the last was taken', async () => {
    const server = await startServer();
    const source = await startHeldSource();
    const job = await server.submit({ url: source.url });
    await eventually(() => server.status(job)).toMatchObject({ state: 'running' });
    const { socket, ask } = server.connect();
    const states: string[] = [];
    const frames: { index: number; frame: Buffer; want: (index: number) => void }[] = [];
    socket.on('status', ({ state }) => states.push(state));
    socket.on('frame', (frame, want) => frames.push({ ...frame, want }));
    expect(await ask('follow', { job })).toMatchObject({ state: 'running', frames: 0 });
    await ask('stream', { job, window: WHOLE, index: 0 });

    source.release();
    await eventually(() => [states.at(-1), frames.length]).toEqual(['done', 1]);
    await ask('frame', { subject: { job }, window: WHOLE, index: 5 });
    expect(frames).toHaveLength(1);
    expect(listFilled(toFrame(frames[0].frame))).toHaveLength(9);
    frames[0].want(3);
    await eventually(() => frames.map(({ index }) => index)).toEqual([0, 3]);
  });
});

describe('a tile of land', () => {
  const fetchTile = async (level: number, lon: number, lat: number) => {
    const [x, y] = [lon + 180, 90 - lat].map((degrees) => Math.floor((degrees / 180) * 2 ** level));
    return (await startServer()).json('GET', `land/${level}/${x}/${y}`);
  };

  test('is empty at sea, and inland is full with no coast along its border', async () => {
    expect(await fetchTile(7, -140, 30)).toEqual({ land: '', coast: '' });
    const { land, coast } = await fetchTile(7, 10, 25);
    expect(land).toContain(`${LAND_TILE_SIZE} ${LAND_TILE_SIZE}`);
    expect(coast).not.toContain('L');
  });

  test.each([1, 3, 5, 7, 10])('has the coast of Monterey at level %i', async (level) => {
    expect((await fetchTile(level, -121.93, 36.63)).coast.split('L').length).toBeGreaterThan(8);
  });

  test('does not exist beyond the map', async () => {
    const server = await startServer();
    for (const path of ['0/2/0', '14/0/0', '1/-1/0'])
      expect((await server.call('GET', `land/${path}`)).status).toBe(404);
  });
});
