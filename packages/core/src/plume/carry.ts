// Particles go through the shared tracer an hour at a time, on a lattice that moves with them. So
// the current is worked out only where they are, and there is no edge for them to cross.
import { STEP_MS } from '../field/time-axis.ts';
import { cellCount, latOf, lonOf } from '../geo/grid.ts';
import { mapsOf, type Expansion } from '../gp/space-time/expansion.ts';
import { traceBlock, type Paths } from '../trace/block.ts';
import { waiting, WAITING, type Particles } from '../trace/particles.ts';
import { ADRIFT, type Snapshot } from '../trace/tracer.ts';
import type { TurbulenceSettings } from '../trace/turbulence.ts';
import type { Clock } from './clock.ts';
import { latticeAround, placesOf } from './lattice.ts';
import { hoursOf, type Origin } from './samples.ts';
import type { Fix } from './tracks.ts';
import { windageAt, type Windage } from './windage.ts';

const STEPS_PER_STRETCH = 4;
/** So many cells span the length of the smallest eddies. */
export const CELLS_PER_LENGTH = 3;
/** In km an hour: the first guess at a particle's speed. */
const FIRST_SPEED = 2;
/** The reach is doubled this many times before a particle that outruns it counts as lost. */
const MOST_RETRIES = 6;

/** What moves the particles, besides the current. */
export interface Course extends TurbulenceSettings {
  origin: Origin;
  clock: Clock;
  /** Of each particle of one member. */
  starts: Fix[];
  windage?: Windage;
}

export interface Carried {
  /** By member, particle and step. NaN before its release, and once it is lost. */
  lon: Float64Array;
  lat: Float64Array;
  /** The widest spacing that a lattice had. */
  spacingKm: number;
}

export const shortestLength = ({ terms }: Pick<Expansion, 'terms'>): number =>
  Math.min(...terms.map(({ length }) => length));

/** @param currents Two rows for each member, from `firstMember` on. */
export function carry(currents: Expansion, course: Course, firstMember: number): Carried {
  const { clock, starts } = course;
  const { length } = clock.steps;
  const release = {
    lon: Float64Array.from(starts, ({ lon }) => lon),
    lat: Float64Array.from(starts, ({ lat }) => lat),
    releasedAt: Float64Array.from(starts, ({ time }) => time - clock.start),
  };
  let members = Array.from({ length: currents.weights.rows / 2 }, (_, i) =>
    waiting((firstMember + i) * starts.length, release),
  );
  const blank = (): Float64Array =>
    new Float64Array(members.length * starts.length * length).fill(NaN);
  const carried = { lon: blank(), lat: blank(), spacingKm: 0 };

  let speed = FIRST_SPEED;
  for (let first = 0; first < length - 1; first += STEPS_PER_STRETCH) {
    const steps = clock.steps.subarray(first, first + STEPS_PER_STRETCH + 1);
    if (members.every((particles) => movingIn(particles, steps).length === 0)) continue;
    const hours = (steps[steps.length - 1] - steps[0]) / STEP_MS.hours;
    const walkKm = 4 * Math.sqrt(2 * course.diffusivity * 3600 * hours) * 1e-3;
    const attempt = (retry: number): Stretch =>
      stretch(currents, course, members, first, steps, (speed * hours + walkKm) * 2 ** retry);
    const stops = stoppedIn(members);
    let done = attempt(0);
    for (let retry = 1; retry <= MOST_RETRIES && stoppedIn(done.members) > stops; retry++)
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

const stoppedIn = (members: readonly Particles[]): number =>
  members.reduce((sum, { fate }) => sum + fate.filter((code) => code > ADRIFT).length, 0);

const movingIn = ({ fate, releasedAt }: Particles, steps: Float64Array): number[] =>
  [...fate.keys()].filter(
    (i) => fate[i] === ADRIFT || (fate[i] === WAITING && releasedAt[i] < steps[steps.length - 1]),
  );

interface Stretch {
  members: Particles[];
  paths: Paths[];
  spacingKm: number;
  /** In m/s: of a typical member's fastest water. */
  fastest: number;
}

function stretch(
  currents: Expansion,
  { origin, clock, windage, diffusivity, memoryHours, seed }: Course,
  members: readonly Particles[],
  firstStep: number,
  steps: Float64Array,
  reachKm: number,
): Stretch {
  const moving = members.flatMap((particles) =>
    movingIn(particles, steps).map((i) => ({ lon: particles.lon[i], lat: particles.lat[i] })),
  );
  const finestKm = shortestLength(currents) / CELLS_PER_LENGTH;
  const { grid, cells, spacingKm } = latticeAround(moving, reachKm, Math.min(finestKm, 2));
  const times = steps.map((elapsed) => hoursOf(origin, clock.start + elapsed));
  const maps = mapsOf(currents, placesOf(grid, cells, origin), times);
  const pushes = maps.map((_, k) =>
    cells.map((cell) =>
      windage ? windageAt(windage, lonOf(grid, cell), latOf(grid, cell), firstStep + k) : [0, 0],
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
      settings: { ...TRACER, diffusivity, memoryHours, seed },
    });
  });
  return { members: paths.map(({ particles }) => particles), paths, spacingKm, fastest };
}

const TRACER = {
  integrator: 'rk4',
  interpolation: 'bicubic',
  deforms: false,
  tolerance: 0,
  direction: 1,
} as const;
