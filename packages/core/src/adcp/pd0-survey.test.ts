import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SeamendError } from '../contracts/errors.ts';
import { scratchFolder } from '../testing/environment.ts';
import { simulateCruise, START } from './testing/cruise.ts';
import { block, pd0, pd0Ensemble, updateChecksum, type EnsembleSpec } from './testing/pd0.ts';
import { findMaxDifference, read, saveFile } from './testing/reading.ts';

const folder = scratchFolder();
const readPd0 = (specs: EnsembleSpec[], options = {}) =>
  read(saveFile(folder, 'a.pd0', pd0(specs)), options);
const HOUR = 3_600_000;
const [plain] = simulateCruise({ count: 1 });

describe('coordinates', () => {
  const degrees = (most: number) => fc.integer({ min: -most, max: most });
  const poses = fc.record({
    frame: fc.constantFrom('beam', 'instrument', 'ship', 'earth'),
    heading: fc.integer({ min: 0, max: 359 }),
    pitch: degrees(15),
    roll: degrees(15),
    alignment: degrees(179),
    looksUp: fc.boolean(),
    isConcave: fc.boolean(),
    isLevelled: fc.boolean(),
    hasSensors: fc.boolean(),
    beamAngle: fc.constantFrom(15, 20, 25, 30),
    badBeam: fc.option(fc.integer({ min: 0, max: 3 }), { nil: undefined }),
  });

  test('water and bottom come out east and north from every frame and attitude', () =>
    fc.assert(
      fc.asyncProperty(poses, async (pose) => {
        const badBeam = pose.frame === 'beam' ? pose.badBeam : undefined;
        const scene = { water: [[1.5, -2, 0.3]], bottom: { range: 700, ship: [-1, 3] } };
        const { survey } = await readPd0([
          { ...plain, ...pose, ...scene, badBeam, allowsThreeBeams: true },
        ]);
        const found = [survey.u[0], survey.v[0], survey.bottomU[0], survey.bottomV[0]];
        // A beam's rounding error of 0.5 mm/s grows with a narrow angle, and with a lost beam.
        expect(findMaxDifference(found, [1.5, -2, -1, 3])).toBeLessThan(
          pose.frame === 'beam' ? 0.005 : 0.002,
        );
      }),
      { numRuns: 300 },
    ));

  test('a lost beam empties the bin unless three beams are allowed, and is reported', async () => {
    const specs: EnsembleSpec[] = [{ ...plain, frame: 'beam', badBeam: 2 }];
    const strict = await readPd0(specs);
    expect(strict.survey.u.every(Number.isNaN)).toBe(true);
    expect(strict.warnings).toEqual([
      expect.stringMatching(/10 bins with one bad beam.*--three-beams/),
    ]);
    const { survey } = await readPd0(specs, { threeBeams: true });
    expect(survey.u[0]).toBeCloseTo(plain.water[0]![0], 2);
    expect(survey.errorVelocity[0]).toBeNaN();
  });

  test('a heading correction turns water and bottom track clockwise, and not GPS', async () => {
    const ship = [0, 2];
    const spec = {
      ...plain,
      water: [[0, 1]],
      bottom: { range: 50, ship },
      vmdas: { ...plain.vmdas!, ship },
    };
    const { u, v, bottomU, gpsV } = (await readPd0([spec], { headingOffset: 90 })).survey;
    expect(findMaxDifference([u[0], v[0], bottomU[0], gpsV[0]], [1, 0, 2, 2])).toBeLessThan(1e-6);
  });

  test('bins run downward from the surface whichever way the instrument looks', async () => {
    const water = [
      [1, 0],
      [2, 0],
    ];
    const down = await readPd0([{ ...plain, water, bottom: { range: 700, ship: [0, 0] } }], {
      transducerDepth: 5,
    });
    expect([...down.survey.depth, ...down.survey.bottomDepth]).toEqual([11, 15, 705]);
    const up = await readPd0([{ ...plain, water, looksUp: true, transducerDepth: 30 }]);
    expect([...up.survey.depth, ...up.survey.u]).toEqual([20, 24, 2, 1]);
  });

  test('a heading that nothing measured is reported', async () => {
    const { warnings } = await readPd0([
      { ...plain, frame: 'beam', hasSensors: false, vmdas: undefined },
    ]);
    expect(warnings).toContainEqual(expect.stringContaining('has no measured heading'));
  });
});

