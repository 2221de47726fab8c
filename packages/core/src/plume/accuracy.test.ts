// These tests are small versions of `npm run bench -- plume`.
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { read } from '../adcp/testing/reading.ts';
import type { Position } from '../contracts/plume-view.ts';
import { Random } from '../numerics/random.ts';
import { REAL_DATA } from '../testing/environment.ts';
import { Ensemble } from './ensemble.ts';
import { estimateFromEnsemble } from './position-estimate.ts';
import type { Scenario } from './scenario.ts';
import { SyntheticCruise } from './synthetic/cruise.ts';
import { TEST_FLOWS } from './testing/flows.ts';
import { holdOut, makeBlockFolds } from './testing/holdout.ts';
import {
  computeCoverage,
  computeRmsError,
  contourContains,
  setUpTwinExperiment,
  type Outcome,
} from './testing/twin.ts';

function expectSkill({
  fitted,
  handSet,
  uniformTide,
  coverage,
}: Awaited<ReturnType<typeof holdOut>>) {
  expect(fitted).toBeLessThan(0.85 * Math.min(handSet, uniformTide));
  expect(coverage).toBeGreaterThan(0.88);
  expect(coverage).toBeLessThan(0.98);
}

describe('hidden hours of track are predicted better than by the baselines, with honest intervals', () => {
  it('on the synthetic survey', async () =>
    expectSkill(
      await holdOut(new SyntheticCruise(1).survey(26, 10), makeBlockFolds(1), { depth: 10 }),
    ));

  it.runIf(REAL_DATA)('on cr2252', async () => {
    const { survey } = await read(join(REAL_DATA!, 'adcp/taiwan/cr2252001_000000.LTA'));
    expectSkill(await holdOut(survey, makeBlockFolds(1, [2]), { depth: 30 }));
  });
});

async function runTwinExperiments(
  seeds: number,
  survey: Record<string, number>,
  ...runs: object[]
) {
  const found = runs.map((): Outcome[] => []);
  for (const sea of Object.keys(TEST_FLOWS) as (keyof typeof TEST_FLOWS)[]) {
    for (let seed = 1; seed <= seeds; seed++) {
      const outcomes = await setUpTwinExperiment(sea, seed, survey);
      for (const [i, given] of runs.entries()) found[i].push(...(await outcomes(given, [3]))[0]);
    }
  }
  return found;
}

describe('in known flows', () => {
  it('the 90% contour holds 85 to 95% of true drifters, and assimilation cuts the error by a third', async () => {
    const runs = [false, true].map((assimilate) => ({ assimilate, members: 50 }));
    const [free, assimilated] = await runTwinExperiments(6, { minutes: 15 }, ...runs);
    const share = computeCoverage([...free, ...assimilated], 'in90');
    expect(share).toBeGreaterThanOrEqual(0.85);
    expect(share).toBeLessThanOrEqual(0.95);
    expect(computeRmsError(assimilated)).toBeLessThan((2 / 3) * computeRmsError(free));
  });

  it('a survey of three hours is not too sure of its forecast', async () => {
    const [outcomes] = await runTwinExperiments(6, { hours: 3 }, { model: 'deterministic' });
    expect(computeCoverage(outcomes, 'within90')).toBeGreaterThanOrEqual(0.85);
  });
});

it('each of the nine contours holds its share of new members, on average', async () => {
  const random = new Random(4);
  const draw = (): Position => {
    const x = random.normal();
    return [0.01 * x, 0.002 * (x * x + random.normal())];
  };
  const scenario = {
    schedule: { steps: [0], records: [0] },
    coastline: 'off',
  } as unknown as Scenario;
  const shares = new Float64Array(9);
  for (let trial = 0; trial < 40; trial++) {
    const ends = Array.from({ length: 200 }, draw);
    const [lon, lat] = [0, 1].map((axis) => Float64Array.from(ends, (end) => end[axis]));
    const members = {
      lon,
      lat,
      ashoreFrom: new Int32Array(200).fill(1),
      positionErrors: [],
      spacingKm: 0,
    };
    const { contours } = await estimateFromEnsemble(
      new Ensemble(200, 1, scenario).add(members),
      [0, 1],
      0,
    );
    for (const fresh of Array.from({ length: 200 }, draw))
      contours.forEach(
        (contour, i) => (shares[i] += Number(contourContains(contour, fresh)) / 8000),
      );
  }
  shares.forEach((share, i) => expect(Math.abs(share - (i + 1) / 10)).toBeLessThan(0.03));
});
