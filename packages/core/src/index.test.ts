import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { ERROR_CODES } from './contracts/errors.ts';
import { WARNING_CODES } from './contracts/warnings.ts';
import * as library from './index.ts';

it('exports just what it promises to keep', () => {
  expect(Object.keys(library).sort()).toMatchInlineSnapshot(`
    [
      "PriorConfig",
      "SeamendError",
      "conjugateGradients",
      "covarianceModel",
      "drifter",
      "fitGaussianProcess",
      "fitModel",
      "golubKahan",
      "kernel",
      "kernelProduct",
      "kernelSum",
      "lanczos",
      "loggdet",
      "logpdet",
      "model",
      "modelFromJSON",
      "plume",
      "prior",
      "restore",
      "scan",
      "stochasticLogdet",
      "trace",
      "validate",
    ]
  `);
});

it('has each code of an error or a warning in the manual, and no other', () => {
  const manual = readFileSync(new URL('../../../docs/errors.md', import.meta.url), 'utf8');
  expect([...manual.matchAll(/^\| `([a-z-]+)`/gm)].map(([, code]) => code)).toEqual([
    ...ERROR_CODES,
    ...WARNING_CODES,
  ]);
});
