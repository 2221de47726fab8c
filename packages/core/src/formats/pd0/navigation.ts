import { RADIANS_PER_DEGREE } from '../../geo/sphere.ts';
import { mean } from '../../numerics/statistics.ts';
import type { Block } from './records.ts';

interface Fix {
  /** This counts milliseconds since midnight UTC. The receiver's date is not recorded. */
  timeOfDay: number;
  lon: number;
  lat: number;
  /** WinRiver records how many milliseconds before the ensemble's time the fix came. */
  age?: number;
}

/** VmDas and WinRiver add these readings of the ship's other instruments to an ensemble. */
export interface Navigation {
  fixes: Fix[];
  /** The recording clock is this many milliseconds ahead of UTC. */
  clockOffset?: number;
  /** This is the ship's velocity over the ground, east and north in m/s. */
  velocity?: [u: number, v: number];
  heading?: number;
  tilt?: { pitch: number; roll: number };
}

const VMDAS = 0x2000;
const WINRIVER = 0x2022;
/** The first WinRiver kept the last sentence of each kind in a block of its own. */
const isSentenceBlock = (id: number): boolean => id >= 0x2100 && id <= 0x2104;

/** These bits of VmDas's flags say which of its fields hold a value. */
const VALID = { position: 1, speed: 2, track: 4, madeGood: 6, tilt: 7, heading: 8, offset: 10 };
const KNOT = 1852 / 3600;

export function parseNavigation(blocks: Block[]): Navigation {
  const vmdas = blocks.find((block) => block.readUInt16LE(0) === VMDAS && block.length >= 68);
  if (vmdas) return parseVmdasBlock(vmdas);
  const readId = (block: Block): number => block.readUInt16LE(0);
  const timed = blocks.filter((block) => readId(block) === WINRIVER && block.length > 14);
  const messages =
    timed.length > 0
      ? timed.map(parseWinRiverBlock)
      : blocks.filter((block) => isSentenceBlock(readId(block))).map(parseNmeaSentence);
  const velocities = messages.flatMap(({ velocity }) => (velocity ? [velocity] : []));
  const average = (axis: number): number => mean(velocities.map((velocity) => velocity[axis]));
  return {
    fixes: messages.flatMap(({ fix }) => (fix && isPossible(fix) ? [fix] : [])),
    velocity: velocities.length > 0 ? [average(0), average(1)] : undefined,
    heading: messages.findLast(({ heading }) => heading !== undefined)?.heading,
  };
}

/** Angles are fractions of a full turn. The block's date is the computer's, and so is not read. */
function parseVmdasBlock(block: Block): Navigation {
  const has = (field: keyof typeof VALID): boolean =>
    ((block.readUInt16LE(46) >> VALID[field]) & 1) > 0;
  const readAngle = (offset: number): number => (block.readInt16LE(offset) * 180) / 2 ** 15;
  const readFix = (time: number, position: number): Fix => ({
    timeOfDay: block.readUInt32LE(time) / 10,
    lat: (block.readInt32LE(position) * 180) / 2 ** 31,
    lon: (block.readInt32LE(position + 4) * 180) / 2 ** 31,
  });
  const readVelocity = (offset: number): [number, number] =>
    resolveEastNorth(block.readInt16LE(offset) / 1000, readAngle(offset + 2));
  const reported = has('speed') && has('track') ? readVelocity(34) : undefined;
  return {
    fixes: has('position') ? [readFix(6, 14), readFix(22, 26)].filter(isPossible) : [],
    clockOffset: has('offset') ? block.readInt32LE(10) : undefined,
    // A mean of speeds is too fast in a turn, so what was made good between the fixes comes first.
    velocity: has('madeGood') ? readVelocity(40) : reported,
    heading: has('heading') ? readAngle(66) : undefined,
    tilt: has('tilt') ? { pitch: readAngle(62), roll: readAngle(64) } : undefined,
  };
}

type Message = Pick<Navigation, 'velocity' | 'heading'> & { fix?: Fix };

