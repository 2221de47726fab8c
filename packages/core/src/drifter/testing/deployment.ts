import type { QcIssue } from '../../contracts/track.ts';
import { Random } from '../../numerics/random.ts';

export const HOUR = 3600;
const M2 = (2 * Math.PI) / (12.42 * HOUR);
const S2 = (2 * Math.PI) / (12 * HOUR);

export class RandomDraws extends Random {
  between = (low: number, high: number) => low + (high - low) * this.uniform();
  /** Draws a number that is uniform in its logarithm. */
  scale = (low: number, high: number) => low * (high / low) ** this.uniform();
  chance = (share: number) => this.uniform() < share;
  pick = <Item>(items: readonly Item[]) => items[Math.floor(items.length * this.uniform())];
}

/** Each regime has the speeds in m/s of its tide, inertial loop, mean flow and eddies. */
export const FLOW_REGIMES = {
  'slack tide': { tide: 0.7, ellipse: 0, loop: 0, mean: 0.01, eddies: 0.01 },
  'shelf tide': { tide: 0.5, ellipse: 0.4, loop: 0.05, mean: 0.1, eddies: 0.08 },
  'tidal race': { tide: 2.1, ellipse: 0.03, loop: 0, mean: 0.1, eddies: 0.15 },
  'inertial loops': { tide: 0.02, ellipse: 0.5, loop: 0.25, mean: 0.1, eddies: 0.05 },
  'boundary current': { tide: 0.02, ellipse: 0.5, loop: 0.1, mean: 1.6, eddies: 0.2 },
  'calm bay': { tide: 0.05, ellipse: 0.2, loop: 0.01, mean: 0.04, eddies: 0.02 },
};
export type FlowRegime = keyof typeof FLOW_REGIMES;

type Velocity = [east: number, north: number];

/** The velocity of a phase is asked for at increasing times, counted from its own start. */
export interface DeploymentPhase {
  seconds: number;
  fault?: QcIssue;
  velocity: (elapsed: number, current: Velocity) => Velocity;
}

/** Simulates a current at increasing times. Its eddies are two Ornstein–Uhlenbeck processes. */
export function simulateCurrent(regime: FlowRegime, lat: number, random: RandomDraws) {
  const { tide, ellipse, loop, mean, eddies } = FLOW_REGIMES[regime];
  const [axis, course, phase, spring] = [0, 0, 0, 0].map(() => random.between(0, 2 * Math.PI));
  const coriolis = 1.458e-4 * Math.sin((lat * Math.PI) / 180);
  const scales = [24 * HOUR, HOUR].map((memory, i) => {
    const size = eddies * [1, 0.4][i];
    return { memory, size, parts: [size * random.normal(), size * random.normal()] };
  });
  let last = 0;
  return (time: number): Velocity => {
    for (const scale of scales) {
      const kept = Math.exp((last - time) / scale.memory);
      const fresh = scale.size * Math.sqrt(1 - kept ** 2);
      scale.parts = scale.parts.map((part) => kept * part + fresh * random.normal());
    }
    last = time;
    const along = tide * (Math.cos(M2 * time + phase) + 0.2 * Math.cos(S2 * time + spring));
    const across = tide * ellipse * Math.sin(M2 * time + phase);
    const [east, north] = [0, 1].map((side) => {
      const on = (angle: number) => Math.cos(angle - (side * Math.PI) / 2);
      const flow = along * on(axis) + across * on(axis + Math.PI / 2) + mean * on(course);
      return flow + loop * on(-coriolis * time) + scales[0].parts[side] + scales[1].parts[side];
    });
    return [east, north];
  };
}

/**
 * Plans a deployment. It may start with a wait at the pier and a transit, drifts between groundings
 * and moves to new places, and ends with a beach, a transit home or silence.
 */
export function planDeployment(
  seconds: number,
  step: number,
  random: RandomDraws,
): DeploymentPhase[] {
  const lasting = (low: number, high: number, fixes: number) =>
    Math.max(fixes * step, Math.min(seconds / 4, HOUR * random.scale(low, high)));
  const still = (low: number, high: number): DeploymentPhase => ({
    seconds: lasting(low, high, 6),
    fault: 'aground',
    velocity: () => [0, 0],
  });
  const transit = (): DeploymentPhase => {
    const [length, speed] = [lasting(0.3, 12, 4), random.scale(2, 9)];
    const [course, turn] = [random.between(0, 7), random.between(-1.5, 1.5)];
    const ramp = Math.min(length / 8, random.scale(20, 900));
    return {
      seconds: length,
      fault: 'aboard',
      velocity(elapsed, [east, north]) {
        const way = speed * Math.min(1, elapsed / ramp, (length - elapsed) / ramp);
        const heading = course + turn * Math.sin((4 * elapsed) / length);
        // A helmsman makes up for most of the current.
        const set = 1 - (0.8 * way) / speed;
        return [way * Math.cos(heading) + set * east, way * Math.sin(heading) + set * north];
      },
    };
  };
  const station = (): DeploymentPhase => ({
    seconds: Math.min(seconds / 30, random.between(300, 2400)),
    fault: 'aboard',
    velocity: (elapsed, [east, north]) => [east + 0.3 * Math.cos(elapsed / 200), north + 0.2],
  });
  const cruise = () => (random.chance(0.3) ? [transit(), station(), transit()] : [transit()]);
  const drifts = random.pick([1, 1, 2, 2, 3]);
  const middle = Array.from({ length: drifts }, (_, i): DeploymentPhase[] => [
    ...(i === 0 ? [] : random.chance(0.65) ? [still(1, 48)] : [transit()]),
    { seconds: (seconds / drifts) * random.between(0.6, 1.4), velocity: (_, current) => current },
  ]);
  return [
    ...random.pick([[], cruise(), [still(0.5, 24), ...cruise()]]),
    ...middle.flat(),
    ...random.pick([[], [still(6, 200)], cruise(), [...cruise(), still(0.5, 48)]]),
  ];
}
