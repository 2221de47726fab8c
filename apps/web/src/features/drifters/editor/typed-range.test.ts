import { expect, test } from 'vitest';
import { parseRange } from './typed-range.ts';

test('a range may be typed with the thousands that the page shows', () => {
  expect(parseRange({ from: ' 7', to: '1,200' }, 1201)).toEqual({ from: 7, to: 1200 });
});

test.each([
  ['0', '', 'needs both of its ends'],
  ['1,5', '9', '“1,5” is not the number of a fix'],
  ['0', '10', 'There is no fix 10: the last is 9'],
  ['5', '2', 'ends at fix 2, before its start at 5'],
])('%j to %j is refused, and not mended', (from, to, reason) => {
  expect(parseRange({ from, to }, 10)).toContain(reason);
});
