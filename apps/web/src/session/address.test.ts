import { expect, test } from 'vitest';
import { fragmentOf, stateOf } from './address.ts';
import { DEFAULT_STATE, type SharedState } from './session.ts';

test('the address gives back the state that it was made from', () => {
  const state: SharedState = {
    ...DEFAULT_STATE,
    job: '1234567890123456789012345678e901',
    options: { eastVariable: 'u&v=1+2', priors: 'Eddies:\n  length: 5 # cells', minLon: -1 },
    time: '2017-01-20T06:00:00',
    layer: 'vorticity',
    range: [-1e-7, 2],
    arrows: false,
    swipe: 0,
    camera: [-122.3, 36.8, 150],
  };
  expect(fragmentOf(state)).toContain('camera=-122.3,36.8,150');
  expect(stateOf(fragmentOf(state))).toEqual(state);
  expect(fragmentOf(DEFAULT_STATE)).toBe('');
});

test('what makes no sense in an address is left at its default', () => {
  const state = stateOf('layer=salt&range=2,1&camera=0,95,10&job=../x&options=7&flat=true&%');
  expect(state).toEqual({ ...DEFAULT_STATE, flat: true });
});
