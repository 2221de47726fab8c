import { BEAMS, type Ensemble, type FixedLeader } from '../formats/pd0/ensemble.ts';
import { RADIANS_PER_DEGREE } from '../geo/sphere.ts';

/** Turns the four values of a bin into east, north, up and error velocities, in place. */
type Transform = (values: Float64Array, offset: number) => void;

type Matrix = [number[], number[], number[]];

/** Chooses the instrument's own compass or gyro if it has one, and otherwise the ship's. */
export const chooseHeading = ({ setup, heading, navigation }: Ensemble): number =>
  setup.hasHeadingSensor ? heading : (navigation.heading ?? heading);

/**
 * Builds the transform to earth coordinates, after Teledyne RDI's "ADCP Coordinate Transformation".
 * `headingOffset` is in degrees clockwise, and adds to all the rotations that the file gives.
 */
export function buildEarthTransform(
  ensemble: Ensemble,
  headingOffset: number,
  threeBeams: boolean,
): Transform {
  const { setup } = ensemble;
  const [east, north, up] = multiply(buildRotation(headingOffset), buildAttitude(ensemble));
  const solvesThree = threeBeams || setup.allowsThreeBeams;
  const fromBeams = setup.frame === 'beam' ? buildBeamTransform(setup, solvesThree) : undefined;
  return (values, at) => {
    fromBeams?.(values, at);
    const x = values[at];
    const y = values[at + 1];
    // Where the axes are already level, a missing vertical velocity must not spoil u and v.
    const z = east[2] === 0 && north[2] === 0 ? 0 : values[at + 2];
    values[at] = east[0] * x + east[1] * y + east[2] * z;
    values[at + 1] = north[0] * x + north[1] * y + north[2] * z;
    values[at + 2] = up[0] * x + up[1] * y + up[2] * values[at + 2];
  };
}

/** Builds the rotation from the recorded axes (for beams, the instrument's) to the earth's. */
function buildAttitude(ensemble: Ensemble): Matrix {
  const { frame, alignment, isLevelled, looksUp, hasPitchSensor } = ensemble.setup;
  if (frame === 'earth') return buildRotation(0);
  const heading = buildRotation(chooseHeading(ensemble));
  if (frame === 'ship' && isLevelled) return heading;

  const aligned = buildRotation(alignment);
  const shipTilt = hasPitchSensor ? undefined : ensemble.navigation.tilt;
  // The ship's tilts are about its own axes, and the instrument's about those of the beams.
  const pitch = correctPitchForRoll(ensemble);
  const level = shipTilt
    ? buildTilt(shipTilt.pitch, shipTilt.roll)
    : multiply(aligned, buildTilt(pitch, ensemble.roll), buildRotation(-alignment));
  if (frame === 'ship') return multiply(heading, level);
  return multiply(heading, level, aligned, buildTilt(0, looksUp ? 180 : 0));
}

/** The tilt sensor is a pendulum, which overstates the pitch when the instrument also rolls. */
function correctPitchForRoll({ setup, pitch, roll }: Ensemble): number {
  if (!setup.hasPitchSensor) return pitch;
  const tangent = Math.tan(pitch * RADIANS_PER_DEGREE) * Math.cos(roll * RADIANS_PER_DEGREE);
  return Math.atan(tangent) / RADIANS_PER_DEGREE;
}

/** Builds the transform from four beam velocities to instrument axes and the error velocity. */
function buildBeamTransform({ beamAngle, isConvex }: FixedLeader, threeBeams: boolean): Transform {
  const [cosine, sine] = computeCosAndSin(beamAngle);
  const across = (isConvex ? 1 : -1) / (2 * sine);
  return (values, at) => {
    const bad = threeBeams ? findSingleBadBeam(values, at) : -1;
    if (bad >= 0) {
      // In a three-beam solution, the bad beam takes the value that gives zero error velocity.
      const [partner, others] = [at + (bad ^ 1), at + (bad < 2 ? 2 : 0)];
      values[at + bad] = values[others] + values[others + 1] - values[partner];
    }
    const [one, two, three, four] = [values[at], values[at + 1], values[at + 2], values[at + 3]];
    values[at] = across * (one - two);
    values[at + 1] = across * (four - three);
    values[at + 2] = (one + two + three + four) / (4 * cosine);
    values[at + 3] = bad >= 0 ? NaN : (one + two - three - four) / (2 * Math.SQRT2 * sine);
    if (Number.isNaN(values[at + 2])) values.fill(NaN, at, at + BEAMS);
  };
}

/** Returns the beam that is bad while the other three are good, or −1. */
export function findSingleBadBeam(values: Float64Array, at: number): number {
  let bad = -1;
  for (let beam = 0; beam < BEAMS; beam++) {
    if (!Number.isNaN(values[at + beam])) continue;
    if (bad >= 0) return -1;
    bad = beam;
  }
  return bad;
}

const computeCosAndSin = (degrees: number): [number, number] => [
  Math.cos(degrees * RADIANS_PER_DEGREE),
  Math.sin(degrees * RADIANS_PER_DEGREE),
];

function buildRotation(clockwise: number): Matrix {
  const [c, s] = computeCosAndSin(clockwise);
  return [
    [c, s, 0],
    [-s, c, 0],
    [0, 0, 1],
  ];
}

/** Pitch lifts the forward axis, and roll lowers the starboard one. */
function buildTilt(pitch: number, roll: number): Matrix {
  const [[cp, sp], [cr, sr]] = [computeCosAndSin(pitch), computeCosAndSin(roll)];
  return [
    [cr, 0, sr],
    [sp * sr, cp, -sp * cr],
    [-cp * sr, sp, cp * cr],
  ];
}

const multiply = (...factors: Matrix[]): Matrix =>
  factors.reduce(
    (left, [x, y, z]) =>
      left.map(([a, b, c]) => [0, 1, 2].map((j) => a * x[j] + b * y[j] + c * z[j])) as Matrix,
  );
