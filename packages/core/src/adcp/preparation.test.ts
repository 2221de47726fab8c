import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../testing/environment.ts';
import { SHEAR, simulateCruise, START } from './testing/cruise.ts';
import { pd0, type EnsembleSpec } from './testing/pd0.ts';
import { findMaxDifference, read, saveFile } from './testing/reading.ts';

const folder = scratchFolder();
const readPd0 = (specs: EnsembleSpec[], options = {}) =>
  read(saveFile(folder, 'a.LTA', pd0(specs)), options);
const specs = simulateCruise({ count: 48 });
const TRUE_U = specs.flatMap(({ water }) => water.map((_, bin) => SHEAR(8 + 4 * bin)[0]));
const lacking = (field: 'bottom' | 'vmdas', from = specs) =>
  from.map((each) => ({ ...each, [field]: undefined }));

describe('the ship’s motion', () => {
  test.each(['auto', 'bottom', 'gps'])('is removed by %s', async (reference) => {
    const { profiles, warnings } = await readPd0(specs, { reference });
    expect(findMaxDifference(profiles().u, TRUE_U)).toBeLessThan(0.002);
    expect(warnings).toEqual([]);
  });

  test('is never left in unasked', async () => {
    const refusal = async (without: EnsembleSpec[], reference: string) =>
      (await readPd0(without, { reference })).profiles();
    await expect(refusal(lacking('bottom'), 'bottom')).rejects.toThrow(
      /no bottom track; use --reference gps/,
    );
    await expect(refusal(lacking('vmdas'), 'gps')).rejects.toThrow(
      /no navigation; use --reference bottom/,
    );
    await expect(refusal(lacking('vmdas', lacking('bottom')), 'auto')).rejects.toThrow(
      /--reference none/,
    );

    const patchy = await readPd0(specs.with(0, lacking('bottom')[0]), { reference: 'bottom' });
    expect(
      findMaxDifference(
        patchy.profiles().u,
        TRUE_U.map((u, at) => (at < 10 ? NaN : u)),
      ),
    ).toBeLessThan(0.002);
    expect(patchy.warnings).toEqual([expect.stringContaining('not known in 1 ensemble')]);
    const asked = await readPd0(specs, { reference: 'none' });
    expect(asked.profiles().u).toEqual(asked.survey.u);
    expect(asked.warnings).toEqual([
      expect.stringContaining('relative to the instrument, which moved'),
    ]);
  });

  test('GPS is calibrated where it stands in, and the heading correction that is named works', async () => {
    const [cos, sin] = [Math.cos, Math.sin].map((f) => f((4 * Math.PI) / 180));
    const turned = ([u, v]: number[]) => [cos * u - sin * v, sin * u + cos * v];
    const skewed = specs.map((each, i) => ({
      ...each,
      water: each.water.map((bin) => turned(bin!)),
      bottom: i < 36 ? { range: 98, ship: turned(each.bottom!.ship) } : undefined,
    }));
    const { profiles, warnings } = await readPd0(skewed);
    expect(
      findMaxDifference(
        profiles().u,
        TRUE_U.map((_, at) => turned(SHEAR(8 + 4 * (at % 10)))[0]),
      ),
    ).toBeLessThan(0.003);
    expect(warnings).toEqual([
      expect.stringContaining('a further 4.0°'),
      expect.stringContaining('12 ensembles; GPS, calibrated'),
    ]);
    const corrected = await readPd0(skewed, { headingOffset: 4, reference: 'gps' });
    expect(findMaxDifference(corrected.profiles().u, TRUE_U)).toBeLessThan(0.003);
  });

  test('of two references that disagree, the right one is taken', async () => {
    const faulty = specs
      .with(10, { ...specs[10], bottom: { range: 98, ship: [9, 0] } })
      .with(20, { ...specs[20], vmdas: { ...specs[20].vmdas!, ship: [9, 0] } });
    const { profiles, warnings } = await readPd0(faulty);
    expect(findMaxDifference(profiles().u, TRUE_U)).toBeLessThan(0.002);
    expect(warnings).toEqual([expect.stringContaining('differ by over 0.20 m/s in 2 ensembles')]);
  });
});

