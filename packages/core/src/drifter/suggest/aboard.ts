import { medianOf, quantileOf } from '../statistics.ts';
import type { Range } from '../workbench/fixes.ts';
import { rangesWhere, type Path } from './path.ts';

/** In m/s. Few currents pass the first, and none that a drifter meets passes the second. */
const FASTEST = [3, 5];
/** A ship under way makes at least this, and a tow this, in m/s. */
const SLOWEST = { ship: 1.5, tow: 1 };
/** A ship gets under way within this many seconds, in which no tide gains more than so many m/s. */
const ONSET = { seconds: 900, gain: 0.7 };
/** A slow spell between passages is a ship on station, if it is under this share of the longest drift and so many seconds. */
const STATION = { share: 0.1, seconds: 6 * 3600, roughSeconds: 24 * 3600, fixes: 10 };

export interface Voyage {
  path: Path;
  /** For each leg, from a fix to the next. */
  speeds: Float64Array;
  /** 1 for each leg that is a gap, and 2 for each within a spell aground. */
  breaks: Uint8Array;
}

/** The speed on each leg, measured over as much time as it takes to outgrow the scatter of the fixes. */
export function speedsOf(path: Path, scatter: number): Float64Array {
  const { seconds, length } = path;
  const half = 4 * scatter;
  let [first, last] = [0, 0];
  return path.steps().map((step, i) => {
    const middle = seconds[i] + step / 2;
    while (first < i && seconds[first + 1] <= middle - half) first++;
    while (last <= i || (last < length - 1 && seconds[last] < middle + half)) last++;
    return path.metres(first, last) / (seconds[last] - seconds[first]);
  });
}

/**
 * 1 for each leg aboard a ship. Speed alone does not tell, since a tidal race outruns a slow boat.
 * But water gains its speed gradually, and a ship at once.
 */
export function legsAboard(voyage: Voyage, maxSpeed: number | undefined): Uint8Array {
  const { speeds, breaks } = voyage;
  const isAboard =
    maxSpeed === undefined
      ? passagesOf(voyage)
      : Uint8Array.from(speeds, (speed) => Number(speed > maxSpeed));
  if (!isAboard.includes(1)) return isAboard;
  const driftsOf = (): Range[] =>
    rangesWhere(speeds.length, (leg) => !isAboard[leg] && !breaks[leg]);
  addStations(voyage, driftsOf(), isAboard);
  for (const drift of driftsOf()) addManoeuvres(voyage, drift, isAboard);
  return isAboard;
}

function passagesOf({ path, speeds, breaks }: Voyage): Uint8Array {
  const isAboard = new Uint8Array(speeds.length);
  const moving = speeds.filter((_, leg) => !breaks[leg]);
  if (moving.length === 0) return isAboard;
  const usual =
    1.6 *
      quantileOf(
        moving.filter((speed) => speed < FASTEST[0]),
        0.25,
      ) || 0;
  const fastest = Math.min(FASTEST[1], Math.max(FASTEST[0], 2 * quantileOf(moving, 0.9)));
  const reach = Math.max(2, Math.round(ONSET.seconds / medianOf(path.steps())));
  const gains = moving
    .subarray(reach + 1)
    .map((speed, i) =>
      Math.max(speed, moving[i]) < FASTEST[0] ? Math.abs(speed - moving[i]) : NaN,
    );
  const gain = Math.max(
    ONSET.gain,
    3 *
      quantileOf(
        gains.filter((each) => each >= 0),
        0.7,
      ) || 0,
  );

  const onsetAt = (edge: number, way: number, count: number): 'sudden' | 'gradual' | 'unseen' => {
    const side = (start: number, step: number, most: number): number[] => {
      const found: number[] = [];
      for (let leg = start; found.length < most && breaks[leg] === 0; leg += step)
        found.push(speeds[leg]);
      return found;
    };
    const inside = quantileOf(side(edge, -way, Math.min(reach, count)), reach > 3 ? 0.75 : 1);
    const beyond = side(edge + way, way, Math.min(reach, Math.max(2, 2 * count)));
    // A drifter too can stop at once, on a beach.
    if (beyond.length < 2)
      return breaks.includes(2, edge + way) &&
        breaks[edge + way * (1 + beyond.length)] === 2 &&
        inside > 2.2
        ? 'sudden'
        : 'unseen';
    const outside = quantileOf(beyond, reach > 3 ? 0.25 : 0);
    return inside - outside > gain && inside > 1.5 * outside ? 'sudden' : 'gradual';
  };

  for (
    let level = Math.min(1.8, Math.max(0.8, 2 * usual));
    level < 1.3 * FASTEST[1];
    level *= 1.3
  ) {
    const floor = Math.min(level, FASTEST[1]);
    for (const { from, to } of rangesWhere(
      speeds.length,
      (leg) => speeds[leg] > floor && breaks[leg] === 0,
    )) {
      if (!isAboard.subarray(from, to + 1).includes(0)) continue;
      const count = to - from + 1;
      const pace = medianOf(speeds.subarray(from, to + 1));
      const onsets = [onsetAt(from, -1, count), onsetAt(to, 1, count)];
      const [sudden, gradual] = ['sudden', 'gradual'].map(
        (kind) => onsets.filter((each) => each === kind).length,
      );
      const isShip = sudden > 0 && gradual === 0 && pace > Math.max(SLOWEST.ship, 2 * usual);
      const isTow = sudden === 2 && count > 2 && pace > Math.max(SLOWEST.tow, 6 * usual);
      const isTooFast = floor >= FASTEST[1] || (floor >= fastest && (gradual < 2 || reach < 3));
      if (isShip || isTow || isTooFast) isAboard.fill(1, from, to + 1);
    }
  }
  return speeds.reduce(
    (flags, speed, leg) => (speed > FASTEST[1] ? flags.fill(1, leg, leg + 1) : flags),
    isAboard,
  );
}

