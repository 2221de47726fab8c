import { Matrix, solve } from 'ml-matrix';
import { KM_PER_DEGREE, lonNear, RADIANS_PER_DEGREE } from '../../geo/sphere.ts';

type Pair = [number, number];

export interface Lattice {
  rows: number;
  columns: number;
  /** For each cell. */
  lon: Float64Array;
  lat: Float64Array;
  /** For each point that was given. */
  cells: number[];
}

/** How far a point may lie from its node, in cells. */
const TOLERANCE = 0.15;
/** Radar grids have at most a few million cells; more comes from a stray point. */
const MAX_CELLS = 16_000_000;
/** The steps are measured at this many points. */
const SAMPLES = 200;
/** Keeps the bending of the lattice at zero where the points say nothing about it. */
const RIDGE = 1e-9;

/**
 * Finds the lattice that scattered positions (longitude, latitude) were taken from, at any angle
 * and in any smooth projection. Columns run roughly east, rows roughly north. Undefined if none fits.
 */
export function latticeOf(positions: Pair[], statedSpacingKm: number): Lattice | undefined {
  // Work in km from the point nearest the middle.
  const unwrapped = positions.map(([lon, lat]): Pair => [lonNear(lon, positions[0][0]), lat]);
  const mean = (axis: number): number =>
    unwrapped.reduce((sum, point) => sum + point[axis], 0) / positions.length;
  const middle: Pair = [mean(0), mean(1)];
  const [lon0, lat0] = shortest(unwrapped, (point) => length(minus(point, middle))) ?? middle;
  const kmPerLon = KM_PER_DEGREE * Math.cos(lat0 * RADIANS_PER_DEGREE);
  const points = unwrapped.map(([lon, lat]): Pair => [
    (lon - lon0) * kmPerLon,
    (lat - lat0) * KM_PER_DEGREE,
  ]);

  const stated: [Pair, Pair] = [
    [statedSpacingKm, 0],
    [0, statedSpacingKm],
  ];
  const measured = stepsOf(points);
  // Too few points show a coarser lattice than the true one, or none.
  const coarse = !measured || Math.abs(cross(...measured)) > 1.5 * statedSpacingKm ** 2;
  for (const steps of coarse ? [stated, measured] : [measured, stated]) {
    const nodes = steps && nodesOf(points, steps);
    const lattice = nodes && filledOut(points, nodes, steps);
    if (!lattice) continue;
    const lon = lattice.lon.map((x) => lon0 + x / kmPerLon);
    const lat = lattice.lat.map((y) => lat0 + y / KM_PER_DEGREE);
    lattice.cells.forEach((cell, i) => ([lon[cell], lat[cell]] = unwrapped[i]));
    return { ...lattice, lon, lat };
  }
  return undefined;
}

const minus = (a: Pair, b: Pair): Pair => [a[0] - b[0], a[1] - b[1]];
const cross = (a: Pair, b: Pair): number => a[0] * b[1] - a[1] * b[0];
const length = ([x, y]: Pair): number => Math.sqrt(x * x + y * y);

function shortest<Item>(items: Item[], sizeOf: (item: Item) => number): Item | undefined {
  let [best, least]: [Item | undefined, number] = [undefined, Infinity];
  for (const item of items) {
    const size = sizeOf(item);
    if (size < least) [best, least] = [item, size];
  }
  return best;
}

/** The step to the next column and the next row: the two shortest that are not parallel. */
function stepsOf(points: Pair[]): [Pair, Pair] | undefined {
  const near = points.toSorted((a, b) => length(a) - length(b)).slice(0, SAMPLES);
  // Within a few metres, two positions are one that was rounded in two ways.
  const offsets = near
    .flatMap((from) => near.map((to) => minus(to, from)))
    .filter((offset) => length(offset) > 0.02);
  const first = shortest(offsets, length);
  if (!first) return undefined;
  const second = shortest(
    offsets.filter(
      (offset) => Math.abs(cross(first, offset)) > 0.8 * length(first) * length(offset),
    ),
    length,
  ) ?? [-first[1], first[0]];
  const [a, b] = [first, second].map((step): Pair => {
    const alike = offsets.filter((offset) => length(minus(offset, step)) < 0.3 * length(first));
    const mean = (axis: number): number =>
      alike.reduce((sum, each) => sum + each[axis], 0) / alike.length;
    return alike.length > 0 ? [mean(0), mean(1)] : step;
  });
  const [east, north] = Math.abs(a[0]) / length(a) >= Math.abs(b[0]) / length(b) ? [a, b] : [b, a];
  const column = east[0] > 0 ? east : minus([0, 0], east);
  return [column, cross(column, north) > 0 ? north : minus([0, 0], north)];
}

