// None of these known flows is a draw from the model that reconstructs them.
import { Random } from '../../numerics/random.ts';
import { createShelfFlow, type Flow } from '../synthetic/flow.ts';

/** A strong tide runs along a channel, with a shear that rolls up into a vortex street. */
function createChannelFlow(seed: number): Flow {
  const random = new Random(seed);
  const [tide, gust, heading, ...phases] = Array.from(
    { length: 6 },
    () => 2 * Math.PI * random.uniform(),
  );
  const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
  const waves = [17, 10, 6.3].map((km, i) => ({
    k: (2 * Math.PI) / km,
    speed: 0.15 + 0.5 * random.uniform(),
    phase: phases[i],
  }));
  return (x, y, t) => {
    const [along, across] = [cos * x + sin * y, cos * y - sin * x];
    const phase = (2 * Math.PI * t) / 12.4206 + tide;
    let u =
      0.6 * Math.cos(phase - along / 90 + across / 40) * (1 - 0.25 * Math.tanh(across / 8) ** 2);
    u +=
      0.08 * Math.cos(2 * phase + 1) + 0.1 * Math.tanh(across / 4) + 0.05 * Math.sin(t / 5 + gust);
    let v = 0.04 * Math.sin(t / 3.3 + 2 * gust);
    for (const { k, speed, phase } of waves) {
      const [a, b] = [k * (along - speed * t) + phase, 0.7 * k * across + 3 * phase + t / 9];
      u += 0.07 * Math.sin(a) * Math.cos(b);
      v -= 0.1 * Math.cos(a) * Math.sin(b);
    }
    return [cos * u - sin * v, sin * u + cos * v];
  };
}

/** The gyres are some 8 km across, and their walls sway under a mainly diurnal tide. */
function createGyreFlow(seed: number): Flow {
  const random = new Random(seed);
  const [x0, y0, sway, ...tides] = Array.from({ length: 6 }, () => 2 * Math.PI * random.uniform());
  const k = Math.PI / (6 + 4 * random.uniform());
  const [speed, hours] = [0.1 + 0.1 * random.uniform(), 15 + 20 * random.uniform()];
  return (x, y, t) => {
    const [a, b] = [k * x + x0 + 0.8 * Math.sin((2 * Math.PI * t) / hours + sway), k * y + y0];
    const [k1, o1, m2] = [23.9345, 25.8193, 12.4206].map(
      (period, i) => (2 * Math.PI * t) / period + tides[i],
    );
    const tide = (wave: (phase: number) => number) =>
      0.2 * wave(k1) + 0.14 * wave(o1) + 0.1 * wave(m2);
    return [
      tide(Math.cos) - speed * Math.sin(a) * Math.cos(b),
      -0.6 * tide(Math.sin) + speed * Math.cos(a) * Math.sin(b),
    ];
  };
}

export const TEST_FLOWS = {
  shelf: createShelfFlow,
  channel: createChannelFlow,
  gyres: createGyreFlow,
};
