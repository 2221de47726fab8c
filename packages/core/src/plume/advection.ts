// Particles obey dx/dt = u(x, t) + windage + turbulence. The shared tracer advects them an hour at
// a time, on a grid that moves with them. So the current is evaluated only where they are, and
// there is no edge for them to cross.
import { MS_PER_HOUR } from '../contracts/time.ts';
import { cellCount, cellLat, cellLon } from '../geo/grid.ts';
import { evaluateExpansion, type Expansion } from '../gp/space-time/expansion.ts';
import { traceBlock, type Trajectories } from '../trace/block.ts';
import { ADRIFT, type Snapshot } from '../trace/particle-tracker.ts';
import { createParticles, UNRELEASED, type Particles } from '../trace/particles.ts';
import type { TurbulenceSettings } from '../trace/turbulence.ts';
import { layOutGridAround, projectCells } from './local-grid.ts';
import { hoursSinceOrigin, type Origin } from './samples.ts';
import type { Schedule } from './schedule.ts';
import type { Fix } from './tracks.ts';
import { interpolateWindage, type WindageGrid } from './windage.ts';

const STEPS_PER_INTERVAL = 4;
/** This many cells span the length scale of the smallest eddies. */
export const CELLS_PER_LENGTH = 3;
/** This first guess at a particle's speed sizes the first grid. */
const INITIAL_SPEED_KMH = 2;
/** The grid's reach is doubled this many times before a particle that outruns it counts as lost. */
const MAX_RETRIES = 6;

/** These settings hold all that moves the particles, besides the current. */
export interface AdvectionSettings extends TurbulenceSettings {
  origin: Origin;
  schedule: Schedule;
  /** Each particle of a member starts at one of these. */
  starts: Fix[];
  windageGrid?: WindageGrid;
}

export interface AdvectedPaths {
  /** Positions run by member, particle and step. They are NaN before release and once lost. */
  lon: Float64Array;
  lat: Float64Array;
  /** This is the widest spacing of the grids that were used. */
  spacingKm: number;
}

export const findShortestLengthScale = ({ terms }: Pick<Expansion, 'terms'>): number =>
  Math.min(...terms.map(({ length }) => length));

/** Advects members from `firstMember` on. `currents` has an east and a north row for each. */
export function advectMembers(
  currents: Expansion,
  advection: AdvectionSettings,
  firstMember: number,
): AdvectedPaths {
  const { schedule, starts } = advection;
  const { length } = schedule.steps;
  const release = {
    lon: Float64Array.from(starts, ({ lon }) => lon),
    lat: Float64Array.from(starts, ({ lat }) => lat),
    releasedAt: Float64Array.from(starts, ({ time }) => time - schedule.start),
  };
  let members = Array.from({ length: currents.weights.rows / 2 }, (_, i) =>
    createParticles((firstMember + i) * starts.length, release),
  );
  const allocatePositions = (): Float64Array =>
    new Float64Array(members.length * starts.length * length).fill(NaN);
  const advected = { lon: allocatePositions(), lat: allocatePositions(), spacingKm: 0 };

  let speed = INITIAL_SPEED_KMH;
  for (let first = 0; first < length - 1; first += STEPS_PER_INTERVAL) {
    const steps = schedule.steps.subarray(first, first + STEPS_PER_INTERVAL + 1);
    if (members.every((particles) => listMoving(particles, steps).length === 0)) continue;
    const hours = (steps[steps.length - 1] - steps[0]) / MS_PER_HOUR;
    // A random walk has the variance 2κt, and the grid allows for four standard deviations.
    const walkKm = 4 * Math.sqrt(2 * advection.diffusivity * 3600 * hours) * 1e-3;
    const reachKm = speed * hours + walkKm;
    const attempt = (retry: number): AdvectedInterval =>
      advectInterval(currents, advection, members, first, steps, reachKm * 2 ** retry);
    const stoppedBefore = countStopped(members);
    let interval = attempt(0);
    for (
      let retry = 1;
      retry <= MAX_RETRIES && countStopped(interval.members) > stoppedBefore;
      retry++
    )
      interval = attempt(retry);

    interval.paths.forEach(({ records }, member) => {
      records.lon.forEach((lon, at) => {
        if (Number.isNaN(lon)) return;
        const particle = member * starts.length + Math.floor(at / steps.length);
        const to = particle * length + first + (at % steps.length);
        [advected.lon[to], advected.lat[to]] = [lon, records.lat[at]];
      });
    });
    advected.spacingKm = Math.max(advected.spacingKm, interval.spacingKm);
    [members, speed] = [interval.members, 3.6 * interval.fastest];
  }
  return advected;
}

