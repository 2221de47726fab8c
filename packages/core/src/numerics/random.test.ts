import { describe, expect, it } from 'vitest';
import { Random } from './random.ts';
import { normalTails } from './special.ts';
import { expectRefusal } from './testing/fixtures.ts';
import { dot } from './vector.ts';

/** Returns Kolmogorov's statistic times √n. Uniform draws exceed 1.95 once in a thousand times. */
function departure(draws: ArrayLike<number>) {
  const sorted = Float64Array.from(draws).sort();
  const gaps = sorted.map((u, i) => Math.abs(u - (i + 0.5) / sorted.length));
  return Math.max(...gaps) * Math.sqrt(sorted.length);
}

describe('Random', () => {
  it('repeats for a seed', () => {
    expect(new Random(5).normals(9)).toEqual(new Random(5).normals(9));
    expect(new Random(5).normals(9)).not.toEqual(new Random(6).normals(9));
  });

  it('draws independent normal values', () => {
    const draws = new Random(0).normals(20_000);
    expect(departure(draws.map((z) => normalTails(z)[0]))).toBeLessThan(1.95);
    expect(Math.abs(dot(draws.subarray(1), draws)) / Math.sqrt(draws.length)).toBeLessThan(3.3);
  });

  it('gives unrelated streams to neighbouring seeds', () => {
    const firsts = Float64Array.from({ length: 4000 }, (_, seed) => new Random(seed).uniform());
    expect(departure(firsts)).toBeLessThan(1.95);
    const scores = firsts.map((u) => (u - 0.5) * Math.sqrt(12));
    for (const lag of [1, 2, 3, 4, 8, 16]) {
      expect(Math.abs(dot(scores.subarray(lag), scores)) / Math.sqrt(4000)).toBeLessThan(3.3);
    }
  });

  it('makes every permutation equally often', () => {
    const random = new Random(1);
    const counts = new Map<string, number>();
    for (let i = 0; i < 6000; i++) {
      const key = random.permutation(3).join('');
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    expect([...counts.keys()].sort()).toEqual(['012', '021', '102', '120', '201', '210']);
    for (const count of counts.values()) expect(Math.abs(count - 1000)).toBeLessThan(100);
  });

  it.each([-1, 0.5, 2 ** 32, NaN])('refuses the seed %d', (seed) => {
    expectRefusal(() => new Random(seed), 'The seed must be a whole number');
  });
});