describe('screening', () => {
  const keptBy = async (change: Partial<EnsembleSpec>, options = {}) => {
    const { u, depth } = (await readPd0([{ ...specs[0], ...change }], options)).profiles();
    return [...depth.filter((_, at) => !Number.isNaN(u[at]))];
  };
  const ALL = [8, 12, 16, 20, 24, 28, 32, 36, 40, 44];

  test.each(['earth', 'beam'] as const)('by percent good, in %s coordinates', async (frame) => {
    const percentGood = [49, 50, 10];
    expect(await keptBy({ frame, percentGood })).toEqual([12, ...ALL.slice(3)]);
    expect(await keptBy({ frame, percentGood }, { minPercentGood: 20 })).toEqual(
      ALL.toSpliced(2, 1),
    );
  });

  test('by error velocity, against the survey’s own scatter or a given limit', async () => {
    const errorVelocity = [0.02, -0.02, 0.02, -0.2, 0.1, 0.02, 0.02, 0.02, 0.02, 0.02];
    expect(await keptBy({ errorVelocity })).toEqual(ALL.toSpliced(3, 1));
    expect(await keptBy({ errorVelocity }, { maxErrorVelocity: 0.05 })).toEqual(
      ALL.toSpliced(3, 2),
    );
  });

  test('by side lobes: above a tracked bottom, above its echo, and below the surface', async () => {
    // The limit is 2 m of draught + 30 m × cos 30° − 4 m = 23.98 m, or 26.2 m with 20° beams.
    const bottom = { ...specs[0].bottom!, range: 30 };
    expect(await keptBy({ bottom })).toEqual(ALL.slice(0, 4));
    expect(await keptBy({ bottom, beamAngle: 20 })).toEqual(ALL.slice(0, 5));
    const echo = [140, 130, 120, 110, 100, 100, 150, 200, 150, 220];
    expect(await keptBy({ bottom: undefined, echo })).toEqual(ALL.slice(0, 5));
    expect(await keptBy({ bottom: undefined, echo: echo.map((_, bin) => 60 + 8 * bin) })).toEqual(
      ALL,
    );
    expect(await keptBy({ looksUp: true, transducerDepth: 30 })).toEqual([12, 16, 20, 24]);
  });

  test('can be switched off', async () => {
    const bad = {
      percentGood: [0],
      errorVelocity: [0, 2],
      bottom: { ...specs[0].bottom!, range: 30 },
    };
    expect(await keptBy(bad, { screen: false })).toEqual(ALL);
  });
});

describe('a depth or a layer', () => {
  const parabola = (depth: number) => [1 - (depth / 30) ** 2, 0];
  const uOf = async (options: object, from = specs) =>
    (await readPd0(from.slice(0, 1), options)).currents().u[0];

  test.each([
    [{ depth: 15 }, 0.35],
    [{ depth: 0 }, 0.42],
    [{ depth: 0, extrapolation: 'linear' }, 0.5],
    [{ depth: 10, layerBottom: 31 }, 0.295],
    [{ depth: 0, layerBottom: 16 }, 0.4],
    [{ depth: 26, smoothMetres: 5 }, 0.24],
  ])('of a sheared current, %o gives %f', async (options, expected) => {
    expect(Math.abs((await uOf(options)) - expected)).toBeLessThan(0.002);
  });

  test('a parabola is extended to the surface, and smoothing lowers it by its variance', async () => {
    const curved = simulateCruise({ count: 1, current: parabola, bins: 15 });
    expect(await uOf({ extrapolation: 'quadratic' }, curved)).toBeCloseTo(1, 2);
    expect(await uOf({ depth: 36, smoothMetres: 6 }, curved)).toBeCloseTo(
      parabola(36)[0] - 0.04,
      2,
    );
  });

  test('nothing is made up below the bins, across a wide gap, or from a profile with no top', async () => {
    await expect(uOf({ depth: 47 })).rejects.toThrow(/no current at 47 m.*8.0 to 44.0 m/);
    const holed = (from: number, to: number) =>
      specs.with(0, {
        ...specs[0],
        water: specs[0].water.map((bin, i) => (i >= from && i < to ? undefined : bin)),
      });
    expect(await uOf({ depth: 18 }, holed(2, 4))).toBeCloseTo(0.32, 2);
    await expect(uOf({ depth: 20 }, holed(2, 5))).rejects.toThrow(/no current at 20 m/);
    const { currents, warnings } = await readPd0(holed(0, 5));
    expect(currents().u).toHaveLength(47);
    expect(warnings).toEqual(['There is no current at 0 m in 1 ensemble, left out.']);
  });
});

describe('along the track', () => {
  test('a current has the middle of its ensemble, and longitudes run on across the dateline', async () => {
    const { time, lon } = (
      await readPd0(simulateCruise({ count: 24, centre: [180, 0] }))
    ).currents();
    expect(time[0]).toBe(START + 150_000);
    expect(Math.max(...lon) - Math.min(...lon)).toBeLessThan(0.1);
  });

  test('pings are averaged, and their noise falls with the root of their number', async () => {
    const pings = simulateCruise({
      count: 100,
      stepSeconds: 6,
      current: (_, time) => [(time - START) / 6e5, 0],
    });
    const noisy = pings.map((each, i) => ({ ...each, errorVelocity: [i % 2 ? 0.1 : -0.1] }));
    const { u, noise } = (await readPd0(noisy, { maxErrorVelocity: 1 })).currents();
    expect(
      findMaxDifference(
        u,
        Array.from({ length: 10 }, (_, i) => 0.05 + i / 10),
      ),
    ).toBeLessThan(0.001);
    expect(noise[0]).toBeCloseTo(0.14826 / Math.sqrt(10), 6);
  });

  test('smoothing damps a wave as a Gaussian window does', async () => {
    const rate = (2 * Math.PI) / 7_200_000;
    const waving = simulateCruise({
      count: 48,
      current: (_, time) => [Math.cos(rate * (time - START)), 0],
    });
    const { time, u } = (await readPd0(waving, { smoothMinutes: 15 })).currents();
    const damping = Math.exp(-((rate * 900_000) ** 2) / 2);
    expect(u[24]).toBeCloseTo(damping * Math.cos(rate * (time[24] - START)), 2);
  });

  test('a survey with no positions is refused', async () => {
    expect((await readPd0(lacking('vmdas'))).currents).toThrow(/no positions/);
  });
});
