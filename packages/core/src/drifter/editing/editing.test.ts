import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SeamendError } from '../../contracts/errors.ts';
import { distanceKm, KM_PER_DEGREE } from '../../geo/sphere.ts';
import { hasPython, python } from '../../testing/environment.ts';
import * as editing from './index.ts';

const {
  buildAcceptOperation,
  buildDepthFilter,
  performOperation,
  redo,
  startHistory,
  undo,
  selectAllFixes,
} = editing;

/** Makes a track from rows of seconds, longitude and latitude. */
const makeTrack = (rows) => ({
  time: Float64Array.from(rows, ([seconds]) => 1000 * seconds),
  lon: Float64Array.from(rows, (row) => row[1]),
  lat: Float64Array.from(rows, (row) => row[2]),
});
const at = (...seconds) => makeTrack(seconds.map((second) => [second, second / 1e5, 0]));
const listSeconds = ({ time }) => Array.from(time, (instant) => instant / 1000);
const after = (raw, ...operations) => operations.reduce(performOperation, startHistory(raw));
const interpolation = (raw, stepSeconds) => ({
  operation: 'interpolate',
  ...selectAllFixes(raw),
  stepSeconds,
});
const punch = (from, to, isFirst = false, isLast = false) => ({
  operation: 'punch',
  from,
  to,
  isFirst,
  isLast,
});
const suggestion = (raw, fault, ...fixes) => ({
  fault,
  fixes: Int32Array.from(fixes),
  start: Math.min(...fixes.map((fix) => raw.time[fix])),
  end: Math.max(...fixes.map((fix) => raw.time[fix])),
  reason: '',
});

describe('operations', () => {
  test('a filter drops the shallow fixes of its range, and keeps those of unknown depth', () => {
    const filter = buildDepthFilter({ from: 1, to: 5 }, [0, 1, 5, NaN, -3, 4.9, 0], 5);
    expect(listSeconds(after(at(0, 1, 2, 3, 4, 5, 6), filter).working)).toEqual([0, 2, 3, 6]);
  });

  test('the median step passes over repeated and earlier times', () => {
    const raw = at(0, 0, 0, 0, 10, 5, 25, 55, 155);
    expect(editing.measureMedianStepSeconds(raw, selectAllFixes(raw))).toBe(25);
    expect(editing.measureMedianStepSeconds(raw, { from: 5, to: 8 })).toBe(30);
    expect(editing.measureMedianStepSeconds(raw, { from: 0, to: 3 })).toBeUndefined();
  });

  test('interpolation replaces its range by first:step:last', () => {
    const operation = { operation: 'interpolate', from: 1, to: 3, stepSeconds: 40 };
    const { working } = after(at(0, 7, 50, 130, 999), operation);
    expect(listSeconds(working)).toEqual([0, 7, 47, 87, 127, 999]);
    expect([...working.origin]).toEqual([0, -1, -1, -1, -1, 4]);
    working.lon.forEach((lon, i) => expect(lon).toBeCloseTo(working.time[i] / 1e8, 12));
    expect(after(at(0, 0.7), interpolation(at(0, 0.7), 0.1)).log[0].size).toBe(8);
  });

  test.each([
    ['the date line', [179, 0], [-179, 0], [180, 0]],
    ['the pole', [10, 89], [-170, 87], [-170, 89]],
    ['a quarter of the globe', [0, 45], [90, 45], [45, (Math.atan(Math.SQRT2) * 180) / Math.PI]],
  ])('interpolation takes the great circle across %s', (_, from, to, middle) => {
    const raw = makeTrack([
      [0, ...from],
      [100, ...to],
    ]);
    const { lon, lat } = after(raw, interpolation(raw, 25)).working;
    expect(distanceKm(lon[2], lat[2], ...middle)).toBeLessThan(1e-6);
    expect(lon.every((degrees) => Math.abs(degrees) <= 180)).toBe(true);
    expect([lon[4], lat[4]]).toEqual(to);
  });

  test('bad times, steps and ranges are refused by name', () => {
    const twoPlaces = { ...at(0, 10, 10, 20), lat: Float64Array.of(0, 0, 1, 0) };
    const raw = at(0, 10, 5, 20);
    expect(() => after(raw, interpolation(raw, 5))).toThrow('fix 2 is earlier');
    expect(() => after(raw, punch(0, 3))).toThrow('fix 2 is earlier');
    expect(() => after(twoPlaces, interpolation(raw, 5))).toThrow('fixes 1 and 2 are in two');
    expect(after(at(0, 10, 10, 20), interpolation(raw, 5)).log[0].size).toBe(5);
    expect(() => after(raw, interpolation(raw, 0))).toThrow('step must be at least');
    expect(() => after(at(0, 1e8), interpolation(at(0, 1), 1))).toThrow('would give 100000001');
    expect(() => after(raw, punch(2, 4))).toThrow('no range of a track of 4');
  });

  test('what lay on either side of a punch is never joined up', () => {
    const raw = at(0, 10, 20, 30, 40, 50);
    const rest = { from: 0, to: 3 };
    const { sections, working, log } = after(
      raw,
      punch(2, 3),
      { operation: 'interpolate', ...rest, stepSeconds: 5 },
      punch(0, 5, true, true),
    );
    expect(
      sections.map((each) => [each.number, listSeconds(each), each.isFirst, each.isLast]),
    ).toEqual([
      [0, [20, 30], false, false],
      [1, [0, 5, 10], true, false],
      [2, [40, 45, 50], false, true],
    ]);
    expect(working.time).toHaveLength(0);
    expect(log.map((entry) => entry.sections)).toEqual([[0], undefined, [1, 2]]);
  });
});