const countStopped = (members: readonly Particles[]): number =>
  members.reduce((sum, { fate }) => sum + fate.filter((code) => code > ADRIFT).length, 0);

const listMoving = ({ fate, releasedAt }: Particles, steps: Float64Array): number[] =>
  [...fate.keys()].filter(
    (i) =>
      fate[i] === ADRIFT || (fate[i] === UNRELEASED && releasedAt[i] < steps[steps.length - 1]),
  );

interface AdvectedInterval {
  members: Particles[];
  paths: Trajectories[];
  spacingKm: number;
  /** This is the mean over the members of the highest speed on the grid, in m/s. */
  fastest: number;
}

function advectInterval(
  currents: Expansion,
  { origin, schedule, windageGrid, diffusivity, memoryHours, seed }: AdvectionSettings,
  members: readonly Particles[],
  firstStep: number,
  steps: Float64Array,
  reachKm: number,
): AdvectedInterval {
  const moving = members.flatMap((particles) =>
    listMoving(particles, steps).map((i) => ({ lon: particles.lon[i], lat: particles.lat[i] })),
  );
  const finestKm = findShortestLengthScale(currents) / CELLS_PER_LENGTH;
  const { grid, cells, spacingKm } = layOutGridAround(moving, reachKm, Math.min(finestKm, 2));
  const times = steps.map((elapsed) => hoursSinceOrigin(origin, schedule.start + elapsed));
  const maps = evaluateExpansion(currents, projectCells(grid, cells, origin), times);
  const windDrift = maps.map((_, k) =>
    cells.map((cell) =>
      windageGrid
        ? interpolateWindage(windageGrid, cellLon(grid, cell), cellLat(grid, cell), firstStep + k)
        : [0, 0],
    ),
  );
  const velocities = maps.map(() => new Float64Array(2 * cellCount(grid)).fill(NaN));
  const shared = {
    grid,
    land: new Uint8Array(cellCount(grid)),
    recordTimes: steps,
    releaseTimes: members[0].releasedAt.filter(
      (at) => at >= steps[0] && at < steps[steps.length - 1],
    ),
  };

  let fastest = 0;
  const paths = members.map((particles, member) => {
    const snapshots = maps.map(({ data, columns }, k): Snapshot => {
      const velocity = velocities[k];
      let square = 0;
      cells.forEach((cell, i) => {
        const u = (velocity[2 * cell] = data[2 * member * columns + i] + windDrift[k][i][0]);
        const v = (velocity[2 * cell + 1] =
          data[(2 * member + 1) * columns + i] + windDrift[k][i][1]);
        square = Math.max(square, u * u + v * v);
      });
      return { elapsed: steps[k], velocity, fastest: Math.sqrt(square) };
    });
    fastest += snapshots[snapshots.length - 1].fastest / members.length;
    return traceBlock({
      ...shared,
      // A cell is only where the tracer starts its search, and those of the last grid mean nothing.
      particles: { ...structuredClone(particles), cells: new Int32Array(particles.cells.length) },
      snapshots,
      recorded: ['lon', 'lat'],
      settings: { ...TRACER_SETTINGS, diffusivity, memoryHours, seed },
    });
  });
  return { members: paths.map(({ particles }) => particles), paths, spacingKm, fastest };
}

const TRACER_SETTINGS = {
  integrator: 'rk4',
  interpolation: 'bicubic',
  deforms: false,
  tolerance: 0,
  direction: 1,
} as const;
