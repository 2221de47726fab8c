import { median, quantile } from '../../numerics/statistics.ts';
import type { Range } from '../editing/fixes.ts';
import { ADRIFT, GAP, flagShipTransits, type TrackLegs } from './ship-transits.ts';
import { findRanges, type CartesianTrack } from './cartesian-track.ts';

/** Speeds are measured over the shortest interval (s) that keeps their noise under `noise` m/s. */
const SPEED_INTERVAL = { least: 15, most: 240, noise: 0.1 };
/**
 * A slow segment beside a transit is a ship on station if it lasts under this share of the longest
 * drift, and is either brief or unlike that drift. Only a very rough one may last longer.
 */
const STATION = { share: 0.1, seconds: 6 * 3600, roughSeconds: 24 * 3600, fixes: 10 };
/** A ship that tows an instrument moves at least this fast, in m/s. */
const TOWING = 0.8;
/** A ship that manoeuvres may pause for this long. */
const MANOEUVRE_SECONDS = 900;

/**
 * Flags each leg that is aboard a ship, and gives its speed in m/s. The speed is measured over
 * enough fixes to rise above their noise.
 */
export function flagLegsAboard(
  path: CartesianTrack,
  breaks: Uint8Array,
  maxSpeed: number | undefined,
): { isAboard: Uint8Array; speeds: Float64Array } {
  const nodes = subsampleTrack(path, breaks);
  const coarse = path.at(nodes);
  const voyage = {
    path: coarse,
    speeds: coarse.steps().map((step, leg) => coarse.metres(leg, leg + 1) / step),
    breaks: Uint8Array.from(nodes.subarray(0, -1), (node) => breaks[node]),
  };
  const flags = flagCoarseLegs(voyage, maxSpeed);
  const [isAboard, speeds] = [new Uint8Array(breaks.length), new Float64Array(breaks.length)];
  flags.forEach((flag, k) => {
    isAboard.fill(flag, nodes[k], nodes[k + 1]);
    speeds.fill(voyage.speeds[k], nodes[k], nodes[k + 1]);
  });
  // A transit starts or ends at the sharpest corner within the two coarse legs around the change.
  for (let k = 1; k < flags.length; k++) {
    if (flags[k] === flags[k - 1] || voyage.breaks[k] || voyage.breaks[k - 1]) continue;
    const [first, last] = [nodes[k - 1], nodes[k + 1]];
    let corner = nodes[k];
    for (let i = first + 1; i < last; i++)
      if (path.offCourse(first, i, last) > path.offCourse(first, corner, last)) corner = i;
    isAboard.fill(flags[k], corner, nodes[k]).fill(flags[k - 1], nodes[k], corner);
  }
  return { isAboard, speeds };
}

/** Picks the fixes that end the coarse legs. No coarse leg runs into a gap or a grounding. */
function subsampleTrack(path: CartesianTrack, breaks: Uint8Array): Int32Array {
  const { seconds, length } = path;
  const step = median(path.steps());
  const noiseOver = (stride: number): number => {
    const lag = Math.ceil(stride / step);
    const samples = new Float64Array(Math.max(0, Math.min(2000, length - 2 * lag)));
    const spacing = (length - 2 * lag) / samples.length;
    const wobbleAt = (i: number): number => path.offCourse(i, i + lag, i + 2 * lag);
    return median(samples.map((_, k) => wobbleAt(Math.floor(k * spacing)))) / (lag * step);
  };
  let stride = SPEED_INTERVAL.least;
  while (stride < SPEED_INTERVAL.most && noiseOver(stride) > SPEED_INTERVAL.noise) stride *= 2;
  stride = Math.max(0.8 * stride, step / 3);

  const nodes: number[] = [];
  for (let i = 0, lastEdge = 0; i < length; i++) {
    const isEdge = breaks[i] !== breaks[i - 1] || breaks[i] === GAP;
    const last = nodes.at(-1) ?? 0;
    const isDue = seconds[i] - seconds[last] >= stride;
    if (isEdge && !isDue && last > lastEdge) nodes.pop();
    if (isEdge || isDue) nodes.push(i);
    if (isEdge) lastEdge = i;
  }
  return Int32Array.from(nodes);
}

