import { Random } from '../numerics/random.ts';
import type { Flow } from './restorations.ts';

/** Makes a sum of waves with Gaussian correlations, of variance 1. Lengths are in cells and hours. */
export function randomFlow(seed: number, length: number, duration: number): Flow {
  const WAVES = 40;
  const random = new Random(seed);
  const [east, north] = [0, 1].map(() => {
    const waves = Array.from({ length: WAVES }, () => [
      ...random.normals(3),
      2 * Math.PI * random.uniform(),
    ]);
    return (x: number, y: number, hour: number) =>
      Math.sqrt(2 / WAVES) *
      waves.reduce(
        (sum, [k, l, m, phase]) =>
          sum + Math.cos((k * x + l * y) / length + (m * hour) / duration + phase),
        0,
      );
  });
  return (...at) => [east(...at), north(...at)];
}

/** Returns the weighted sum of some flows. */
export const mixFlows =
  (...parts: [weight: number, flow: Flow][]): Flow =>
  (...at) =>
    parts.reduce<[number, number]>(
      ([east, north], [weight, flow]) => {
        const [u, v] = flow(...at);
        return [east + weight * u, north + weight * v];
      },
      [0, 0],
    );

/** Makes white noise of variance 1, which is the same each time that it is asked for. */
export function whiteNoise(seed: number): Flow {
  const random = new Random(seed);
  const drawn = new Map<string, [number, number]>();
  return (...at) => {
    if (!drawn.has(at.join())) drawn.set(at.join(), [random.normal(), random.normal()]);
    return drawn.get(at.join())!;
  };
}
