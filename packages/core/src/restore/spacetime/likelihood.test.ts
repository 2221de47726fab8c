import { expect, it } from 'vitest';
import { rowOf } from '../../numerics/matrix.ts';
import { dot } from '../../numerics/vector.ts';
import { mixed, randomFlow, whiteNoise } from '../../testing/random-flows.ts';
import { lattice, steps, valuesOn } from '../../testing/restorations.ts';
import { tablesOf } from './covariance.ts';
import { addDensitySlopes, logDensity } from './likelihood.ts';
import { LocalSystem } from './local-system.ts';
import { covarianceModel } from './parameters.ts';
import { linksOf, seaOf } from './sea.ts';
import { trialsOf } from './trials.ts';

it('has slopes that agree with finite differences, for every parameter', () => {
  const grid = lattice(12, 12);
  const hours = steps(20, 0, 1);
  const flow = mixed([1, randomFlow(1, 4, 5)], [0.3, whiteNoise(2)]);
  const whole = Float32Array.from(valuesOn(grid, hours, flow).flat());
  const sea = seaOf(
    { grid, land: undefined, coast: [], radiusKm: undefined },
    new Int32Array(144).fill(1),
  );
  const model = covarianceModel(undefined);
  const vector = model.parameters.map(({ prior }) => prior.start());
  const tablesAt = (values: number[]) => tablesOf(model.instance(values), 1);
  const trials = trialsOf({
    sea,
    links: linksOf(sea),
    stepHours: 1,
    times: hours.map((hour) => hour * 3.6e6),
    velocity: whole,
    tables: tablesAt(vector),
    count: 20,
    seed: 3,
  });
  const system = new LocalSystem(1);
  const logLikelihood = (tables: Float64Array) => {
    system.tables.set(tables);
    return trials.reduce((sum, trial) => {
      expect(system.condition(trial, trial.size, 0)).toBe(true);
      const density = logDensity(system, trial);
      addDensitySlopes(system, trial, rowOf(system.slopes, 0));
      return sum + density;
    }, 0);
  };
  logLikelihood(tablesAt(vector));
  const slopes = system.slopes.data.slice();

  expect(trials.length).toBeGreaterThanOrEqual(20);
  vector.forEach((value, i) => {
    const [lower, upper] = [0.999, 1.001].map((factor) => tablesAt(vector.with(i, factor * value)));
    const predicted = dot(slopes, upper) - dot(slopes, lower);
    expect(
      (logLikelihood(upper) - logLikelihood(lower)) / predicted,
      model.parameters[i].path,
    ).toBeCloseTo(1, 3);
  });
});
