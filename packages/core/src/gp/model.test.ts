import { describe, expect, it } from 'vitest';
import { expectClose, expectRefusal } from '../numerics/testing/fixtures.ts';
import { prior } from './joint-prior.ts';
import { model, modelFromJSON } from './model.ts';

const uniform = (lower_limit: number, upper_limit: number) =>
  prior({ type: 'Uniform', lower_limit, upper_limit });

const width = uniform(0, 4);
const eddies = model(
  {
    eddies: [
      { type: 'Eddy', centre: uniform(0, 10), width },
      { type: 'Eddy', centre: uniform(0, 20), width },
    ],
    drift: { speed: 0.25, heading: prior({ type: 'Gaussian', mean: 1, sigma: 2 }) },
  },
  {
    assertions: [['eddies.0.centre', '<', 'eddies.1.centre']],
    notation: {
      labels: { centre: 'c' },
      superscripts: { Eddy: 'e' },
      formats: { centre: '{:.2f}' },
    },
  },
);

describe('a model', () => {
  it('counts a shared prior once', () => {
    expect(eddies.parameters.map(({ paths }) => paths)).toEqual([
      ['eddies.0.centre'],
      ['eddies.0.width', 'eddies.1.width'],
      ['eddies.1.centre'],
      ['drift.heading'],
    ]);
    expectClose(
      [eddies.logPrior([1, 2, 3, 1])],
      [-Math.log(800 * 2 * Math.sqrt(2 * Math.PI))],
      1e-14,
    );
  });

  it('makes an instance from a vector, a unit vector or the medians', () => {
    const expected = {
      eddies: [
        { type: 'Eddy', centre: 5, width: 2 },
        { type: 'Eddy', centre: 10, width: 2 },
      ],
      drift: { speed: 0.25, heading: 1 },
    };
    expect(eddies.instance([5, 2, 10, 1])).toEqual(expected);
    expect(eddies.instanceFromMedians()).toEqual(expected);
    expect(eddies.instanceFromUnit([0.1, 0.25, 1, 0.5]).eddies[1]).toMatchObject({
      centre: 20,
      width: 1,
    });
  });

  it('holds its limits and assertions', () => {
    expect([eddies.logPrior([3, 2, 3, 1]), eddies.logPrior([1, 5, 3, 1])]).toEqual([
      -Infinity,
      -Infinity,
    ]);
    expectRefusal(() => eddies.instance([3, 2, 1, 1]), 'eddies.0.centre < eddies.1.centre');
    expectRefusal(() => eddies.instance([1, 5, 3, 1]), 'eddies.0.width is 5, outside its limits');
    expectRefusal(
      () => eddies.asserting('drift.heading', '>', 2).instanceFromMedians(),
      'drift.heading > 2',
    );
    expectRefusal(() => eddies.asserting('drift.headng', '>', 2), 'no parameter "drift.headng"');
    expectRefusal(() => eddies.instance([1]), 'must have 4 entries, not 1');
  });

  it('fixes, frees and shares by path, and leaves the original alone', () => {
    const changed = eddies.with({ 'eddies.1.width': 3, 'drift.speed': width, 'drift.heading': 0 });
    expect(changed.instance([1, 2, 4])).toMatchObject({
      eddies: [{ width: 2 }, { width: 3 }],
      drift: { speed: 2, heading: 0 },
    });
    expect([eddies.at('drift.speed'), eddies.at('eddies.1.width')]).toEqual([0.25, width]);
    expectRefusal(
      () => eddies.with({ 'drift.speed': NaN }),
      'drift.speed must hold finite numbers',
    );
  });

  it('centres new priors on a fit, within the old limits', () => {
    const centred = eddies.centredOn([4, 2, 8, -1], { relative: 0.25 });
    expect(centred.parameters.map(({ prior }) => String(prior))).toEqual([
      'Gaussian(mean 4, sigma 1, lower_limit 0, upper_limit 10)',
      'Gaussian(mean 2, sigma 0.5, lower_limit 0, upper_limit 4)',
      'Gaussian(mean 8, sigma 2, lower_limit 0, upper_limit 20)',
      'Gaussian(mean -1, sigma 0.25)',
    ]);
    const absolute = eddies.centredOn([4, 2, 8, 0], { absolute: [1, 1, 1, 3] });
    expect(String(absolute.at('drift.heading'))).toBe('Gaussian(mean 0, sigma 3)');
    expectRefusal(() => eddies.centredOn([4, 2, 8, 0]), 'drift.heading: sigma must be a positive');
  });

  it('writes a summary', () => {
    expect(eddies.summary([1, 2, 3, 0.123456]).split('\n')).toEqual([
      'Free parameters: 4',
      'eddies.0.centre  c^e      1.00    Uniform(lower_limit 0, upper_limit 10)',
      'eddies.0.width   width^e  2       Uniform(lower_limit 0, upper_limit 4)',
      'eddies.1.centre  c^e      3.00    Uniform(lower_limit 0, upper_limit 20)',
      'eddies.1.width                    same as eddies.0.width',
      'drift.speed               0.25    fixed',
      'drift.heading    heading  0.1235  Gaussian(mean 1, sigma 2)',
      'Assertion: eddies.0.centre < eddies.1.centre',
    ]);
  });

  it('survives JSON with its sharing, assertions and labels', () => {
    const json = JSON.parse(JSON.stringify(eddies));
    expect(modelFromJSON(json).summary([1, 2, 3, 4])).toBe(eddies.summary([1, 2, 3, 4]));
    expectRefusal(() => modelFromJSON({ ...json, version: 2 }), 'not version 2');
    expectRefusal(() => modelFromJSON({ ...json, priors: [] }), 'It has no prior 0');
    expectRefusal(() => modelFromJSON({ ...json, assertions: [3] }), 'An assertion looks like');
  });
});
