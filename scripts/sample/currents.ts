/** A place is in kilometres east and north of the middle of the map. */
export type Place = [x: number, y: number];

const TIDE_HOURS = { semidiurnal: 12.42, diurnal: 23.93 };

/** Each eddy has a start and a radius in km, a drift in km/h, and a peak swirl in m/s. */
const EDDIES = [
  { x: -4, y: -12, driftX: -0.12, driftY: -0.06, radius: 14, swirl: -0.36 },
  { x: 34, y: 6, driftX: -0.02, driftY: 0.02, radius: 8, swirl: 0.24 },
  { x: -20, y: 20, driftX: 0.05, driftY: -0.14, radius: 10, swirl: 0.3 },
  { x: 14, y: -36, driftX: -0.1, driftY: 0.08, radius: 8, swirl: 0.2 },
];

/**
 * Returns the synthetic current in m/s. It is u = −∂ψ/∂y and v = ∂ψ/∂x, plus a rotary tide. The
 * stream function ψ fades to nothing at the shore, so that the flow follows the coast.
 * @param coastalTaper It is 0 at the shore, and rises smoothly to 1 in open water.
 */
export function computeCurrent(
  [x, y]: Place,
  hour: number,
  coastalTaper: (place: Place) => number,
): [east: number, north: number] {
  const STEP_KM = 1;
  const stream = (dx: number, dy: number): number =>
    coastalTaper([x + dx, y + dy]) * computeStreamFunction([x + dx, y + dy], hour);
  const [semidiurnal, diurnal] = Object.values(TIDE_HOURS).map(
    (period) => (2 * Math.PI * hour) / period,
  );
  const phase = semidiurnal + x / 60 - y / 90;
  const tide = coastalTaper([x, y]);
  return [
    (stream(0, -STEP_KM) - stream(0, STEP_KM)) / (2 * STEP_KM) +
      tide * (0.09 * Math.cos(phase) + 0.05 * Math.cos(diurnal)),
    (stream(STEP_KM, 0) - stream(-STEP_KM, 0)) / (2 * STEP_KM) -
      tide * (0.06 * Math.sin(phase) + 0.04 * Math.sin(diurnal)),
  ];
}

/** Returns ψ in km·m/s, for a meandering jet to the south-east and the eddies. */
function computeStreamFunction([x, y]: Place, hour: number): number {
  const across = 0.85 * x + 0.5 * y - 8 + 5 * Math.sin(y / 14 + hour / 15);
  let stream = 1.6 * (1 - Math.tanh(across / 10));
  for (const { radius, swirl, ...eddy } of EDDIES) {
    const distance = Math.hypot(x - eddy.x - eddy.driftX * hour, y - eddy.y - eddy.driftY * hour);
    stream -= swirl * radius * Math.exp((1 - (distance / radius) ** 2) / 2);
  }
  return stream;
}
