import { median, quantile } from '../../numerics/statistics.ts';
import type { Range } from '../editing/fixes.ts';
import type { CartesianTrack } from './cartesian-track.ts';
import { ADRIFT, findRanges, GAP } from './segments.ts';
import { flagShipTransits, type TrackLegs } from './ship-transits.ts';

/** Speeds are measured over the shortest interval (s) that keeps their noise under `noise` m/s. */
const SPEED_INTERVAL = { least: 15, most: 240, noise: 0.1 };
/**
 * A slow segment beside a transit is a ship on station if it lasts under this share of the longest
 * drift, and is either brief or unlike that drift. Only a very rough one may last longer.
 */
const STATION = { share: 0.1, seconds: 6 * 3600, roughSeconds: 24 * 3600, fixes: 10 };
/** A ship that tows an instrument moves at least this fast, in m/s. */
const MIN_TOWING_SPEED = 0.8;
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
  const coarse = path.select(nodes);
  const legs = {
    path: coarse,
    speeds: coarse.listSteps().map((step, leg) => coarse.metres(leg, leg + 1) / step),
    breaks: Uint8Array.from(nodes.subarray(0, -1), (node) => breaks[node]),
  };
  const flags = flagCoarseLegs(legs, maxSpeed);
  const [isAboard, speeds] = [new Uint8Array(breaks.length), new Float64Array(breaks.length)];
  flags.forEach((flag, k) => {
    isAboard.fill(flag, nodes[k], nodes[k + 1]);
    speeds.fill(legs.speeds[k], nodes[k], nodes[k + 1]);
  });
  // A transit starts or ends at the sharpest corner within the two coarse legs around the change.
  for (let k = 1; k < flags.length; k++) {
    if (flags[k] === flags[k - 1] || legs.breaks[k] || legs.breaks[k - 1]) continue;
    const [first, last] = [nodes[k - 1], nodes[k + 1]];
    let corner = nodes[k];
    for (let i = first + 1; i < last; i++)
      if (path.measureResidual(first, i, last) > path.measureResidual(first, corner, last))
        corner = i;
    isAboard.fill(flags[k], corner, nodes[k]).fill(flags[k - 1], nodes[k], corner);
  }
  return { isAboard, speeds };
}

/** Picks the fixes that end the coarse legs. No coarse leg runs into a gap or a grounding. */
function subsampleTrack(path: CartesianTrack, breaks: Uint8Array): Int32Array {
  const { seconds, length } = path;
  const step = median(path.listSteps());
  const estimateNoise = (interval: number): number => {
    const lag = Math.ceil(interval / step);
    const samples = new Float64Array(Math.max(0, Math.min(2000, length - 2 * lag)));
    const spacing = (length - 2 * lag) / samples.length;
    const measureResidual = (i: number): number => path.measureResidual(i, i + lag, i + 2 * lag);
    return median(samples.map((_, k) => measureResidual(Math.floor(k * spacing)))) / (lag * step);
  };
  let interval = SPEED_INTERVAL.least;
  while (interval < SPEED_INTERVAL.most && estimateNoise(interval) > SPEED_INTERVAL.noise)
    interval *= 2;
  interval = Math.max(0.8 * interval, step / 3);

  const nodes: number[] = [];
  for (let i = 0, lastEdge = 0; i < length; i++) {
    const isEdge = breaks[i] !== breaks[i - 1] || breaks[i] === GAP;
    const last = nodes.at(-1) ?? 0;
    const isDue = seconds[i] - seconds[last] >= interval;
    if (isEdge && !isDue && last > lastEdge) nodes.pop();
    if (isEdge || isDue) nodes.push(i);
    if (isEdge) lastEdge = i;
  }
  return Int32Array.from(nodes);
}

function flagCoarseLegs(legs: TrackLegs, maxSpeed: number | undefined): Uint8Array {
  const { speeds, breaks } = legs;
  const isAboard =
    maxSpeed === undefined
      ? flagShipTransits(legs)
      : Uint8Array.from(speeds, (speed) => Number(speed > maxSpeed));
  if (!isAboard.includes(1)) return isAboard;
  const findDrifts = (): Range[] =>
    findRanges(speeds.length, (leg) => !isAboard[leg] && breaks[leg] === ADRIFT);
  flagShipStations(legs, findDrifts(), isAboard);
  for (const drift of findDrifts()) flagManoeuvres(legs, drift, isAboard);
  return isAboard;
}

/** A ship also lies still, in port or on station, but more briefly and roughly than a drifter. */
function flagShipStations(
  { path, speeds }: TrackLegs,
  drifts: Range[],
  isAboard: Uint8Array,
): void {
  const measureSeconds = ({ from, to }: Range): number => path.measureSeconds({ from, to: to + 1 });
  const residuals = path.listResiduals();
  const measureRoughness = ({ from, to }: Range): number => median(residuals.subarray(from, to));
  if (drifts.length === 0) return;
  const longest = drifts.reduce((a, b) => (measureSeconds(a) >= measureSeconds(b) ? a : b));
  const [longestSeconds, usualRoughness] = [
    measureSeconds(longest),
    Math.max(2, measureRoughness(longest)),
  ];
  const longestSpeeds = speeds.subarray(longest.from, longest.to + 1);
  const tooFast = Math.max(MIN_TOWING_SPEED, 2 * quantile(longestSpeeds, 0.9));
  const stations = drifts.filter((drift) => {
    const { from, to } = drift;
    if (drift === longest || !(isAboard[from - 1] || isAboard[to + 1])) return false;
    const seconds = measureSeconds(drift);
    const isShort = seconds < STATION.share * longestSeconds;
    // A single fast leg is a position jump, and no sign of a ship.
    if (!(isAboard[from - 1] && isAboard[from - 2]) && !(isAboard[to + 1] && isAboard[to + 2]))
      return isShort && to - from < STATION.fixes;
    if (to - from < 2 || (isShort && seconds < STATION.seconds)) return true;
    const roughness = measureRoughness(drift) / usualRoughness;
    if (isShort && (roughness > 2.5 || median(speeds.subarray(from, to + 1)) > tooFast))
      return true;
    return seconds < STATION.roughSeconds && roughness > 4;
  });
  for (const { from, to } of stations) isAboard.fill(1, from, to + 1);
}

/** A ship slows before it deploys a drifter. Those legs are still faster than the nearby drift. */
function flagManoeuvres({ path, speeds }: TrackLegs, drift: Range, isAboard: Uint8Array): void {
  const legCount = drift.to - drift.from + 1;
  const step = path.measureSeconds({ from: drift.from, to: drift.to + 1 }) / legCount;
  const count = Math.min(legCount, Math.max(24, Math.ceil(STATION.roughSeconds / step)));
  const maxPauseLegs = Math.max(1, Math.min(count / 10, MANOEUVRE_SECONDS / step));
  for (const direction of [1, -1]) {
    const edge = direction > 0 ? drift.from : drift.to;
    if (!isAboard[edge - direction] || !isAboard[edge - 2 * direction]) continue;
    const near =
      direction > 0
        ? speeds.subarray(edge, edge + count)
        : speeds.subarray(edge - count + 1, edge + 1);
    const ceiling = 1.6 * quantile(near, 0.8) + 0.15;
    let last = -1;
    for (let k = 0; k < count / 4 && k - last <= maxPauseLegs + 1; k++)
      if (speeds[edge + direction * k] > ceiling) last = k;
    // The last such leg may be partly adrift, but it still ends at a good fix.
    for (let k = 0; k <= last; k++) isAboard[edge + direction * k] = 1;
  }
}
