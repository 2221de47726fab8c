import { expect, test } from 'vitest';
import { scratchFolder } from '../testing/environment.ts';
import { SHEAR, simulateCruise, START } from './testing/cruise.ts';
import { block, pd0 } from './testing/pd0.ts';
import { findMaxDifference, read, saveFile } from './testing/reading.ts';

const folder = scratchFolder();
/** These lengths of a degree hold at the equator on WGS 84. */
const METRES_PER_DEGREE = { east: 111_319.49, north: 110_574.28 };
const CURRENT = [0.3, -0.2];

/** Gives the metres east and north, and their rates, at some seconds from the start. */
type Course = (seconds: number) => [x: number, y: number, u: number, v: number];
const straight: Course = (t) => [4 * t, 3 * t, 4, 3];
/** The ship goes round a circle in an hour, at 4 m/s. */
const RATE = (2 * Math.PI) / 3600;
const circle: Course = (t) => {
  const [sin, cos] = [Math.sin(RATE * t), Math.cos(RATE * t)];
  return [(4 * sin) / RATE, (4 * (1 - cos)) / RATE, 4 * cos, 4 * sin];
};
/** The ship steams east, and turns north after 630 s. */
const corner: Course = (t) => (t < 630 ? [4 * t, 0, 4, 0] : [2520, 4 * (t - 630), 0, 4]);

function sentenceBlock(text: string) {
  return Buffer.concat([block(0x2101, 4), Buffer.from(`$${text}\r\n`)]);
}

function gga(time: number, lon: number, lat: number) {
  const angle = (degrees: number, [plus, minus]: string) => {
    const size = Math.abs(degrees);
    return `${(100 * Math.floor(size) + 60 * (size % 1)).toFixed(7)},${degrees < 0 ? minus : plus}`;
  };
  const clock = new Date(time).toISOString().slice(11, 22).replaceAll(':', '');
  return sentenceBlock(`GPGGA,${clock},${angle(lat, 'NS')},${angle(lon, 'EW')},1,8,1.0,5.0,M,,M,,`);
}

/** Makes a deep-water survey that starts just west of the dateline ten minutes before midnight. */
async function survey(
  course: Course,
  step: number,
  hasFix: (i: number) => boolean,
  further: Buffer[] = [],
) {
  const truth = Array.from({ length: 121 }, (_, i) => {
    const [x, y, u, v] = course(step * i);
    const lon = ((179.99 + x / METRES_PER_DEGREE.east + 180) % 360) - 180;
    return {
      time: START + 6_600_000 + 1000 * step * i,
      lon,
      lat: y / METRES_PER_DEGREE.north,
      u,
      v,
    };
  });
  const specs = truth.map(({ time, lon, lat, u, v }, i) => ({
    number: i + 1,
    time,
    water: [[CURRENT[0] - u, CURRENT[1] - v, 0]],
    blocks: hasFix(i) ? [gga(time, lon, lat), ...further] : [],
  }));
  const found = await read(saveFile(folder, 'sparse.pd0', pd0(specs)));
  const { lon, lat, u, v } = found.profiles();
  const metresOff = truth.map((each, i) =>
    Math.hypot(
      (lon[i] - each.lon) * METRES_PER_DEGREE.east,
      (lat[i] - each.lat) * METRES_PER_DEGREE.north,
    ),
  );
  const currentOff = truth.map((_, i) => Math.hypot(u[i] - CURRENT[0], v[i] - CURRENT[1]));
  return { ...found, truth, metresOff, currentOff };
}

const listUnknown = (values: number[]) =>
  values.flatMap((each, i) => (Number.isNaN(each) ? i : []));
const worst = (values: number[]) => Math.max(...values.filter(Number.isFinite));

test.each([
  [1, 2],
  [2, 10],
  [60, 5],
  [300, 2],
])('ensembles %i s apart with a fix in one of %i give the true current', async (step, every) => {
  const { metresOff, currentOff, warnings, currents, truth } = await survey(
    straight,
    step,
    (i) => i % every === 0,
  );
  expect(Math.max(...metresOff)).toBeLessThan(0.1);
  expect(Math.max(...currentOff)).toBeLessThan(0.005);
  expect(warnings).toEqual([expect.stringContaining(`${120 - 120 / every} ensembles with no fix`)]);
  if (step >= 60) {
    expect(
      findMaxDifference(
        currents().time,
        truth.map(({ time }) => time),
      ),
    ).toBeLessThan(1);
  }
});

test('an even turn is followed, where chords would be out by 3 m and 0.2 m/s', async () => {
  const { metresOff, currentOff } = await survey(circle, 10, (i) => i % 6 === 0);
  expect(Math.max(...metresOff)).toBeLessThan(0.3);
  expect(Math.max(...currentOff)).toBeLessThan(0.025);
});

test('a sharp turn between two fixes is left empty, and the legs beside it are right', async () => {
  const { currentOff, warnings } = await survey(corner, 10, (i) => i % 6 === 0);
  expect(listUnknown(currentOff)).toEqual([61, 62, 63, 64, 65]);
  expect(worst(currentOff)).toBeLessThan(0.005);
  expect(warnings).toContain('The ship’s motion is not known in 5 ensembles, left empty.');
});

test('a long gap and the ends are left out and counted', async () => {
  const hasFix = (i: number) => i % 3 === 1 && (i < 41 || i > 60);
  const { metresOff, currentOff, warnings } = await survey(straight, 10, hasFix);
  const unknown = [0, ...Array.from({ length: 20 }, (_, i) => 41 + i), 119, 120];
  expect([listUnknown(metresOff), listUnknown(currentOff)]).toEqual([unknown, unknown]);
  expect(worst(currentOff)).toBeLessThan(0.005);
  expect(warnings.join()).toMatch(/23 ensembles with no fix in a long gap/);
});

test('where only some ensembles state a velocity, the fixes give the others theirs', async () => {
  const vtg = sentenceBlock('GPVTG,53.130,T,,M,9.7192,N,18.0,K,A');
  const { currentOff } = await survey(straight, 2, (i) => i % 4 === 0, [vtg]);
  expect(Math.max(...currentOff)).toBeLessThan(0.005);
});

test('an average of VmDas with no fix takes those of its neighbours, even in a turn', async () => {
  const whole = simulateCruise({ count: 25 }).map((spec) => ({ ...spec, bottom: undefined }));
  const holed = whole.map((spec, i) => (i % 2 ? { ...spec, vmdas: undefined } : spec));
  const [expected, found] = [
    await read(saveFile(folder, 'whole.LTA', pd0(whole))),
    await read(saveFile(folder, 'holed.LTA', pd0(holed))),
  ].map(({ profiles }) => profiles());
  expect(findMaxDifference(found.lon, expected.lon)).toBeLessThan(1e-7);
  // The cruise is laid out on a sphere, whose degrees differ from those of WGS 84 by 0.25%.
  expect(
    findMaxDifference(
      found.u,
      Array.from(found.depth, (depth) => SHEAR(depth)[0]),
    ),
  ).toBeLessThan(0.01);
});

test('fixes that are too few to give a velocity are named as the cause', async () => {
  await expect(survey(straight, 10, (i) => i % 60 === 0)).rejects.toThrow(/fixes close enough/);
});
