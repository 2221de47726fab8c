import { describe, expect, it } from 'vitest';
import { minimise } from './minimise.ts';
import { expectClose } from './testing/fixtures.ts';

const options = { tolerance: 1e-10, step: 1e-8 };

describe('minimise', () => {
  it("follows Rosenbrock's valley", () => {
    const valley = ([x, y]: Float64Array) => 100 * (y - x * x) ** 2 + (1 - x) ** 2;
    const { position, converged } = minimise(valley, Float64Array.of(-1.2, 1), options);
    expect(converged).toBe(true);
    expectClose(position, [1, 1], 1e-4);
  });

  it('needs few evaluations when it begins with the curvature of a similar function', () => {
    let calls = 0;
    const bowl = (centre: number) => (x: Float64Array) => {
      calls++;
      return x.reduce((sum, value, i) => sum + 5 ** i * (value - centre) ** 2, 0);
    };
    const { position, inverseHessian } = minimise(bowl(1), new Float64Array(6), options);
    const cold = calls;
    calls = 0;
    const next = minimise(bowl(1.2), position, { ...options, inverseHessian });
    expectClose(next.position, Array(6).fill(1.2), 1e-4);
    expect(calls).toBeLessThan(cold / 2);
  });

  it('crosses a slope that is almost flat', () => {
    const shelf = ([t]: Float64Array) => 50 * (Math.exp(t) - 1) ** 2;
    const { position } = minimise(shelf, Float64Array.of(-10), { tolerance: 1e-4, step: 1e-5 });
    expectClose(position, [0], 0.01);
  });

  it('stays where the function is finite, and says when that stopped it', () => {
    const cliff = ([x]: Float64Array) => (x < 2 ? -x : Infinity);
    const { position, converged } = minimise(cliff, Float64Array.of(0.3), options);
    expect(converged).toBe(false);
    expectClose(position, [2], 1e-6);
  });
});
