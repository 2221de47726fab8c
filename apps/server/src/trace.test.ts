import { describe, expect, it } from 'vitest';
import { currents } from './testing/currents.ts';
import { makeNetcdfFile, startServer } from './testing/harness.ts';

const METRES_PER_DEGREE = (6_371_008.8 * Math.PI) / 180;
/** The current runs north at 0.5 m/s, with a hole round 124.6°W, 36.24°N. */
const STREAM = currents({
  at: (column, row) => (Math.abs(column - 8) <= 1 && row === 6 ? undefined : [0, 0.5]),
});
const makeForm = (options: object) => ({
  kind: 'trace',
  options: JSON.stringify({ points: '-124.6,36.18', ...options }),
});

describe('a trace', () => {
  it('stops at a gap of an upload, and crosses it in the restoration', async () => {
    const server = await startServer();
    const from = await server.submit({ file: makeNetcdfFile('stream.nc', STREAM) });
    const { input } = await server.ended(from);
    const raw = await server.ended(
      await server.submit({ input: input.id, ...makeForm({ format: 'csv' }) }),
    );
    expect(raw).toMatchObject({ resultName: 'stream_paths.csv', traced: { fates: { in_gap: 1 } } });

    const id = await server.submit({ input: input.id, from, ...makeForm({}) });
    const [{ lat, filled_share }] = (await server.result(id)).datasets;
    expect(lat[5]).toBeCloseTo(36.18 + 9000 / METRES_PER_DEGREE, 4);
    expect(filled_share[0]).toBeCloseTo((0.04 * METRES_PER_DEGREE) / 9000, 1);
    const { paths } = await server.json('GET', `jobs/${id}/paths`);
    expect(paths[0].fixes[5]).toEqual([
      5 * 3_600_000,
      expect.closeTo(-124.6, 4),
      expect.closeTo(lat[5], 5),
    ]);
  });

  it('maps the FTLE of a grid, and draws only some of its paths', async () => {
    const server = await startServer();
    const file = makeNetcdfFile('strain.nc', currents({ at: (_, row) => [0, 0.02 * (row - 5)] }));
    const id = await server.submit({
      file,
      ...makeForm({ points: undefined, spacingKm: 1, ftle: true }),
    });
    await server.ended(id);
    const { paths, ftle } = await server.json('GET', `jobs/${id}/paths`);
    expect([paths.length > 200, paths.length <= 400, ftle.lon.length, ftle.lat.length]).toEqual([
      true,
      true,
      67,
      49,
    ]);
    expect(ftle.values[20 * 67 + 30] * 0.04 * METRES_PER_DEGREE).toBeCloseTo(0.02, 4);
    expect(ftle.values.at(-1)).toBeNull();
  });

  it('takes its wind from another upload, and never from a path', async () => {
    const server = await startServer();
    const file = makeNetcdfFile('stream.nc', STREAM);
    const wind = await server.json('POST', 'inputs', {
      file: makeNetcdfFile('wind.nc', currents({ names: ['u10', 'v10'], at: () => [0, -20] })),
    });
    const id = await server.submit({ file, ...makeForm({ wind: wind.id, windage: 2.5 }) });
    expect((await server.result(id)).datasets[0].lat[5]).toBeCloseTo(36.18, 9);
    const { error } = await server.json('POST', 'jobs', {
      file,
      ...makeForm({ wind: 'wind.nc', windage: 1 }),
    });
    expect(error).toMatchObject({ code: 'invalid-option', option: 'wind' });
  });
});
