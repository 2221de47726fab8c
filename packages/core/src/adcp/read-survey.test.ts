import { mkdirSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { withOpenContext } from '../formats/open-context.ts';
import { classicBytes } from '../testing/dataset-spec.ts';
import { scratchFolder } from '../testing/environment.ts';
import { decodeWithCache } from './cache.ts';
import { readSurvey } from './read-survey.ts';
import { simulateCruise, START } from './testing/cruise.ts';
import { pd0, type EnsembleSpec } from './testing/pd0.ts';
import { findMaxDifference, read, saveFile } from './testing/reading.ts';

const folder = scratchFolder();
const file = (name: string, specs: EnsembleSpec[]) => saveFile(folder, name, pd0(specs));
const long = simulateCruise({ count: 12 });
const listMinutes = (time: Float64Array) => [...time].map((each) => (each - START) / 60_000);

describe('several files', () => {
  test('join in order of time, each with its own bins', async () => {
    const coarse = long
      .slice(6)
      .map((each) => ({ ...each, water: each.water.slice(0, 2), binSize: 8 }));
    const { survey, warnings } = await read([
      file('late', coarse),
      file('early', long.slice(0, 6)),
    ]);
    expect([...survey.time]).toEqual(long.map(({ time }) => time));
    expect([...survey.depth.subarray(50, 53), ...survey.depth.subarray(60, 63)]).toEqual([
      8,
      12,
      16,
      8,
      16,
      NaN,
    ]);
    expect(warnings).toEqual([]);
  });

  test('of two cruises get a warning', async () => {
    const later = simulateCruise({ count: 3, start: Date.UTC(2025, 2, 9) });
    const { warnings } = await read([file('this', long), file('next', later)]);
    expect(warnings).toEqual([expect.stringContaining('break from 2024-06-01 to 2025-03-09')]);
  });

  test('where they overlap, the longer ensembles count, and the shorter fill their breaks', async () => {
    const lta = file('a.LTA', long.toSpliced(3, 6));
    const sta = file('a.STA', simulateCruise({ count: 24, stepSeconds: 150 }));
    for (const paths of [
      [lta, sta],
      [sta, lta],
    ]) {
      const { survey, warnings } = await read(paths);
      const filling = Array.from({ length: 12 }, (_, i) => 15 + 2.5 * i);
      expect(listMinutes(survey.time)).toEqual([0, 5, 10, ...filling, 45, 50, 55]);
      expect(warnings).toEqual(['a.STA has 12 ensembles at times that a.LTA covers, left out.']);
    }
  });

  test('repeats and steps back within a file are counted', async () => {
    const { survey, warnings } = await read(file('b', [long[1], long[0], long[1]]));
    expect(listMinutes(survey.time)).toEqual([0, 5]);
    expect(warnings).toEqual([
      expect.stringContaining('1 ensemble at which the time steps back'),
      expect.stringContaining('1 ensemble with the time of an earlier one'),
    ]);
  });

  test('a folder may hold logs, raw pings and gzip', async () => {
    mkdirSync(join(folder, 'vmdas'));
    saveFile(folder, 'vmdas/c.LTA.gz', gzipSync(pd0(long)));
    saveFile(folder, 'vmdas/c.LOG', 'Started pinging.\n');
    file(
      'vmdas/c.ENR',
      long.map((each) => ({ ...each, clockAhead: 8 * 3_600_000, vmdas: undefined })),
    );
    const { survey, warnings } = await read(join(folder, 'vmdas'));
    expect(survey.time).toHaveLength(12);
    expect(warnings).toEqual([
      expect.stringMatching(/no ADCP data.*c.LOG/),
      expect.stringMatching(/no navigation.*c.ENR/),
    ]);
  });

  test('a job keeps to its root and its limits', async () => {
    const options = { headingOffset: 0, threeBeams: false };
    const within = (settings: object) =>
      withOpenContext(settings, (context) => readSurvey([file('d', long)], options, context));
    await expect(within({ root: scratchFolder() })).rejects.toMatchObject({
      code: 'input-forbidden',
    });
    await expect(within({ limits: { cells: 100 } })).rejects.toMatchObject({ code: 'too-large' });
  });
});

describe('CODAS', () => {
  const codas = (units: string) => {
    const profile = (values: number[], attributes = {}) => ({
      dimensions: ['time', 'cell'],
      values,
      attributes,
    });
    const along = (values: number[], attributes = {}) => ({
      dimensions: ['time'],
      values,
      attributes,
    });
    const variables = {
      time: along([0.5, 1], { units: 'days since 2024-01-01' }),
      lon: along([200, 1e38], { missing_value: 1e38 }),
      lat: along([20, 21]),
      depth: { dimensions: ['cell'], values: [30, 40] },
      u: profile([10, 20, 1e38, 40], { units, missing_value: 1e38 }),
      v: profile([1, 2, 3, 4], { units }),
      pflag: profile([0, 4, 0, 0]),
    };
    return saveFile(
      folder,
      'codas.nc',
      classicBytes({ dimensions: { time: 2, cell: 2 }, variables }),
    );
  };

  test('its currents are taken as they are, less what its editors flagged', async () => {
    const { time, lon, depth, u } = (await read(codas('cm/s'))).profiles();
    expect([...time, ...lon, ...depth]).toEqual([
      Date.UTC(2024, 0, 1, 12),
      Date.UTC(2024, 0, 2),
      -160,
      NaN,
      30,
      40,
      30,
      40,
    ]);
    expect(findMaxDifference(u, [0.1, NaN, NaN, 0.4])).toBeLessThan(1e-7);
  });

  test('an unknown unit is refused', () =>
    expect(read(codas('counts'))).rejects.toThrow(/u has no unit of speed/));
});

describe('the cache', () => {
  const listEntries = (cache: string) => readdirSync(cache).map((name) => join(cache, name));

  test('serves the same content under any name, with its warnings, and no other', async () => {
    const cache = scratchFolder();
    const bytes = pd0(long).subarray(0, -1);
    const first = await read(saveFile(folder, 'one', bytes), {}, cache);
    const written = statSync(listEntries(cache)[0]).ino;
    const second = await read(saveFile(folder, 'two', bytes), { depth: 20 }, cache);
    expect(listEntries(cache).map((path) => statSync(path).ino)).toEqual([written]);
    expect(second.survey).toEqual(first.survey);
    expect(second.warnings[0]).toMatch(/^two is cut off/);

    expect((await read(file('two', long.slice(0, 3)), {}, cache)).survey.time).toHaveLength(3);
    expect((await read(join(folder, 'one'), { transducerDepth: 0 }, cache)).survey.depth[0]).toBe(
      6,
    );
  });

  test('a damaged entry is made anew, and runs at once agree', async () => {
    const [cache, path] = [scratchFolder(), file('e', long)];
    const { survey } = await read(path);
    for (const each of await Promise.all([1, 2, 3].map(() => read(path, {}, cache))))
      expect(each.survey).toEqual(survey);
    const [entry] = listEntries(cache);
    const sound = readFileSync(entry);
    for (const damaged of [
      sound.subarray(0, 500),
      sound.with(2000, sound[2000] ^ 1),
      Buffer.alloc(0),
    ]) {
      writeFileSync(entry, damaged);
      expect((await read(path, {}, cache)).survey).toEqual(survey);
      expect(readFileSync(entry).equals(sound)).toBe(true);
    }
  });

  test('a folder that cannot be written costs only a warning', async () => {
    const path = file('f', long);
    const { survey, warnings } = await read(path, {}, join(path, 'cache'));
    expect([survey.time.length, warnings]).toEqual([
      12,
      [expect.stringContaining('not kept for next time')],
    ]);
  });

  test('drops what was used longest ago, and nothing that is not its own', async () => {
    const place = scratchFolder();
    const notes = saveFile(place, 'notes.txt', 'x'.repeat(5000));
    const cache = { folder: place, maxBytes: 2500 };
    const decode = vi.fn(async () => 'x'.repeat(1000));
    const decodes = async (key: string) => {
      for (const path of listEntries(place))
        utimesSync(path, 0, statSync(path).mtimeMs / 1000 - 60);
      decode.mockClear();
      await decodeWithCache(notes, key, decode, cache, { warn: expect.unreachable });
      return decode.mock.calls.length;
    };
    const counts = [];
    for (const key of 'abacab') counts.push(await decodes(key));
    expect(counts).toEqual([1, 1, 0, 1, 0, 1]);
    expect(listEntries(place)).toHaveLength(3);
    expect(listEntries(place)).toContain(notes);
  });
});