/** Numbers the points from the middle outwards, learning on the way how the lattice bends. */
function nodesOf(points: Pair[], [column, row]: [Pair, Pair]): Pair[] | undefined {
  const area = cross(column, row);
  const flat = points.map((point): Pair => [cross(point, row) / area, cross(column, point) / area]);
  const reach = flat.reduce((most, point) => Math.max(most, length(point)), 0);
  if (!(area > 0 && reach ** 2 <= MAX_CELLS)) return undefined;
  const nearestNode = ([i, j]: Pair): Pair => [Math.round(i), Math.round(j)];
  let toNode = (point: Pair): Pair => point;
  for (let radius = 4; radius < 2 * reach; radius *= 1.5) {
    const inner = flat.filter((point) => length(point) <= radius);
    toNode = bending(inner, inner.map(toNode).map(nearestNode), radius < 16 ? 1 : 3);
  }
  const exact = flat.map(toNode);
  const nodes = exact.map(nearestNode);
  return exact.every((point, i) => length(minus(point, nodes[i])) <= TOLERANCE) ? nodes : undefined;
}

/** Gives every node a position in km, held in `lon` and `lat`. */
function filledOut(
  points: Pair[],
  nodes: Pair[],
  [column, row]: [Pair, Pair],
): Lattice | undefined {
  const [[left, columns], [bottom, rows]] = [0, 1].map((axis): Pair => {
    const low = nodes.reduce((least, node) => Math.min(least, node[axis]), Infinity);
    const high = nodes.reduce((most, node) => Math.max(most, node[axis]), low + 1);
    return [low, high - low + 1];
  });
  if (rows * columns > MAX_CELLS) return undefined;
  const flat = ([i, j]: Pair): Pair => [i * column[0] + j * row[0], i * column[1] + j * row[1]];
  const bend = bending(nodes.map(flat), points, points.length < 30 ? 1 : 3);
  const [lon, lat] = [new Float64Array(rows * columns), new Float64Array(rows * columns)];
  for (let cell = 0; cell < lon.length; cell++) {
    const node: Pair = [left + (cell % columns), bottom + Math.floor(cell / columns)];
    [lon[cell], lat[cell]] = bend(flat(node));
  }
  const cells = nodes.map(([i, j]) => (j - bottom) * columns + i - left);
  return { rows, columns, lon, lat, cells };
}

/** The polynomial map, nearest to the identity, that best takes `from` to `to`. */
function bending(from: Pair[], to: Pair[], degree: number): (point: Pair) => Pair {
  const scale = from.reduce((most, point) => Math.max(most, length(point)), 1);
  const termsOf = ([x, y]: Pair): number[] => {
    const terms: number[] = [];
    for (let i = 0; i <= degree; i++) {
      for (let j = 0; i + j <= degree; j++) terms.push((x / scale) ** i * (y / scale) ** j);
    }
    return terms;
  };
  const design = new Matrix(from.map(termsOf));
  const transposed = design.transpose();
  const normal = transposed.mmul(design).add(Matrix.eye(design.columns).mul(RIDGE * from.length));
  const shifts = new Matrix(to.map((point, i) => minus(point, from[i])));
  const weights = solve(normal, transposed.mmul(shifts)).to2DArray();
  return (point) => {
    const moved: Pair = [...point];
    termsOf(point).forEach((term, k) => {
      moved[0] += term * weights[k][0];
      moved[1] += term * weights[k][1];
    });
    return moved;
  };
}