describe('suggestions', () => {
  const raw = at(0, 10, 10, 30, 20, 40, 900, 910, 920, 930);
  const all = [
    suggestion(raw, 'order', 4),
    suggestion(raw, 'repeat', 2),
    suggestion(raw, 'spike', 5),
    suggestion(raw, 'gap', 3, 6),
    suggestion(raw, 'aboard', 8, 9),
  ];
  const accept = (history, some) =>
    performOperation(history, buildAcceptOperation(history.working, some));
  const listSections = (history) =>
    performOperation(history, punch(0, history.working.time.length - 1)).sections.map(listSeconds);

  test('give the same sections all at once as singly, in any order', () => {
    const expected = [
      [0, 10, 20, 30],
      [900, 910],
    ];
    expect(listSections(accept(startHistory(raw), all))).toEqual(expected);
    fc.assert(
      fc.property(fc.shuffledSubarray(all, { minLength: all.length }), (order) => {
        const history = order.reduce((done, one) => accept(done, [one]), startHistory(raw));
        expect(listSections(history)).toEqual(expected);
        expect(editing.findPendingSuggestions(history.working, all)).toEqual([]);
      }),
    );
  });

  test('follow their fixes through other work', () => {
    const { working } = after(raw, { operation: 'delete', from: 2, to: 4 });
    expect(editing.findPendingSuggestions(working, all)).toEqual([
      { number: 2, runs: [[2, 2]] },
      { number: 3, runs: [[1, 2]] },
      { number: 4, runs: [[5, 6]] },
    ]);
    expect(buildAcceptOperation(working, all.slice(0, 2))).toBeUndefined();
  });
});

describe('motion', () => {
  const METRES_PER_DEGREE = 1000 * KM_PER_DEGREE;

  test('along a parallel and across the date line is due east', () => {
    const raw = makeTrack([179.99, -180, -179.99].map((lon, i) => [1000 * i, lon, 60]));
    const { u, v, speed, heading } = editing.computeMotion(raw);
    expect(u[1]).toBeCloseTo((0.01 * METRES_PER_DEGREE * 0.5) / 1000, 7);
    expect(v[1]).toBeCloseTo(0, 9);
    expect([speed[1], heading[1]]).toEqual([u[1], expect.closeTo(90, 6)]);
    expect(editing.computeLegs(raw).speed[2]).toBeCloseTo(u[1], 6);
  });

  test('bears repeated times, rest and a lone fix', () => {
    const southward = makeTrack([0, 0, 10, 10, 20].map((second) => [second, 5, -second / 1e4]));
    const { v, heading } = editing.computeMotion(southward);
    for (const north of v) expect(north).toBeCloseTo(-METRES_PER_DEGREE / 1e4, 9);
    expect([...heading]).toEqual([180, 180, 180, 180, 180]);
    const still = editing.computeMotion({ ...at(0, 1), lon: new Float64Array(2) });
    expect([still.speed[0], still.heading[0]]).toEqual([0, NaN]);
    expect(editing.computeMotion(at(0)).speed[0]).toBeNaN();
  });

  test.runIf(hasPython('numpy'))('is NumPy’s gradient, on uneven steps', () => {
    const rows = [0, 60, 150, 170, 400, 460].map((t) => [t, 1e-3 * Math.sin(t / 99), t ** 2 / 1e8]);
    const expected = python(
      `import json, sys, numpy as n
t, x, y = n.array(json.loads(sys.argv[1])).T
print(json.dumps([list(n.gradient(n.radians(a), t) * 6371008.8) for a in (x, y)]))`,
      JSON.stringify(rows),
    );
    const { u, v } = editing.computeMotion(makeTrack(rows));
    expect([[...u], [...v]]).toEqual(expected.map((all) => all.map((x) => expect.closeTo(x, 6))));
  });
});