describe('time and place', () => {
  const night = simulateCruise({ count: 30, stepSeconds: 3600 });
  const times = night.map(({ time }) => time);

  test.each([-11, -7, 0, 8, 13])(
    'a clock at UTC%i h is set right across both midnights',
    async (hours) => {
      const { survey, warnings } = await readPd0(
        night.map((each) => ({ ...each, clockAhead: hours * HOUR - 12_000 })),
      );
      expect([...survey.time]).toEqual(times);
      expect(new Set(survey.toMiddle)).toEqual(new Set([HOUR / 2]));
      expect(warnings).toEqual([]);
    },
  );

  test('an offset that is absent for a while, or a day out, moves nothing', async () => {
    const stated = (i: number) => (i % 3 === 0 ? null : i % 3 === 1 ? -16 * HOUR : 8 * HOUR);
    const { survey, warnings } = await readPd0(
      night.map((each, i) => ({
        ...each,
        clockAhead: 8 * HOUR,
        vmdas: { ...each.vmdas!, statedOffset: stated(i) },
      })),
    );
    expect([...survey.time]).toEqual(times);
    expect(warnings).toEqual([expect.stringContaining('UTC+8 h is taken')]);
  });

  test('with no stated offset the fixes set the clock, and contradict a wrong one', async () => {
    const specs = simulateCruise({ count: 30 }).map((each) => ({
      ...each,
      clockAhead: 8 * HOUR,
      vmdas: { ...each.vmdas!, statedOffset: null },
    }));
    expect([...(await readPd0(specs)).survey.time]).toEqual(specs.map(({ time }) => time));
    const { warnings } = await readPd0(specs, { clockOffset: -8 });
    expect(warnings).toEqual([
      expect.stringContaining('30 ensembles whose fixes are over an hour'),
    ]);
  });

  test('with no navigation the clock is UTC, with a warning, unless its offset is given', async () => {
    const specs = [{ ...plain, clockAhead: 2 * HOUR, vmdas: undefined }];
    const guessed = await readPd0(specs);
    expect(guessed.survey.time[0]).toBe(START + 2 * HOUR);
    expect(guessed.warnings).toEqual([expect.stringContaining('--clock-offset')]);
    const told = await readPd0(specs, { clockOffset: 2 });
    expect([told.survey.time[0], told.warnings]).toEqual([START, []]);
  });

  test('a position is the middle of its fixes, also across the dateline', async () => {
    const first = { time: START, lon: 179.99, lat: -10 };
    const last = { time: START + 300_000, lon: -179.97, lat: -10.02 };
    const { survey } = await readPd0([{ ...plain, vmdas: { first, last } }]);
    expect(findMaxDifference([survey.lon[0], survey.lat[0]], [-179.99, -10.01])).toBeLessThan(1e-6);
    // At 10° of latitude on WGS 84, a degree is 109,639 m east and 110,608 m north.
    const velocity = [(0.04 * 109_639) / 300, (-0.02 * 110_608) / 300];
    expect(findMaxDifference([survey.gpsU[0], survey.gpsV[0]], velocity)).toBeLessThan(1e-3);
  });

  const sentence = (text: string) => {
    const checksum = Buffer.from(text).reduce((sum, byte) => sum ^ byte, 0);
    return Buffer.from(`$${text}*${checksum.toString(16).padStart(2, '0')}\r\n`);
  };
  const GGA = 'GPGGA,235959.50,4430.0000,S,06615.0000,W,2,8,1.0,5.0,M,,M,,';
  const VTG = 'GPVTG,90.0,T,,M,3.6,N,6.7,K,A';
  const midnight = Date.UTC(2024, 5, 2);
  const river = { ...plain, time: midnight + 500, clockAhead: -4 * HOUR, vmdas: undefined };
  const timed = (body: Buffer, age: number) => {
    const head = block(0x2022, 14);
    head.writeDoubleLE(age, 6);
    return Buffer.concat([head, body]);
  };

  test('WinRiver’s sentences give UTC, the position, the velocity and the heading', async () => {
    const blocks = [GGA, VTG, 'HEHDT,90.0,T'].map((text) => timed(sentence(text), 1));
    const { survey } = await readPd0([
      { ...river, blocks, frame: 'ship', hasSensors: false, water: [[0, 1]] },
    ]);
    expect([survey.time[0], survey.lon[0], survey.lat[0]]).toEqual([midnight + 500, -66.25, -44.5]);
    expect(
      findMaxDifference([survey.gpsU[0], survey.gpsV[0], survey.u[0]], [1.852, 0, 1]),
    ).toBeLessThan(1e-6);
  });

  test('a sentence with a wrong checksum, or with no fix, gives no position', async () => {
    const texts = [
      sentence(GGA),
      sentence(GGA.replace('W,2', 'W,0')),
      sentence(GGA).fill('5', 17, 18),
    ];
    const { survey } = await readPd0(
      texts.map((text, i) => ({
        ...river,
        time: river.time + 1000 * i,
        blocks: [Buffer.concat([block(0x2101, 4), text])],
      })),
    );
    expect([...survey.lat]).toEqual([-44.5, NaN, NaN]);
  });
});

