import { expect, test } from 'vitest';
import { RateLimit } from './rate-limit.ts';

test('an allowance holds ten seconds’ worth, and refills at its rate', () => {
  let now = 0;
  const limit = new RateLimit(4, () => now);
  const exhaust = (seconds: number, address: string) => {
    now = 1000 * seconds;
    let count = 0;
    for (; !limit.isSpent(address); count++) limit.spend(address);
    return count;
  };
  expect([0, 0, 0.25, 2.25, 11, 500].map((at) => exhaust(at, '192.0.2.1'))).toEqual([
    40, 0, 1, 8, 35, 40,
  ]);
  const others = ['192.0.2.2', '2001:db8::1', '2001:db8::ffff:2', '2001:db8:0:1::1'];
  expect(others.map((address) => exhaust(500, address))).toEqual([40, 40, 0, 40]);
});
