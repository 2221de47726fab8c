import { locateErrors } from '../numerics/failures.ts';
import type { Model } from './model.ts';
import { Prior } from './prior.ts';

/**
 * Cuts at 0 each prior that reaches below it, where `isPositive` says that a parameter cannot. No
 * covariance exists there, so the posterior stays the same, and the search does not step outside.
 */
export function withPositivePriors<T>(
  model: Model<T>,
  isPositive: (path: string) => boolean,
): Model<T> {
  const changes = model.parameters.flatMap(({ path, paths, prior }) => {
    if (prior.limits[0] >= 0 || !paths.some(isPositive)) return [];
    const cut = locateErrors(path, () => new Prior({ ...prior.toJSON(), lower_limit: 0 }));
    return paths.map((place) => [place, cut] as const);
  });
  return model.with(Object.fromEntries(changes));
}