describe('damage', () => {
  const specs = simulateCruise({ count: 8 });
  const whole = pd0(specs);
  const size = whole.length / specs.length;
  const readBytes = (bytes: Uint8Array) => read(saveFile(folder, 'damaged.pd0', bytes));
  const survivors = async (bytes: Uint8Array) => {
    const { survey, warnings } = await readBytes(bytes);
    const expected = [...survey.ensemble].flatMap((number) =>
      specs[number - 1].water.map((each) => each![0]),
    );
    expect(findMaxDifference(survey.u, expected)).toBeLessThan(6e-4);
    return { numbers: [...survey.ensemble], warnings: warnings.join(' ') };
  };

  test('a changed byte costs its own ensemble alone, with a count', () =>
    fc.assert(
      fc.asyncProperty(
        fc.nat(whole.length - 1),
        fc.integer({ min: 1, max: 255 }),
        async (at, change) => {
          const { numbers, warnings } = await survivors(
            whole.map((byte, i) => (i === at ? byte ^ change : byte)),
          );
          expect(numbers).toEqual(
            specs.map(({ number }) => number).toSpliced(Math.floor(at / size), 1),
          );
          expect(warnings).toContain(`${size} bytes outside its sound ensembles`);
        },
      ),
      { numRuns: 200 },
    ));

  test('a file that is cut off keeps its whole ensembles, with a count', () =>
    fc.assert(
      fc.asyncProperty(fc.integer({ min: size, max: whole.length }), async (length) => {
        const { numbers, warnings } = await survivors(whole.subarray(0, length));
        expect(numbers).toHaveLength(Math.floor(length / size));
        expect(warnings.includes(`has ${length % size} byte`)).toBe(length % size > 0);
        expect(warnings.includes('is cut off')).toBe(length % size >= 8);
      }),
    ));

  test('stray bytes are skipped and counted, however many, and whatever they look like', async () => {
    for (const stray of [
      Buffer.alloc(2 ** 20 - 100, 0x7f),
      whole.subarray(0, 40),
      Buffer.from('CS\r\n'),
    ]) {
      const { numbers, warnings } = await survivors(
        Buffer.concat([stray, whole.subarray(0, size), stray, whole.subarray(size)]),
      );
      expect(numbers).toHaveLength(8);
      expect(warnings).toContain(`${(2 * stray.length).toLocaleString('en')} bytes outside`);
      expect(warnings).not.toContain('cut off');
    }
  });

  test('nonsense under a right checksum is read or refused, and never crashes', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(fc.nat(size - 1), fc.nat(255)), { minLength: 1, maxLength: 30 }),
        async (changes) => {
          const bytes = pd0Ensemble(specs[0]);
          for (const [at, byte] of changes) bytes[at] = byte;
          try {
            const { profiles, currents } = await readBytes(updateChecksum(bytes));
            expect(profiles().time.every(Number.isFinite)).toBe(true);
            expect(Object.values(currents()).every((column) => column.every(Number.isFinite))).toBe(
              true,
            );
          } catch (error) {
            if (!(error instanceof SeamendError)) throw error;
          }
        },
      ),
      { numRuns: 300 },
    ));

  test('a file with no sound ensemble is refused by its cause', async () => {
    await expect(readBytes(whole.subarray(0, 100))).rejects.toThrow(
      /no sound ensemble: it is cut off/,
    );
    await expect(readBytes(whole.subarray(0, size).with(200, 1))).rejects.toThrow(
      /1 ensemble with a wrong checksum/,
    );
    await expect(readBytes(Buffer.from('time,u,v\n'))).rejects.toThrow(
      /no ADCP data in damaged.pd0/,
    );
  });
});
