import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../testing/environment.ts';
import { steps } from '../testing/restorations.ts';
import {
  DEGREE,
  flowSpec,
  formatPoints,
  metresBetween,
  traceSpec,
  type Mesh,
  type Position,
} from '../testing/traces.ts';

const folder = scratchFolder();

describe('the double gyre', () => {
  // A = 0.1, ε = 0.1 and a period of 10, with half a degree and three hours as the units.
  const [LENGTH, TIME] = [0.5, 10_800];
  const velocity = (x: number, y: number, t: number) => {
    const a = 0.1 * Math.sin((Math.PI * t) / 5);
    const f = a * x * x + (1 - 2 * a) * x;
    return [
      -Math.sin(Math.PI * f) * Math.cos(Math.PI * y),
      Math.cos(Math.PI * f) * Math.sin(Math.PI * y) * (2 * a * x + 1 - 2 * a),
    ].map((each) => 0.1 * Math.PI * each);
  };
  const mesh: Mesh = {
    rows: 25,
    columns: 49,
    at: (i, j) => [(LENGTH * i) / 24, (LENGTH * j) / 24],
  };
  const spec = flowSpec(mesh, steps(121, 0, 0.375), (lon, lat, t) =>
    velocity(lon / LENGTH, lat / LENGTH, t / TIME).map((each) => (each * LENGTH * DEGREE) / TIME),
  );

  it('has the exponents of its formula, whose ridge parts the two gyres', async () => {
    const findEnd = (...start: number[]) => {
      let [x, y] = start;
      for (let step = 0, h = 0.01; step < 1000; step++) {
        const [u, v] = velocity(x, y, step * h);
        const middle = velocity(x + (h * u) / 2, y + (h * v) / 2, (step + 0.5) * h);
        [x, y] = [x + h * middle[0], y + h * middle[1]];
      }
      return [x, y];
    };
    const xs = [...steps(126, 0.8, 0.004)];
    const expected = xs.map((x) => {
      const [end, ...beside] = [findEnd(x, 0.25), findEnd(x + 1e-7, 0.25), findEnd(x, 0.25 + 1e-7)];
      const [a, c, b, d] = beside.flatMap((other) => other.map((z, k) => (z - end[k]) / 1e-7));
      return Math.log((Math.hypot(a + d, b - c) + Math.hypot(a - d, b + c)) / 2) / 10;
    });

    const points = formatPoints(xs.map((x) => [LENGTH * x, LENGTH / 4]));
    const { entry, at } = await traceSpec(folder, spec, { points, hours: 30, ftle: true });
    const exponents = xs.map((_, i) => TIME * entry('FTLE', i)[0]);
    const peak = Math.max(...expected);
    exponents.forEach((each, i) => expect(Math.abs(each - expected[i])).toBeLessThan(0.01 * peak));
    const ridge = exponents.indexOf(Math.max(...exponents));
    expect(ridge).toBe(expected.indexOf(peak));
    expect([ridge - 3, ridge + 3].map((i) => at(i)[0] > LENGTH)).toEqual([false, true]);
  });

  it('goes backward to where it started', async () => {
    const starts: Position[] = [
      [0.2, 0.1],
      [0.55, 0.3],
      [0.8, 0.4],
    ];
    const there = await traceSpec(folder, spec, {
      points: formatPoints(starts),
      start: '2020-01-02T09:00',
    });
    const back = await traceSpec(folder, spec, {
      points: formatPoints(starts.map((_, i) => there.at(i))),
      hours: -12,
    });
    expect(back.values.time).toEqual(there.values.time.toReversed());
    starts.forEach((start, i) => {
      expect(metresBetween(there.at(i), start)).toBeGreaterThan(5000);
      expect(metresBetween(back.at(i), start)).toBeLessThan(0.05);
    });
  });
});
