// This file writes PD0 as an instrument and its software would record a known flow.

type Vector = [number, number, number];

interface FixSpec {
  time: number;
  lon: number;
  lat: number;
}

export interface EnsembleSpec {
  number: number;
  /** The time is UTC. */
  time: number;
  /** Each bin, from the transducer on, has the water's relative velocity east, north and up. */
  water: (number[] | undefined)[];
  clockAhead?: number;
  frame?: 'beam' | 'instrument' | 'ship' | 'earth';
  heading?: number;
  pitch?: number;
  roll?: number;
  alignment?: number;
  looksUp?: boolean;
  isConcave?: boolean;
  isLevelled?: boolean;
  allowsThreeBeams?: boolean;
  /** If this is false, the attitude is the ship's, and only VmDas's navigation can give it. */
  hasSensors?: boolean;
  beamAngle?: number;
  binSize?: number;
  firstBin?: number;
  transducerDepth?: number;
  badBeam?: number;
  errorVelocity?: number[];
  percentGood?: number[];
  echo?: number[];
  /** `ship` is the ship's velocity over the ground. */
  bottom?: { range: number; ship: number[] };
  vmdas?: { first: FixSpec; last: FixSpec; ship?: number[]; statedOffset?: number | null };
  /** These further blocks are written unchanged. */
  blocks?: Buffer[];
}

const DAY = 86_400_000;
const radians = (degrees = 0) => (degrees * Math.PI) / 180;
const dot = (a: number[], b: number[]) => a[0] * b[0] + a[1] * b[1] + a[2] * (b[2] ?? 0);
const mix = (a: Vector, b: Vector, angle: number) =>
  a.map((value, i) => Math.cos(angle) * value + Math.sin(angle) * b[i]) as Vector;
/** Rotates two axes in their plane, the first towards the second. */
const rotateAxes = (a: Vector, b: Vector, degrees?: number) => [
  mix(a, b, radians(degrees)),
  mix(b, a, -radians(degrees)),
];

/** Computes the recorded axes in earth coordinates, by rotating the instrument step by step. */
function computeAxes(spec: EnsembleSpec): Vector[] {
  const { frame = 'earth', alignment = 0, hasSensors = true, isLevelled = true } = spec;
  let [x, y, z]: Vector[] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  if (frame === 'earth') return [x, y, z];
  [y, x] = rotateAxes(y, x, spec.heading);
  if (frame === 'ship' && isLevelled) return [x, y, z];
  if (hasSensors) [y, x] = rotateAxes(y, x, alignment);
  [y, z] = rotateAxes(y, z, spec.pitch);
  [z, x] = rotateAxes(z, x, spec.roll);
  if (!hasSensors) [y, x] = rotateAxes(y, x, alignment);
  if (frame === 'ship') [y, x] = rotateAxes(y, x, -alignment);
  else if (spec.looksUp) [z, x] = rotateAxes(z, x, 180);
  return [x, y, z];
}

/** Returns the four values that the instrument stores for a velocity in earth coordinates. */
function encodeVelocity(spec: EnsembleSpec, velocity: number[] | undefined, error = 0) {
  if (!velocity) return Array<number>(4).fill(-32_768);
  const own = computeAxes(spec).map((axis) => dot(axis, velocity));
  const slant = radians(spec.beamAngle ?? 30);
  const [out, down] = [(spec.isConcave ? -1 : 1) * Math.sin(slant), -Math.cos(slant)];
  const beams = [
    [-out, 0, down],
    [out, 0, down],
    [0, out, down],
    [0, -out, down],
  ];
  // Along a beam, motion towards the transducer counts as positive.
  const values = spec.frame === 'beam' ? beams.map((beam) => -dot(beam, own)) : [...own, error];
  return values.map((value, i) => (i === spec.badBeam ? -32_768 : Math.round(1000 * value)));
}

export function block(id: number, length: number) {
  const bytes = Buffer.alloc(length);
  bytes.writeUInt16LE(id);
  return bytes;
}

function fixedLeader(spec: EnsembleSpec) {
  const { frame = 'earth', beamAngle = 30, binSize = 4, isLevelled = true } = spec;
  const bytes = block(0, 59);
  bytes[4] = (spec.looksUp ? 0x80 : 0) | (spec.isConcave ? 0 : 0x08);
  bytes[5] = [15, 20, 30].indexOf(beamAngle) & 3;
  bytes.set([4, spec.water.length, 1], 8);
  bytes.writeUInt16LE(100 * binSize, 12);
  bytes[25] =
    (['beam', 'instrument', 'ship', 'earth'].indexOf(frame) << 3) |
    (isLevelled ? 4 : 0) |
    (spec.allowsThreeBeams ? 2 : 0);
  bytes.writeInt16LE(Math.round(100 * (spec.alignment ?? 0)), 26);
  bytes[30] = spec.hasSensors === false ? 0x41 : 0x7d;
  bytes.writeUInt16LE(100 * (spec.firstBin ?? 6), 32);
  bytes.writeUInt16LE(100 * binSize, 34);
  bytes[58] = beamAngle;
  return bytes;
}

