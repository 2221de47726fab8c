import type { Scatter } from '../gp/space-time/vector-field.ts';
import { Random } from '../numerics/random.ts';
import { threefry } from '../trace/threefry.ts';
import { carry, type Carried, type Course } from './carry.ts';
import { strand, type Coast } from './coast.ts';
import { fieldOf, type Current } from './current.ts';
import { linearSpread } from './linear-spread.ts';

export interface MembersBlock {
  current: Current;
  course: Course;
  coastline: Coast | 'off';
  /** Some draws of the current, or its best estimate with the linearised errors of some particles. */
  wanted: { first: number; count: number } | { spreadOf: number[] };
}

export interface Members extends Carried {
  /** For each particle of each member, the first step at which it is ashore, or the count of steps. */
  ashoreFrom: Int32Array;
  /** For each particle of `spreadOf` and each step, in km². */
  spreads: Scatter[][];
}

export async function membersBlock({
  current,
  course,
  coastline,
  wanted,
}: MembersBlock): Promise<Members> {
  const field = fieldOf(current);
  const { length } = course.clock.steps;
  let carried: Carried;
  let spreads: Scatter[][] = [];
  if ('spreadOf' in wanted) {
    carried = carry(field.mean, { ...course, diffusivity: 0 }, 0);
    spreads = wanted.spreadOf.map((particle) => {
      const own = (values: Float64Array): Float64Array =>
        values.subarray(particle * length, (particle + 1) * length);
      const path = { lon: own(carried.lon), lat: own(carried.lat) };
      return linearSpread(field, current.scatter, course, course.starts[particle], path);
    });
  } else {
    const random = new Random(threefry(course.seed, 0, wanted.first, 0)[0]);
    carried = carry(field.draws(wanted.count, current.scatter, random), course, wanted.first);
  }
  const ashoreFrom =
    coastline === 'off'
      ? new Int32Array(carried.lon.length / length).fill(length)
      : await strand(carried, length, coastline);
  return { ...carried, ashoreFrom, spreads };
}
