import type { Covariance2x2 } from '../gp/space-time/vector-field.ts';
import { Random } from '../numerics/random.ts';
import { threefry } from '../trace/threefry.ts';
import { advectMembers, type AdvectedPaths, type AdvectionSettings } from './advection.ts';
import { propagatePositionError } from './error-propagation.ts';
import { computePosterior, type CurrentModel } from './reconstruction.ts';
import { strandPaths, type Coast } from './stranding.ts';

export interface MembersBlock {
  current: CurrentModel;
  advection: AdvectionSettings;
  coastline: Coast | 'off';
  /** A block traces random draws of the current, or its mean with some particles' linearised errors. */
  wanted: { first: number; count: number } | { errorParticles: number[] };
}

export interface MemberPaths extends AdvectedPaths {
  /** Each particle of each member is ashore from this step, which is the count of steps if never. */
  ashoreFrom: Int32Array;
  /** Each of the `errorParticles` has a covariance of its position at each step, in km². */
  positionErrors: Covariance2x2[][];
}

export async function traceMembers(block: MembersBlock): Promise<MemberPaths> {
  const { current, advection, coastline, wanted } = block;
  const field = computePosterior(current);
  const { length } = advection.schedule.steps;
  let advected: AdvectedPaths;
  let positionErrors: Covariance2x2[][] = [];
  if ('errorParticles' in wanted) {
    advected = advectMembers(field.mean, { ...advection, diffusivity: 0 }, 0);
    positionErrors = wanted.errorParticles.map((particle) => {
      const selectPath = (values: Float64Array): Float64Array =>
        values.subarray(particle * length, (particle + 1) * length);
      const path = { lon: selectPath(advected.lon), lat: selectPath(advected.lat) };
      const start = advection.starts[particle];
      return propagatePositionError(field, current.componentCovariance, advection, start, path);
    });
  } else {
    const random = new Random(threefry(advection.seed, 0, wanted.first, 0)[0]);
    const draws = field.draws(wanted.count, current.componentCovariance, random);
    advected = advectMembers(draws, advection, wanted.first);
  }
  const ashoreFrom =
    coastline === 'off'
      ? new Int32Array(advected.lon.length / length).fill(length)
      : await strandPaths(advected, length, coastline);
  return { ...advected, ashoreFrom, positionErrors };
}
