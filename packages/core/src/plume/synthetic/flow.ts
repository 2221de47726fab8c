// This synthetic shelf sea has a current that is known everywhere. It is no draw from the model
// that reconstructs it: its eddies are discrete and ride the tide, and it has a jet and inertial
// motion.
import { Random } from '../../numerics/random.ts';
import type { Pair } from '../../trace/map-projection.ts';

/** A flow gives u and v in m/s, at km east and north, hours, and metres down. */
export type Flow = (x: number, y: number, t: number, depth: number) => Pair;

/** The eddies repeat over a square whose side is this many km. */
const TILE = 36;
const EDDIES = 40;
const KM_PER_HOUR = 3.6;
const [SEMIDIURNAL, DIURNAL, INERTIAL] = [12.4206, 23.9345, 18.2].map(
  (hours) => (2 * Math.PI) / hours,
);

export function createShelfFlow(seed: number): Flow {
  const random = new Random(seed);
  const drawUniform = (low: number, high: number): number => low + (high - low) * random.uniform();
  const drawAngle = (): number => drawUniform(0, 2 * Math.PI);
  const [tidePhase, diurnalPhase, inertialPhase, meanderPhase, heading] = [0, 1, 2, 3, 4].map(
    drawAngle,
  );
  const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
  const jet = {
    speed: drawUniform(0.08, 0.2),
    offset: drawUniform(-5, 5),
    width: drawUniform(3, 6),
  };
  const eddies = Array.from({ length: EDDIES }, () => ({
    x: drawUniform(0, TILE),
    y: drawUniform(0, TILE),
    radius: drawUniform(1.2, 3.5),
    swirl: 0.12 * random.normal(),
    drift: [0.15 * random.normal(), 0.15 * random.normal()],
    pulse: (2 * Math.PI) / drawUniform(15, 60),
    phase: drawAngle(),
  }));
  const wrapToTile = (km: number): number => km - TILE * Math.round(km / TILE);

  return (x, y, t, depth) => {
    // The tide is a wave that runs east, and is stronger towards the north.
    const phase = SEMIDIURNAL * t + tidePhase;
    const strength = 1 + 0.3 * Math.tanh(y / 15);
    let u = strength * (0.3 * Math.cos(phase - x / 60) + 0.03 * Math.cos(2 * phase));
    let v = strength * -0.15 * Math.sin(phase - x / 60);
    u += 0.05 * Math.cos(DIURNAL * t + diurnalPhase);

    // The tide carries the jet and the eddies to and fro.
    const excursion = KM_PER_HOUR / SEMIDIURNAL;
    const [east, north] = [
      x - 0.3 * excursion * Math.sin(phase),
      y - 0.15 * excursion * Math.cos(phase),
    ];
    const bend = (cos * east + sin * north) / 5 - t / 20 + meanderPhase;
    const across = (cos * north - sin * east - jet.offset - 2 * Math.sin(bend)) / jet.width;
    const along = jet.speed / Math.cosh(across) ** 2;
    const sideways = along * (2 / 5) * Math.cos(bend);
    u += cos * along - sin * sideways;
    v += sin * along + cos * sideways;
    for (const eddy of eddies) {
      const dx = wrapToTile(east - eddy.x - eddy.drift[0] * t) / eddy.radius;
      const dy = wrapToTile(north - eddy.y - eddy.drift[1] * t) / eddy.radius;
      const square = dx * dx + dy * dy;
      if (square > 25) continue;
      const spin = eddy.swirl * Math.cos(eddy.pulse * t + eddy.phase) * Math.exp((1 - square) / 2);
      u -= spin * dy;
      v += spin * dx;
    }

    const [shear, inertial] = [1 - 0.4 * (depth / 40) ** 2, 0.06 * Math.exp(-depth / 12)];
    return [
      shear * u + inertial * Math.cos(INERTIAL * t + inertialPhase),
      shear * v - inertial * Math.sin(INERTIAL * t + inertialPhase),
    ];
  };
}