describe('the log', () => {
  const writeLog = (history) =>
    editing.formatLog({
      options: { year: 2024 },
      drifters: [editing.createDrifterLog('a', history)],
    });
  const repeat = (raw, text) => editing.replayLog(raw, editing.parseLog(text).drifters[0]);

  const share = fc.integer({ min: 0, max: 99 }).map((percent) => percent / 100);
  const tracks = fc
    .array(fc.tuple(fc.nat(40), fc.nat(30), share, share), { minLength: 8, maxLength: 40 })
    .map((rows) => {
      let clock = 0;
      return makeTrack(
        rows.map(([step, luck, x, y]) => [
          (clock += luck ? step : -step),
          179.5 + x - 360 * +(x > 0.5),
          y,
        ]),
      );
    });
  const kinds = ['delete', 'filter', 'interpolate', 'punch', 'accept', 'undo', 'undo', 'redo'];
  const deeds = fc.array(fc.tuple(fc.constantFrom(...kinds), share, share, share), {
    maxLength: 25,
    size: 'max',
  });

  function buildOperation({ raw, working }, [kind, start, length, amount]) {
    const from = Math.floor(start * working.time.length);
    const range = { from, to: from + Math.floor(length ** 2 * (working.time.length - from)) };
    if (kind === 'delete') return { operation: kind, ...range };
    if (kind === 'filter') return buildDepthFilter(range, working.lat, amount);
    if (kind === 'punch') return punch(range.from, range.to, amount < 0.5, length < 0.5);
    if (kind === 'interpolate') return { operation: kind, ...range, stepSeconds: 3 + 30 * amount };
    const fix = Math.floor(start * (raw.time.length - 1));
    const fault = ['order', 'spike', 'gap'][Math.floor(3 * amount)];
    return buildAcceptOperation(working, [suggestion(raw, fault, fix, fix + 1)]);
  }

  test('replays to whatever any operations, undos and redos led to', () => {
    const performed = new Set();
    fc.assert(
      fc.property(tracks, deeds, (raw, deeds) => {
        const untouched = structuredClone(raw);
        let history = startHistory(raw);
        // Every state is kept as it first was, to hold undo and redo against.
        const states = [history];
        let place = 0;
        for (const deed of deeds) {
          if (deed[0] === 'undo') [history, place] = [undo(history), Math.max(0, place - 1)];
          else if (deed[0] === 'redo') {
            [history, place] = [redo(history), Math.min(states.length - 1, place + 1)];
          } else {
            try {
              const operation = buildOperation(history, deed);
              if (!operation) continue;
              history = performOperation(history, operation);
              states.splice(++place, Infinity, structuredClone(history));
              performed.add(deed[0]);
            } catch (error) {
              if (!(error instanceof SeamendError)) throw error;
            }
          }
          expect({ ...history, undone: [] }).toEqual(states[place]);
        }
        expect(repeat(raw, writeLog(history))).toEqual(states[place]);
        expect(raw).toEqual(untouched);
      }),
      { numRuns: 150 },
    );
    expect(performed.size).toBe(5);
  });

  test('notices other data, and damage', () => {
    const raw = at(0, 10, 20, 30);
    const text = writeLog(after(raw, { operation: 'delete', from: 1, to: 1 }));
    expect(editing.parseLog(`\uFEFF${text.replaceAll('\n', '\r\n')}`).options).toEqual({
      year: 2024,
    });
    expect(() => repeat(at(0, 10, 20), text)).toThrow('had 4 fixes there and has 3 here');
    for (const name of ['time', 'lon', 'lat']) {
      const other = { ...raw, [name]: raw[name].with(2, raw[name][2] + 1) };
      expect(() => repeat(other, text)).toThrow('other times or positions');
    }
    expect(() => repeat(raw, text.replace('"size":3', '"size":2'))).toThrow(
      'leaves 3 fixes, not 2',
    );
    expect(() => repeat(raw, text.replace('"to":1', '"to":9'))).toThrow('Operation 1 of the log');
    expect(() => repeat(raw, text.replace('"to":1', '"to":"x"'))).toThrow('operations.0.to');
    expect(() => repeat(raw, text.replace('"version":2', '"version":3'))).toThrow('version 3');
    expect(() => repeat(raw, text.slice(0, 50))).toThrow('not the JSON');
    expect(() => repeat(raw, '{}')).toThrow('not a log');
  });
});