function variableLeader(spec: EnsembleSpec) {
  const bytes = block(0x80, 65);
  const clock = new Date(spec.time + (spec.clockAhead ?? 0))
    .toISOString()
    .match(/\d+/g)!
    .map(Number);
  bytes.writeUInt16LE(spec.number & 0xffff, 2);
  bytes.set([clock[0] % 100, ...clock.slice(1, 6), clock[6] / 10, spec.number >> 16], 4);
  bytes.writeUInt16LE(10 * (spec.transducerDepth ?? 2), 16);
  if (spec.hasSensors === false) return bytes;
  const pendulum = Math.atan(Math.tan(radians(spec.pitch)) / Math.cos(radians(spec.roll)));
  bytes.writeUInt16LE(Math.round(100 * (spec.heading ?? 0)), 18);
  bytes.writeInt16LE(Math.round((18_000 * pendulum) / Math.PI), 20);
  bytes.writeInt16LE(Math.round(100 * (spec.roll ?? 0)), 22);
  return bytes;
}

function profile(id: number, values: Int16Array | Uint8Array) {
  return Buffer.concat([block(id, 2), Buffer.from(values.buffer)]);
}

function bottomTrack(spec: EnsembleSpec) {
  const { range, ship } = spec.bottom!;
  const bytes = block(0x600, 81);
  encodeVelocity(spec, [-ship[0], -ship[1], 0]).forEach((value, beam) => {
    bytes.writeUInt16LE((100 * range) & 0xffff, 16 + 2 * beam);
    bytes.writeInt16LE(value, 24 + 2 * beam);
    bytes[77 + beam] = (100 * range) >> 16;
  });
  return bytes;
}

function vmdasNavigation(spec: EnsembleSpec) {
  const { first, last, ship, statedOffset = spec.clockAhead ?? 0 } = spec.vmdas!;
  const bytes = block(0x2000, 92);
  const writeAngle = (degrees: number, at: number) =>
    bytes.writeUInt16LE(Math.round((degrees / 180) * 2 ** 15) & 0xffff, at);
  const local = new Date(spec.time + (spec.clockAhead ?? 0));
  bytes.set([local.getUTCDate(), local.getUTCMonth() + 1], 2);
  bytes.writeUInt16LE(local.getUTCFullYear(), 4);
  bytes.writeInt32LE(statedOffset ?? 0, 10);
  for (const [{ time, lon, lat }, timeOffset, at] of [
    [first, 6, 14] as const,
    [last, 22, 26] as const,
  ]) {
    bytes.writeUInt32LE(10 * (time % DAY), timeOffset);
    bytes.writeInt32LE(Math.round((lat / 180) * 2 ** 31), at);
    bytes.writeInt32LE(Math.round((lon / 180) * 2 ** 31) | 0, at + 4);
  }
  if (ship) {
    bytes.writeInt16LE(Math.round(1000 * Math.hypot(ship[0], ship[1])), 40);
    writeAngle((180 * Math.atan2(ship[0], ship[1])) / Math.PI, 42);
  }
  [spec.pitch, spec.roll, spec.heading].forEach((angle = 0, i) => writeAngle(angle, 62 + 2 * i));
  const attitude = spec.hasSensors === false ? 0x180 : 0;
  bytes.writeUInt16LE(3 | (ship ? 0x40 : 0) | attitude | (statedOffset === null ? 0 : 0x400), 46);
  return bytes;
}

/** Joins blocks into one record, with a header before them and a checksum after. */
function record(blocks: Buffer[]) {
  const header = block(0x7f7f, 6 + 2 * blocks.length);
  let length = header.length;
  blocks.forEach((each, i) => {
    header.writeUInt16LE(length, 6 + 2 * i);
    length += each.length;
  });
  header.writeUInt16LE(length + 2, 2);
  header[5] = blocks.length;
  return updateChecksum(Buffer.concat([header, ...blocks, Buffer.alloc(4)]));
}

/** Makes the checksum of one ensemble right, in place. */
export function updateChecksum(bytes: Buffer) {
  const sum = bytes.subarray(0, -2).reduce((total, byte) => total + byte, 0);
  bytes.writeUInt16LE(sum & 0xffff, bytes.length - 2);
  return bytes;
}

export function pd0Ensemble(spec: EnsembleSpec) {
  const { water, errorVelocity, percentGood, echo } = spec;
  const velocities = water.flatMap((each, bin) => encodeVelocity(spec, each, errorVelocity?.[bin]));
  const goods = water.flatMap((_, bin) => {
    const good = percentGood?.[bin] ?? 100;
    return spec.frame === 'beam'
      ? [100, good, 100, 100]
      : [good >> 1, 0, 100 - good, good - (good >> 1)];
  });
  const echoes = water.flatMap((_, bin) => Array<number>(4).fill(echo?.[bin] ?? 100));
  return record([
    fixedLeader(spec),
    variableLeader(spec),
    profile(0x100, Int16Array.from(velocities)),
    profile(0x300, Uint8Array.from(echoes)),
    profile(0x400, Uint8Array.from(goods)),
    ...(spec.bottom ? [bottomTrack(spec)] : []),
    ...(spec.vmdas ? [vmdasNavigation(spec)] : []),
    ...(spec.blocks ?? []),
  ]);
}

export const pd0 = (specs: EnsembleSpec[]) => Buffer.concat(specs.map(pd0Ensemble));