/** A ship also lies still, in port or on station, for much less time than a drifter drifts, and less smoothly. */
function addStations({ path }: Voyage, drifts: Range[], isAboard: Uint8Array): void {
  const secondsOf = ({ from, to }: Range): number => path.secondsOf({ from, to: to + 1 });
  const wobbles = path.wobbles();
  const roughnessOf = ({ from, to }: Range): number => medianOf(wobbles.subarray(from, to));
  const longest = drifts.reduce<Range | undefined>(
    (a, b) => (a && secondsOf(a) >= secondsOf(b) ? a : b),
    undefined,
  );
  if (!longest) return;
  const [longestSeconds, usualRoughness] = [secondsOf(longest), Math.max(2, roughnessOf(longest))];
  const stations = drifts.filter((drift) => {
    const { from, to } = drift;
    if (drift === longest || !(isAboard[from - 1] || isAboard[to + 1])) return false;
    const seconds = secondsOf(drift);
    const isShort = seconds < STATION.share * longestSeconds;
    // A single fast leg is a leap of the receiver, and no sign of a ship.
    if (!(isAboard[from - 1] && isAboard[from - 2]) && !(isAboard[to + 1] && isAboard[to + 2]))
      return isShort && to - from < STATION.fixes;
    if (to - from < 2 || (isShort && seconds < STATION.seconds)) return true;
    return (
      seconds < Math.min(STATION.roughSeconds, longestSeconds) &&
      roughnessOf(drift) > 4 * usualRoughness
    );
  });
  for (const { from, to } of stations) isAboard.fill(1, from, to + 1);
}

/** A ship slows down before it lets a drifter go. Such legs are faster than any of the drift near them. */
function addManoeuvres({ path, speeds }: Voyage, drift: Range, isAboard: Uint8Array): void {
  const step = path.secondsOf({ from: drift.from, to: drift.to + 1 }) / (drift.to - drift.from + 1);
  const count = Math.min(
    drift.to - drift.from + 1,
    Math.max(24, Math.ceil(STATION.roughSeconds / step)),
  );
  const patience = Math.max(1, Math.min(count / 10, ONSET.seconds / step));
  for (const [edge, way] of [
    [drift.from, 1],
    [drift.to, -1],
  ]) {
    if (!isAboard[edge - way] || !isAboard[edge - 2 * way]) continue;
    const near =
      way > 0 ? speeds.subarray(edge, edge + count) : speeds.subarray(edge - count + 1, edge + 1);
    const ceiling = 1.6 * quantileOf(near, 0.8) + 0.15;
    let last = -1;
    for (let k = 0; k < count / 4 && k - last <= patience + 1; k++)
      if (speeds[edge + way * k] > ceiling) last = k;
    // The last such leg may be partly adrift, and so ends at a good fix all the same.
    for (let k = 0; k <= last; k++) isAboard[edge + way * k] = 1;
  }
}
