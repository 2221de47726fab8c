// Particles go through the shared tracer an hour at a time, on a lattice that moves with them. So
// the current is worked out only where they are, and there is no edge for them to cross.
import { STEP_MS } from '../field/time-axis.ts';
import { cellCount, cellLat, cellLon } from '../geo/grid.ts';
import { evaluateExpansion, type Expansion } from '../gp/space-time/expansion.ts';
import { traceBlock, type Trajectories } from '../trace/block.ts';
import { createParticles, UNRELEASED, type Particles } from '../trace/particles.ts';
import { ADRIFT, type Snapshot } from '../trace/particle-tracker.ts';
import type { TurbulenceSettings } from '../trace/turbulence.ts';
import type { Schedule } from './schedule.ts';
import { layOutGridAround, projectCells } from './local-grid.ts';
import { hoursSinceOrigin, type Origin } from './samples.ts';
import type { Fix } from './tracks.ts';
import { interpolateWindage, type WindageGrid } from './windage.ts';

const STEPS_PER_INTERVAL = 4;
/** So many cells span the length of the smallest eddies. */
export const CELLS_PER_LENGTH = 3;
/** In km an hour: the first guess at a particle's speed. */
const INITIAL_SPEED_KMH = 2;
/** The reach is doubled this many times before a particle that outruns it counts as lost. */
const MAX_RETRIES = 6;

/** What moves the particles, besides the current. */
export interface AdvectionSettings extends TurbulenceSettings {
  origin: Origin;
  clock: Schedule;
  /** Of each particle of one member. */
  starts: Fix[];
  windage?: WindageGrid;
}

export interface Carried {
  /** By member, particle and step. NaN before its release, and once it is lost. */
  lon: Float64Array;
  lat: Float64Array;
  /** The widest spacing that a lattice had. */
  spacingKm: number;
}

export const findShortestLengthScale = ({ terms }: Pick<Expansion, 'terms'>): number =>
  Math.min(...terms.map(({ length }) => length));

/** @param currents Two rows for each member, from `firstMember` on. */
export function advectMembers(
  currents: Expansion,
  course: AdvectionSettings,
  firstMember: number,
): Carried {
  const { clock, starts } = course;
  const { length } = clock.steps;
  const release = {
    lon: Float64Array.from(starts, ({ lon }) => lon),
    lat: Float64Array.from(starts, ({ lat }) => lat),
    releasedAt: Float64Array.from(starts, ({ time }) => time - clock.start),
  };
  let members = Array.from({ length: currents.weights.rows / 2 }, (_, i) =>
    createParticles((firstMember + i) * starts.length, release),
  );
  const blank = (): Float64Array =>
    new Float64Array(members.length * starts.length * length).fill(NaN);
  const carried = { lon: blank(), lat: blank(), spacingKm: 0 };

  let speed = INITIAL_SPEED_KMH;
  for (let first = 0; first < length - 1; first += STEPS_PER_INTERVAL) {
    const steps = clock.steps.subarray(first, first + STEPS_PER_INTERVAL + 1);
    if (members.every((particles) => listMoving(particles, steps).length === 0)) continue;
    const hours = (steps[steps.length - 1] - steps[0]) / STEP_MS.hours;
    const walkKm = 4 * Math.sqrt(2 * course.diffusivity * 3600 * hours) * 1e-3;
    const attempt = (retry: number): AdvectedInterval =>
      advectInterval(
        currents,
        course,
        members,
        first,
        steps,
        (speed * hours + walkKm) * 2 ** retry,
      );
    const stops = countStopped(members);
    let done = attempt(0);
    for (let retry = 1; retry <= MAX_RETRIES && countStopped(done.members) > stops; retry++)
      done = attempt(retry);

    done.paths.forEach(({ records }, member) => {
      records.lon.forEach((lon, at) => {
        if (Number.isNaN(lon)) return;
        const particle = member * starts.length + Math.floor(at / steps.length);
        const to = particle * length + first + (at % steps.length);
        [carried.lon[to], carried.lat[to]] = [lon, records.lat[at]];
      });
    });
    carried.spacingKm = Math.max(carried.spacingKm, done.spacingKm);
    [members, speed] = [done.members, 3.6 * done.fastest];
  }
  return carried;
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
  /** In m/s: of a typical member's fastest water. */
  fastest: number;
}

function advectInterval(
  currents: Expansion,
  { origin, clock, windage, diffusivity, memoryHours, seed }: AdvectionSettings,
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
  const times = steps.map((elapsed) => hoursSinceOrigin(origin, clock.start + elapsed));
  const maps = evaluateExpansion(currents, projectCells(grid, cells, origin), times);
  const pushes = maps.map((_, k) =>
    cells.map((cell) =>
      windage
        ? interpolateWindage(windage, cellLon(grid, cell), cellLat(grid, cell), firstStep + k)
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
        const u = (velocity[2 * cell] = data[2 * member * columns + i] + pushes[k][i][0]);
        const v = (velocity[2 * cell + 1] = data[(2 * member + 1) * columns + i] + pushes[k][i][1]);
        square = Math.max(square, u * u + v * v);
      });
      return { elapsed: steps[k], velocity, fastest: Math.sqrt(square) };
    });
    fastest += snapshots[snapshots.length - 1].fastest / members.length;
    return traceBlock({
      ...shared,
      // A cell is only where the tracer begins to look, and the last lattice's mean nothing here.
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
