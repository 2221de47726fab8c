import { median } from '../../numerics/statistics.ts';
import type { CartesianTrack } from './cartesian-track.ts';
import { findRanges } from './segments.ts';

/** The usual residual is estimated in blocks of this many fixes. */
const BLOCK = 48;
/** No receiver is assumed to be more precise than this. */
const MIN_NOISE_METRES = 3;
/** A long step may bend by this, in m/s². It is half the acceleration of a 0.7 m/s tidal current. */
const BENDING = 5e-5;
/** Spikes are looked for only near a fix whose residual is this many times the usual. */
const SUSPECT_RESIDUAL = 5;
const LONGEST_BURST = 6;
/** These are the costs of dropping a fix and each further one. A spike needs about 8 residuals. */
const COST = { first: 11, further: 4 };

/**
 * Flags the fixes whose removal leaves the smoothest track. Each three kept fixes in a row cost the
 * logarithm of the middle one's residual. So a real turn, which costs once, is kept, and a jump
 * away and back, which costs three times, is dropped.
 */
export function flagSpikes(path: CartesianTrack, resolution: number): Uint8Array {
  const { length, seconds } = path;
  const isDropped = new Uint8Array(length);
  if (length < 6) return isDropped;
  const steps = path.listSteps();
  const residuals = path.listResiduals();
  const usualResidual = computeBlockMedians(residuals).map((each) =>
    Math.max(each, resolution, MIN_NOISE_METRES),
  );
  const usualSpan = computeBlockMedians(residuals.map((_, i) => steps[i] * steps[i + 1]));
  const normaliseResidual = (before: number, i: number, after: number): number => {
    const block = Math.floor(i / BLOCK);
    const span = (seconds[i] - seconds[before]) * (seconds[after] - seconds[i]);
    const bending = Math.min(BENDING, usualResidual[block] / usualSpan[block]);
    return (
      path.measureResidual(before, i, after) /
      (usualResidual[block] + bending * Math.max(0, span - usualSpan[block]))
    );
  };

  const isNear = new Uint8Array(length);
  for (let i = 1; i < length - 1; i++) {
    if (normaliseResidual(i - 1, i, i + 1) > SUSPECT_RESIDUAL)
      isNear.fill(1, Math.max(0, i - LONGEST_BURST - 2), i + LONGEST_BURST + 3);
  }
  const bendCost = (before: number, i: number, after: number): number =>
    1.5 * Math.log1p(normaliseResidual(before, i, after) ** 2 / 2);
  for (const { from, to } of findRanges(length, (i) => isNear[i] === 1)) {
    isDropped.fill(1, from, to + 1);
    for (const i of findSmoothestFixes(from, to, length, bendCost)) isDropped[i] = 0;
  }
  return isDropped;
}

/** Each block takes the greatest median of itself and its neighbours, to allow a change of speed. */
function computeBlockMedians(values: Float64Array): Float64Array {
  const own = new Float64Array(Math.ceil((values.length + 2) / BLOCK)).map((_, block) => {
    const start = Math.max(0, Math.min(block * BLOCK, values.length - BLOCK));
    return median(values.subarray(start, start + BLOCK));
  });
  return own.map((_, block) => Math.max(...own.subarray(Math.max(0, block - 1), block + 2)));
}

const dropCost = (count: number): number =>
  count > 0 ? COST.first + COST.further * (count - 1) : 0;

/** Finds the cheapest fixes to keep, by dynamic programming over the last two that were kept. */
function findSmoothestFixes(
  from: number,
  to: number,
  length: number,
  bendCost: (before: number, i: number, after: number) => number,
): number[] {
  const REACH = LONGEST_BURST + 1;
  const indexState = (i: number, back: number): number => (i - from) * REACH + back - 1;
  const costs = new Float64Array((to - from + 1) * REACH).fill(Infinity);
  const earlier = new Uint8Array(costs.length);
  // A fix at an end of the track bends it only once, and so must be cheaper to drop.
  const endCost = (count: number, isEnd: boolean): number =>
    count === 0 ? 0 : isEnd && count < 4 ? dropCost(count) / 2 : Infinity;
  let best = { cost: Infinity, i: to, back: 1 };
  for (let i = from + 1; i <= to; i++) {
    for (let back = 1; back <= REACH && i - back >= from; back++) {
      const [state, last] = [indexState(i, back), i - back];
      let least = endCost(last - from, from === 0);
      for (let further = 1; further <= REACH && last - further >= from; further++) {
        const before = costs[indexState(last, further)];
        if (before >= least) continue;
        const cost = before + bendCost(last - further, last, i);
        if (cost < least) [least, earlier[state]] = [cost, further];
      }
      costs[state] = least + dropCost(back - 1);
      const cost = costs[state] + endCost(to - i, to === length - 1);
      if (cost < best.cost) best = { cost, i, back };
    }
  }
  const kept = [best.i];
  for (let { i, back } = best; back > 0;) {
    [i, back] = [i - back, earlier[indexState(i, back)]];
    kept.push(i);
  }
  return kept;
}