/** The block holds a kind, a size and an age in seconds, and then an NMEA sentence, as text or packed. */
function parseWinRiverBlock(block: Block): Message {
  const body = block.subarray(14);
  const message = body[6] === 0 ? parsePackedNmea(body) : parseNmeaSentence(body);
  const age = 1000 * block.readDoubleLE(6);
  if (message.fix && Math.abs(age) < 3_600_000) message.fix.age = age;
  return message;
}

function parsePackedNmea(body: Buffer): Message {
  const kind = /^\$..(...)/.exec(body.toString('latin1', 0, 6))?.[1];
  const readLetter = (offset: number): string => String.fromCharCode(body[offset]);
  if (kind === 'GGA' && body.length >= 36 && body[35] > 0) {
    const lat = applyHemisphere(body.readDoubleLE(17), readLetter(25), 'NS');
    const lon = applyHemisphere(body.readDoubleLE(26), readLetter(34), 'EW');
    return { fix: { timeOfDay: parseTimeOfDay(body.toString('latin1', 7, 17)), lon, lat } };
  }
  if (kind === 'VTG' && body.length >= 28 && readLetter(27) !== 'N') {
    return makeCourseMessage(body.readFloatLE(17), body.readFloatLE(7));
  }
  return kind === 'HDT' && body.length >= 15 ? makeHeadingMessage(body.readDoubleLE(7)) : {};
}

function parseNmeaSentence(bytes: Buffer): Message {
  const match = /\$(..(...),[^*\r\n\0]*)(?:\*([\dA-F]{2}))?/i.exec(bytes.toString('latin1'));
  if (!match) return {};
  const [, sentence, kind] = match;
  const checksum = Buffer.from(sentence, 'latin1').reduce((sum, byte) => sum ^ byte, 0);
  if (match.at(3) !== undefined && parseInt(match[3], 16) !== checksum) return {};
  const fields = sentence.split(',');
  const readNumber = (index: number): number => parseFloat(fields[index]);
  // Degrees and minutes are run together, as 4455.1 for 44° 55.1′.
  const readDegrees = (index: number): number =>
    Math.floor(readNumber(index) / 100) + (readNumber(index) % 100) / 60;
  if (kind === 'GGA' && readNumber(6) > 0) {
    const [lat, lon] = [
      applyHemisphere(readDegrees(2), fields[3], 'NS'),
      applyHemisphere(readDegrees(4), fields[5], 'EW'),
    ];
    return { fix: { timeOfDay: parseTimeOfDay(fields[1]), lon, lat } };
  }
  if (kind === 'VTG' && fields[9] !== 'N') return makeCourseMessage(readNumber(5), readNumber(1));
  return kind === 'HDT' ? makeHeadingMessage(readNumber(1)) : {};
}

const makeCourseMessage = (knots: number, course: number): Message =>
  knots >= 0 && knots < 100 && Math.abs(course) <= 360
    ? { velocity: resolveEastNorth(knots * KNOT, course) }
    : {};

const makeHeadingMessage = (heading: number): Message =>
  Math.abs(heading) <= 360 ? { heading } : {};

const applyHemisphere = (degrees: number, letter: string, [plus, minus]: string): number =>
  letter === plus ? degrees : letter === minus ? -degrees : NaN;

function parseTimeOfDay(text: string): number {
  const match = /^(\d\d)(\d\d)(\d\d(?:\.\d+)?)/.exec(text);
  return match ? 1000 * (3600 * Number(match[1]) + 60 * Number(match[2]) + Number(match[3])) : NaN;
}

const resolveEastNorth = (speed: number, bearing: number): [number, number] => [
  speed * Math.sin(bearing * RADIANS_PER_DEGREE),
  speed * Math.cos(bearing * RADIANS_PER_DEGREE),
];

/** A receiver with no fix reports 0° N, 0° E. */
const isPossible = ({ timeOfDay, lon, lat }: Fix): boolean =>
  timeOfDay <= 86_401_000 &&
  Math.abs(lat) <= 90 &&
  Math.abs(lon) <= 180 &&
  (lon !== 0 || lat !== 0);
