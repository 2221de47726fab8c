import { fitCovariance } from '../../plume/covariance-fit.ts';
import { computeCurrentMaps } from '../../plume/current-maps.ts';
import { traceMembers } from '../../plume/members.ts';
import type { BlockTypes } from '../blocks.ts';

export const BLOCKS = {
  covariance: { run: fitCovariance },
  members: { run: traceMembers },
  maps: { run: computeCurrentMaps },
} satisfies BlockTypes;
