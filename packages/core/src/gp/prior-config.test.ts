import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { expectRefusal } from '../numerics/testing/fixtures.ts';
import { distPath } from '../package-files.ts';
import { scratchFolder } from '../testing/environment.ts';
import { covarianceModel } from './gaussian-process.ts';
import { kernel, KERNEL_TYPES, kernelSum } from './kernel.ts';
import { PriorConfig } from './prior-config.ts';

const folder = scratchFolder();
const defaults = PriorConfig.defaults();
const override = (yaml: string, name = 'mine.yaml') =>
  defaults.overriddenBy(PriorConfig.parse(yaml, name));

const MINE = `
Matern32:
  scale:
    type: LogUniform
    lower_limit: 1.0e-02
    upper_limit: 100.0
Covariance:
  noise: 0.1 # fixed
label:
  label: { scale: λ }
label_format:
  format: { scale: '{:.1e}' }
`;

describe('PriorConfig', () => {
  it('ships YAML that says what the defaults are', () => {
    const shipped = PriorConfig.read(distPath('priors', 'kernels.yaml'));
    expect(shipped.toJSON()).toEqual(defaults.toJSON());
    expect(Object.keys(shipped.toJSON())).toEqual(expect.arrayContaining([...KERNEL_TYPES]));
  });

  it("lays a user's entries over the defaults", () => {
    const priors = override(MINE);
    const terms = [kernel('Matern32', {}, priors), kernel('Taper', {}, priors)];
    const { parameters } = covarianceModel({ kernel: kernelSum(terms, priors) }, priors);
    expect(parameters.map((p) => [p.path, p.prior.type, p.label, p.format(25)])).toEqual([
      ['kernel.terms.0.scale', 'LogUniform', 'λ', '2.5e+1'],
      ['kernel.terms.1.scale', 'Uniform', 'λ', '2.5e+1'],
      ['kernel.terms.1.weight', 'BetaPrime', 'w', '25'],
    ]);
    expect(String(defaults.setting('Matern32', 'scale'))).toBe('Uniform(lower_limit 0)');
  });

  it('takes a file of one component by its name', () => {
    const priors = override('scale: { type: Gamma, shape: 2, rate: [1, 3] }', 'priors/Taper.yaml');
    const { parameters } = covarianceModel({ kernel: kernel('Taper', {}, priors), noise: 0 });
    expect(parameters.map(({ prior }) => prior.start())).toEqual([1, 1 / 3]);
  });

  it('reads a file as Windows saves it', () => {
    const path = join(folder, 'windows.yaml');
    for (const encoding of ['utf8', 'utf16le'] as const) {
      writeFileSync(path, `\ufeff${MINE.replaceAll('\n', '\r\n')}`, encoding);
      expect(PriorConfig.read(path).toJSON()).toEqual(PriorConfig.parse(MINE).toJSON());
    }
  });

  it('reads a file in Windows-1252', () => {
    const bytes = Buffer.from('label:\n  label: { scale: "\x8c \x96 \xb5" }', 'latin1');
    expect(PriorConfig.parse(bytes).notation.labels).toEqual({ scale: 'Œ – µ' });
  });

  it.each([
    ['"2.5"', '2.5'],
    [`['1e-3', "4"]`, '[0.001, 4]'],
    [
      '{ type: Gaussian, mean: "−1", sigma: ["2", 3], upper_limit: "9" }',
      '{ type: Gaussian, mean: -1, sigma: [2, 3], upper_limit: 9 }',
    ],
  ])('reads the quoted numbers of %s', (quoted, plain) => {
    expect(override(`version: "1"\nMatern32:\n  scale: ${quoted}`).toJSON()).toEqual(
      override(`Matern32:\n  scale: ${plain}`).toJSON(),
    );
  });

  it.each([
    ['Matern32:\n  scale: ""', 'not ""'],
    ['Matern23:\n  scale: 1', 'mine.yaml: Unknown component "Matern23"'],
    ['Matern32:\n  scael: 1', 'Unknown parameter of Matern32 "scael"'],
    ['Matern32:\n  scale: { type: Gamma, shape: 2 }', 'mine.yaml: Matern32.scale: rate is missing'],
    ['Matern32:\n  scale: { mean: 1 }', 'Matern32.scale: The prior type is missing'],
    ['Matern32:\n  scale:', 'Matern32.scale: Expected a number, or a prior with a type, not null'],
    ['Matern32:\n  scale: 1,5', 'not "1,5"'],
    ['Matern32:\n  scale: 1\n  scale: 2', 'not valid YAML'],
    ['scale: 3', 'Name the file after its component'],
    ['label:\n  label: { scael: x }', 'Unknown name among the labels "scael"'],
    ['label_format:\n  format: { scale: "%d" }', 'scale: A number format looks like'],
    ['version: 2', 'not version 2'],
    ['', 'The file holds no priors'],
  ])('names the fault in %j', (yaml, message) => {
    expectRefusal(() => override(yaml), message);
  });

  it('names what is missing', () => {
    expectRefusal(() => kernel('DampedPeriodic'), 'DampedPeriodic.period has no default');
    expectRefusal(
      () => PriorConfig.read(join(folder, 'absent.yaml')),
      'absent.yaml cannot be read',
    );
    expectRefusal(() => PriorConfig.defaults('kernel'), 'Unknown set of default priors "kernel"');
  });
});
