import { parseNavigation, type Navigation } from './navigation.ts';
import type { Block } from './records.ts';

/** Every profile has this many values for each bin, whatever the coordinates. */
export const BEAMS = 4;

const FRAMES = ['beam', 'instrument', 'ship', 'earth'] as const;

/** The fixed leader holds the instrument's settings. Lengths are in metres, and angles in degrees. */
export interface FixedLeader {
  bins: number;
  binSize: number;
  /** This is the distance from the transducer to the centre of the first bin. */
  firstBin: number;
  pulseLength: number;
  /** This is the time from the first ping of an ensemble to the last, in milliseconds. */
  pingSpan: number;
  /** The angle is measured from the vertical. */
  beamAngle: number;
  isConvex: boolean;
  looksUp: boolean;
  /** The velocities are in these coordinates. */
  frame: (typeof FRAMES)[number];
  /** This is true if ship coordinates have been corrected for the pitch and the roll. */
  isLevelled: boolean;
  allowsThreeBeams: boolean;
  /** This is the angle of beam 3, clockwise from the axis that the heading describes. */
  alignment: number;
  hasHeadingSensor: boolean;
  hasPitchSensor: boolean;
}

/** This is one ensemble as it was recorded. Velocities are in m/s, with NaN where they are marked bad. */
export interface Ensemble {
  setup: FixedLeader;
  number: number;
  /** This is the time by the recording clock, in milliseconds since 1970. */
  clock: number;
  transducerDepth: number;
  /** The heading includes the instrument's declination, but not its alignment. */
  heading: number;
  pitch: number;
  roll: number;
  /** There are `BEAMS` values for each bin, and the nearest bin comes first. */
  velocity: Float64Array;
  echo: Uint8Array | undefined;
  percentGood: Uint8Array | undefined;
  /** This is the bottom's velocity relative to the instrument, and each beam's vertical range to it. */
  bottom: { velocity: Float64Array; ranges: number[] } | undefined;
  navigation: Navigation;
}

const ID = { fixed: 0, variable: 0x80, velocity: 0x100, echo: 0x300, good: 0x400, bottom: 0x600 };
const BAD_VELOCITY = -32_768;

/** Returns undefined if the leaders or the velocities are absent, too short or impossible. */
export function parseEnsemble(blocks: Block[]): Ensemble | undefined {
  const find = (id: number, length: number): Block | undefined =>
    blocks.find((block) => block.readUInt16LE(0) === id && block.length >= length);
  const [fixed, leader] = [find(ID.fixed, 36), find(ID.variable, 24)];
  if (!fixed || !leader) return undefined;
  const setup = parseFixedLeader(fixed);
  const clock = parseClock(leader);
  const values = BEAMS * setup.bins;
  const velocity = find(ID.velocity, 2 + 2 * values);
  if (!velocity || !(values * setup.binSize > 0) || Number.isNaN(clock)) return undefined;
  const bottom = find(ID.bottom, 32);
  return {
    setup,
    number: leader.readUInt16LE(2) + 65_536 * leader[11],
    clock,
    transducerDepth: leader.readUInt16LE(16) / 10,
    heading: leader.readUInt16LE(18) / 100,
    pitch: leader.readInt16LE(20) / 100,
    roll: leader.readInt16LE(22) / 100,
    velocity: readVelocities(velocity, 2, values),
    echo: find(ID.echo, 2 + values)?.subarray(2),
    percentGood: find(ID.good, 2 + values)?.subarray(2),
    bottom: bottom && {
      velocity: readVelocities(bottom, 24, BEAMS),
      ranges: readBottomRanges(bottom),
    },
    navigation: parseNavigation(blocks),
  };
}

function parseFixedLeader(fixed: Block): FixedLeader {
  const [head, coordinates, sensors] = [fixed[4], fixed[25], fixed[30]];
  const pingMs = 60_000 * fixed[22] + 1000 * fixed[23] + 10 * fixed[24];
  return {
    bins: fixed[9],
    binSize: fixed.readUInt16LE(12) / 100,
    firstBin: fixed.readUInt16LE(32) / 100,
    pulseLength: fixed.readUInt16LE(34) / 100,
    pingSpan: Math.max(0, fixed.readUInt16LE(10) - 1) * pingMs,
    beamAngle: [15, 20, 30].at(fixed[5] & 3) ?? fixed.at(58) ?? NaN,
    isConvex: (head & 0x08) > 0,
    looksUp: (head & 0x80) > 0,
    frame: FRAMES[(coordinates >> 3) & 3],
    isLevelled: (coordinates & 0x04) > 0,
    allowsThreeBeams: (coordinates & 0x02) > 0,
    alignment: fixed.readInt16LE(26) / 100,
    hasHeadingSensor: (sensors & 0x10) > 0,
    hasPitchSensor: (sensors & 0x08) > 0,
  };
}

/**
 * A later field repeats the time with its century. It is not used: VmDas puts its computer's time
 * into this one alone, and measures its offset from UTC against that.
 */
function parseClock(leader: Block): number {
  const [year, month, day, hour, minute, second, hundredths] = leader.subarray(4, 11);
  const date = new Date(Date.UTC(year + (year < 80 ? 2000 : 1900), month - 1, day));
  if (date.getUTCMonth() !== month - 1 || hour > 23 || minute > 59 || second > 60) return NaN;
  return date.getTime() + 1000 * (3600 * hour + 60 * minute + second) + 10 * hundredths;
}

function readVelocities(block: Block, offset: number, count: number): Float64Array {
  const velocities = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    const stored = block.readInt16LE(offset + 2 * i);
    velocities[i] = stored === BAD_VELOCITY ? NaN : stored / 1000;
  }
  return velocities;
}

/**
 * Returns the ranges, in metres, of the beams that found the bottom. Past 655 m, a third byte comes
 * at the end of the block.
 */
const readBottomRanges = (bottom: Block): number[] =>
  [0, 1, 2, 3]
    .map((beam) => bottom.readUInt16LE(16 + 2 * beam) + 65_536 * (bottom.at(77 + beam) ?? 0))
    .filter((centimetres) => centimetres > 0)
    .map((centimetres) => centimetres / 100);