function flagCoarseLegs(voyage: TrackLegs, maxSpeed: number | undefined): Uint8Array {
  const { speeds, breaks } = voyage;
  const isAboard =
    maxSpeed === undefined
      ? flagShipTransits(voyage)
      : Uint8Array.from(speeds, (speed) => Number(speed > maxSpeed));
  if (!isAboard.includes(1)) return isAboard;
  const driftsOf = (): Range[] =>
    findRanges(speeds.length, (leg) => !isAboard[leg] && breaks[leg] === ADRIFT);
  flagShipStations(voyage, driftsOf(), isAboard);
  for (const drift of driftsOf()) flagManoeuvres(voyage, drift, isAboard);
  return isAboard;
}

/** A ship also lies still, in port or on station, but more briefly and roughly than a drifter. */
function flagShipStations(
  { path, speeds }: TrackLegs,
  drifts: Range[],
  isAboard: Uint8Array,
): void {
  const secondsOf = ({ from, to }: Range): number => path.secondsOf({ from, to: to + 1 });
  const wobbles = path.wobbles();
  const roughnessOf = ({ from, to }: Range): number => median(wobbles.subarray(from, to));
  const longest = drifts.reduce<Range | undefined>(
    (a, b) => (a && secondsOf(a) >= secondsOf(b) ? a : b),
    undefined,
  );
  if (!longest) return;
  const [longestSeconds, usualRoughness] = [secondsOf(longest), Math.max(2, roughnessOf(longest))];
  const tooFast = Math.max(
    TOWING,
    2 * quantile(speeds.subarray(longest.from, longest.to + 1), 0.9),
  );
  const stations = drifts.filter((drift) => {
    const { from, to } = drift;
    if (drift === longest || !(isAboard[from - 1] || isAboard[to + 1])) return false;
    const seconds = secondsOf(drift);
    const isShort = seconds < STATION.share * longestSeconds;
    // A single fast leg is a position jump, and no sign of a ship.
    if (!(isAboard[from - 1] && isAboard[from - 2]) && !(isAboard[to + 1] && isAboard[to + 2]))
      return isShort && to - from < STATION.fixes;
    if (to - from < 2 || (isShort && seconds < STATION.seconds)) return true;
    const roughness = roughnessOf(drift) / usualRoughness;
    if (isShort && (roughness > 2.5 || median(speeds.subarray(from, to + 1)) > tooFast))
      return true;
    return seconds < STATION.roughSeconds && roughness > 4;
  });
  for (const { from, to } of stations) isAboard.fill(1, from, to + 1);
}

/** A ship slows before it deploys a drifter. Those legs are still faster than the nearby drift. */
function flagManoeuvres({ path, speeds }: TrackLegs, drift: Range, isAboard: Uint8Array): void {
  const step = path.secondsOf({ from: drift.from, to: drift.to + 1 }) / (drift.to - drift.from + 1);
  const count = Math.min(
    drift.to - drift.from + 1,
    Math.max(24, Math.ceil(STATION.roughSeconds / step)),
  );
  const patience = Math.max(1, Math.min(count / 10, MANOEUVRE_SECONDS / step));
  for (const [edge, way] of [
    [drift.from, 1],
    [drift.to, -1],
  ]) {
    if (!isAboard[edge - way] || !isAboard[edge - 2 * way]) continue;
    const near =
      way > 0 ? speeds.subarray(edge, edge + count) : speeds.subarray(edge - count + 1, edge + 1);
    const ceiling = 1.6 * quantile(near, 0.8) + 0.15;
    let last = -1;
    for (let k = 0; k < count / 4 && k - last <= patience + 1; k++)
      if (speeds[edge + way * k] > ceiling) last = k;
    // The last such leg may be partly adrift, but it still ends at a good fix.
    for (let k = 0; k <= last; k++) isAboard[edge + way * k] = 1;
  }
}
