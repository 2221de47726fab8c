import type { CurrentOptions } from '../contracts/adcp-options.ts';
import type { Warn } from '../contracts/warnings.ts';
import { estimateRobustDeviation } from '../numerics/statistics.ts';
import { computeShipVelocities } from './ship-motion.ts';
import type { Profiles, Survey } from './survey.ts';

/** By default the error velocity may reach so many robust deviations, or so many m/s if more. */
const ERROR_LIMIT = { deviations: 5, speed: 0.05 };

/** Removes the ship's motion from a survey, and screens it. */
export function computeProfiles(survey: Survey, options: CurrentOptions, warn: Warn): Profiles {
  const { bins, ensemble, time, toMiddle, lon, lat, bottomDepth, depth } = survey;
  const { passes, screened } = screenBins(survey, options);
  const [u, v] = [0, 1].map(() => new Float32Array(depth.length).fill(NaN));
  for (const [i, [shipU, shipV]] of computeShipVelocities(survey, options, warn).entries()) {
    for (let at = i * bins; at < (i + 1) * bins; at++) {
      if (!passes[at] || Number.isNaN(shipU + shipV)) continue;
      u[at] = survey.u[at] + shipU;
      v[at] = survey.v[at] + shipV;
    }
  }
  return { bins, ensemble, time, toMiddle, lon, lat, bottomDepth, depth, u, v, screened };
}

/** Screens bins by side lobes, percent good and error velocity. A missing value passes its test. */
function screenBins(
  { bins, depth, u, v, clearFrom, clearTo, percentGood, errorVelocity }: Survey,
  { screen: isWanted, minPercentGood, maxErrorVelocity }: CurrentOptions,
): Pick<Profiles, 'screened'> & { passes: Uint8Array } {
  const passes = new Uint8Array(u.length).map((_, at) =>
    Number(!Number.isNaN(u[at] + v[at] + depth[at])),
  );
  const drop = (fails: (at: number) => boolean): number => {
    let count = 0;
    for (let at = 0; isWanted && at < passes.length; at++) {
      if (!passes[at] || !fails(at)) continue;
      passes[at] = 0;
      count++;
    }
    return count;
  };
  const sideLobes = drop((at) => {
    const i = Math.floor(at / bins);
    return depth[at] < clearFrom[i] || depth[at] > clearTo[i];
  });
  const lowPercentGood = drop((at) => percentGood[at] < minPercentGood);
  const deviation = estimateRobustDeviation(errorVelocity.filter((_, at) => passes[at]));
  const limit = maxErrorVelocity ?? Math.max(ERROR_LIMIT.speed, ERROR_LIMIT.deviations * deviation);
  const largeError = drop((at) => Math.abs(errorVelocity[at]) > limit);
  return {
    passes,
    screened: { sideLobes, percentGood: lowPercentGood, errorVelocity: largeError },
  };
}
