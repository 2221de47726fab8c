import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { SuggestOptions } from '../../contracts/drifter-options.ts';
import { Random } from '../../numerics/random.ts';
import { DEGREE, RADIANS } from '../../testing/traces.ts';
import { cleanSections } from '../clean.ts';
import { FLOW_REGIMES, type FlowRegime } from '../testing/deployment.ts';
import {
  poolScores,
  RECEIVERS,
  scoreCleaning,
  simulate,
  type Receiver,
} from '../testing/simulate.ts';
import { suggestEdits } from './suggest.ts';

const seas = Object.keys(FLOW_REGIMES) as FlowRegime[];
const receivers = Object.keys(RECEIVERS) as Receiver[];

describe('on simulated tracks', () => {
  const scoreTracks = (count: number, receiver: Receiver, isFaultless = false) =>
    Promise.all(
      Array.from({ length: count }, (_, i) =>
        scoreCleaning(simulate(i, { receiver, sea: seas[i % seas.length], isFaultless })),
      ),
    );

  // docs/drifters.md gives the figures of the others, and why they are lower.
  test.each(receivers.filter((receiver) => /min|1 h/.test(receiver)))(
    '97%% of good fixes stay and 90%% of bad ones go: %s',
    async (receiver) => {
      const { kept, dropped } = poolScores(await scoreTracks(18, receiver));
      expect(kept).toBeGreaterThan(0.97);
      expect(dropped).toBeGreaterThan(0.9);
    },
  );

  test('the same holds of every receiver and sea together', async () => {
    const tracks = Array.from({ length: receivers.length * seas.length }, (_, seed) =>
      simulate(seed),
    );
    const { kept, dropped } = poolScores(await Promise.all(tracks.map(scoreCleaning)));
    expect(kept).toBeGreaterThan(0.97);
    expect(dropped).toBeGreaterThan(0.9);
  });

  test.each(receivers)('a faultless drift is left alone: %s', async (receiver) =>
    expect(poolScores(await scoreTracks(6, receiver, true)).kept).toBeGreaterThan(0.99),
  );
});

type Stretch = [fixes: number, velocity: (seconds: number) => number[]];

/** Makes a fix every ten minutes, with 3 m of noise. Each stretch gives the legs to its fixes. */
function makeTrack(stretches: Stretch[], [lon, lat] = [-140, 30]) {
  const random = new Random(1);
  const fixes: number[][] = [];
  let [east, north] = [0, 0];
  for (const [count, velocity] of stretches) {
    for (let i = 0; i < count; i++) {
      const [u, v] = velocity(600 * fixes.length);
      [east, north] = [east + 600 * u, north + 600 * v];
      fixes.push([east + 3 * random.normal(), north + 3 * random.normal()]);
    }
  }
  return {
    time: Float64Array.from(fixes, (_, i) => 600_000 * i),
    lon: Float64Array.from(fixes, ([x]) => lon + x / DEGREE / Math.cos(lat * RADIANS)),
    lat: Float64Array.from(fixes, ([, y]) => lat + y / DEGREE),
  };
}

const going = (fixes: number, east: number, north = 0): Stretch => [fixes, () => [east, north]];
const tide = (fixes: number, speed: number): Stretch => [
  fixes,
  (seconds) => [speed * Math.cos((2 * Math.PI * seconds) / 44_712), 0],
];
const found = async (
  track: ReturnType<typeof makeTrack>,
  options?: SuggestOptions,
  depths?: Float64Array,
) =>
  (await suggestEdits(track, options, depths)).map(
    ({ fault, fixes }) => `${fault} ${fixes[0]}-${fixes.at(-1)}`,
  );

test.each([0.1, 0.5, 2.5])('a tide of %s m/s is neither a grounding nor a ship', async (speed) =>
  expect(await found(makeTrack([tide(500, speed)]))).toEqual([]),
);

test.each([7, 200])('a grounding of %i fixes is found, and splits the track', async (fixes) =>
  expect(await found(makeTrack([going(100, 0.3), going(fixes, 0), going(100, 0, 0.3)]))).toEqual([
    `aground 99-${99 + fixes}`,
    `gap 98-${100 + fixes}`,
  ]),
);

test('a few fixes that shift on the beach belong to the grounding', async () => {
  const track = makeTrack([going(200, 0.3), going(50, 0), going(5, 0.05), going(50, 0)]);
  expect((await found(track)).join()).toMatch(/^aground 199-(\d+),aground \d+-304$/);
  expect((await suggestEdits(track)).flatMap(({ fixes }) => [...fixes])).toHaveLength(106);
});

test('a ship is found at the pier, on station and under way, also in a swift current', async () => {
  const out = [going(20, 0), going(10, 4), going(5, 0.2), going(10, 0, 4)];
  expect(await found(makeTrack([...out, going(300, 0.3), going(10, -2)]))).toEqual([
    'aground 0-19',
    'aboard 20-43',
    'aboard 345-354',
  ]);
  expect(await found(makeTrack([going(100, 1.8), going(10, -3), going(100, 1.8)]))).toEqual([
    'aboard 100-108',
    'gap 99-109',
  ]);
});

