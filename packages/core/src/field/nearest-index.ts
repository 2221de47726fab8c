/** Finds the first of the values nearest to `target`. It returns −1 if all are NaN. */
export function findNearestIndex(values: ArrayLike<number>, target: number): number {
  let [nearest, least] = [-1, Infinity];
  for (let i = 0; i < values.length; i++) {
    const distance = Math.abs(values[i] - target);
    if (distance < least) [nearest, least] = [i, distance];
  }
  return nearest;
}
