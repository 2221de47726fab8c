import type { Covariance2x2 } from '../gp/space-time/vector-field.ts';
import { Random } from '../numerics/random.ts';
import { threefry } from '../trace/threefry.ts';
import { advectMembers, type Carried, type AdvectionSettings } from './advection.ts';
import { strandPaths, type Coast } from './stranding.ts';
import { computePosterior, type CurrentModel } from './reconstruction.ts';
import { propagatePositionError } from './error-propagation.ts';

export interface MembersBlock {
  current: CurrentModel;
  course: AdvectionSettings;
  coastline: Coast | 'off';
  /** Some draws of the current, or its best estimate with the linearised errors of some particles. */
  wanted: { first: number; count: number } | { spreadOf: number[] };
}

export interface MemberPaths extends Carried {
  /** For each particle of each member, the first step at which it is ashore, or the count of steps. */
  ashoreFrom: Int32Array;
  /** For each particle of `spreadOf` and each step, in km². */
  spreads: Covariance2x2[][];
}

export async function traceMembers({
  current,
  course,
  coastline,
  wanted,
}: MembersBlock): Promise<MemberPaths> {
  const field = computePosterior(current);
  const { length } = course.clock.steps;
  let carried: Carried;
  let spreads: Covariance2x2[][] = [];
  if ('spreadOf' in wanted) {
    carried = advectMembers(field.mean, { ...course, diffusivity: 0 }, 0);
    spreads = wanted.spreadOf.map((particle) => {
      const own = (values: Float64Array): Float64Array =>
        values.subarray(particle * length, (particle + 1) * length);
      const path = { lon: own(carried.lon), lat: own(carried.lat) };
      return propagatePositionError(field, current.scatter, course, course.starts[particle], path);
    });
  } else {
    const random = new Random(threefry(course.seed, 0, wanted.first, 0)[0]);
    carried = advectMembers(
      field.draws(wanted.count, current.scatter, random),
      course,
      wanted.first,
    );
  }
  const ashoreFrom =
    coastline === 'off'
      ? new Int32Array(carried.lon.length / length).fill(length)
      : await strandPaths(carried, length, coastline);
  return { ...carried, ashoreFrom, spreads };
}