test('a ship is found when it tows slowly or works for days, but a second drift stays', async () => {
  const working: Stretch = [
    250,
    (seconds) => [0.2 + 0.4 * Math.sin(seconds), 0.4 * Math.cos(seconds)],
  ];
  const around = (middle: Stretch) =>
    found(makeTrack([going(10, 4), middle, going(10, 4), going(3000, 0.2)]));
  expect(await around(going(250, 0, 0.9))).toEqual(['aboard 0-268']);
  expect(await around(working)).toEqual(['aboard 0-268']);
  expect(await around(going(250, 0, 0.3))).toEqual(['aboard 0-8', 'aboard 260-268', 'gap 259-269']);
});

test('a ship is found between two silences', async () => {
  const track = makeTrack([going(30, 2.5), going(1, 9), going(200, 0.2)]);
  track.time.subarray(30).forEach((_, i, later) => (later[i] += 86_400_000));
  expect(await found(track)).toEqual(['aboard 0-29']);
});

test('a stated fastest drift and longest gap are obeyed', async () => {
  const track = makeTrack([going(50, 0.2), going(10, 0.6)]);
  track.time.subarray(20).forEach((_, i, later) => (later[i] += 3_600_000));
  expect(await found(track, { maxSpeed: 0.4, gapHours: 1 })).toEqual(['aboard 50-59', 'gap 19-20']);
});

test('spikes, bursts, frozen fixes and bad times are each named', async () => {
  const track = makeTrack([going(200, 0.3, 0.1)]);
  const { time, lon, lat } = track;
  for (const i of [0, 30, 60, 61, 62, 63]) lat[i] += 0.01;
  for (const i of [90, 91]) [lon[i], lat[i]] = [lon[89], lat[89]];
  time[120] = time[119];
  time[150] = time[149] + 1000;
  for (const values of [time, lon, lat]) values.subarray(180, 182).reverse();
  expect(await found(track)).toEqual([
    'order 181-181',
    'repeat 120-150',
    'stale 90-91',
    'spike 0-0',
    'spike 30-30',
    'spike 60-63',
  ]);
});

describe('land', () => {
  test('takes a journey by road, and the shed at its end', async () => {
    // The Landes run straight, with their beach at 1.25° W.
    const track = makeTrack(
      [going(100, 0.3), going(30, 0), going(6, 12), going(60, 0)],
      [-1.49, 44.5],
    );
    expect(await found(track)).toEqual(['aground 99-129', 'land 130-134', 'aground 135-195']);
  });

  test('takes poor fixes from indoors, after a silence', async () => {
    const track = makeTrack([going(100, 0.2), going(1, 90), going(99, 0)], [-1.6, 44.5]);
    const random = new Random(2);
    for (let i = 100, stray = 0; i < 200; i++) {
      track.time[i] += 86_400_000;
      track.lat[i] += stray += (40 * random.normal()) / DEGREE;
    }
    const bad = (await suggestEdits(track)).flatMap(({ fixes }) => [...fixes]);
    expect(bad.sort((a, b) => a - b)).toEqual(Array.from({ length: 100 }, (_, i) => 100 + i));
  });

  test('leaves a drift in water that the coastline lacks', async () =>
    expect(await found(makeTrack([going(200, 0.1)], [-100, 40]))).toEqual([]));

  test('takes a journey by road from the shore of a lake', async () => {
    const track = makeTrack(
      [going(100, 0.3), going(30, 0), going(6, 12), going(60, 0)],
      [-86.7, 43.45],
    );
    expect(await found(track)).toContainEqual(expect.stringMatching(/^land 13\d-134$/));
  });

  test('is where a bathymetry says that it is', async () => {
    const track = makeTrack([going(100, 0.3)]);
    const depths = track.time.map((_, i) => (i >= 40 && i < 50 ? -1 : 5));
    expect(await found(track, {}, depths)).toEqual(['land 40-49', 'gap 39-50']);
  });
});

test.each([0, 1, 2, 3, 7])('a track of %i fixes has nothing wrong with it', async (fixes) =>
  expect(await found(makeTrack([going(fixes, 0.3)]))).toEqual([]),
);

test('whatever the fixes, none goes twice, and what is left rises in time', () => {
  const step = fc.tuple(
    fc.constantFrom(0, 1, 60, 600, 600, 600, -900, 1e6),
    fc.constantFrom(0, 0, 1e-5, 1e-3, -1e-3, 0.03, 90),
    fc.integer({ min: 1, max: 40 }),
  );
  return fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 20 }), async (runs) => {
      const steps = runs.flatMap((run) => Array.from({ length: run[2] }, () => run));
      const summed = (part: number, sum = 0) =>
        Float64Array.from(steps, (each) => (sum += each[part]));
      const lon = summed(1).map((east) => ((east + 360) % 360) - 180);
      const track = {
        name: 'a',
        time: summed(0).map((each) => 1000 * each),
        lon,
        lat: lon.map(() => -58),
      };
      const suggestions = await suggestEdits(track);
      const gone = suggestions.flatMap(({ fault, fixes }) =>
        /order|gap/.test(fault) ? [] : [...fixes],
      );
      const left = (await cleanSections(track)).flatMap(({ time }) => [...time]);
      expect(left.length + gone.length).toBe(steps.length);
      expect(left.filter((time, i) => time <= left[i - 1])).toEqual([]);
      expect(suggestions.map(({ reason }) => reason).join()).not.toMatch(/NaN|undefined|Infinity/);
    }),
    { numRuns: 300 },
  );
});
