import { expect, test } from 'vitest';
import { modelFromJSON } from './model.ts';

test('a stored model may quote the numbers of its priors, and keeps its names as text', () => {
  const stored = modelFromJSON({
    version: '1',
    priors: [{ type: 'Gaussian', mean: '2.5', sigma: '1' }],
    template: { name: '007', scale: { $prior: '0' } },
  });
  expect(stored.instanceFromMedians()).toEqual({ name: '007', scale: expect.closeTo(2.5, 9) });
});
