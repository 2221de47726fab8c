import { SeamendError } from '../contracts/errors.ts';
import type { ReadOptions } from '../contracts/options.ts';
import type { Dataset, OpenContext, Range, Variable } from '../formats/dataset.ts';
import { abbreviateList } from '../formats/text.ts';
import { sliceVariable, withVariables } from '../formats/derived-variables.ts';
import type { Grid } from '../geo/grid.ts';
import { isGregorian } from './calendar.ts';
import { readCoordinate } from './decoding.ts';
import { findVerticalCoordinate, isPosition } from './find-axes.ts';
import { listGriddedVariables, chooseVariableError } from './find-velocity.ts';
import { describeGridDifference } from './grid-difference.ts';
import { readMapCoordinates, type MapCoordinates } from './map-coordinates.ts';
import { withFixedPositions } from './positions.ts';
import { formatTimestamp } from './timestamp.ts';

/** A dataset, and what it holds of a vector: east and north, or speed and direction. */
export interface VectorFile {
  dataset: Dataset;
  parts: [Variable | undefined, Variable | undefined];
  isPolar: boolean;
}

/** A file with one of the two parts. */
interface ComponentFile extends Omit<MapCoordinates, 'grid'> {
  dataset: Dataset;
  variable: Variable;
  times: Float64Array;
}

/** Consecutive frames that two files share. */
interface SharedFrames {
  halves: [ComponentFile, ComponentFile];
  starts: [number, number];
  count: number;
}

/**
 * Joins files that hold one part of a vector to those that hold the other, time by time. The two
 * sets may be cut into files differently, and each file keeps its own packing, unit and epoch.
 */
export async function joinComponentFiles(
  files: VectorFile[],
  options: ReadOptions,
  context: OpenContext,
): Promise<VectorFile[]> {
  const isPolar = !files.some((file) => !file.isPolar && !file.parts[0] !== !file.parts[1]);
  const sides = [0, 1].map((side) =>
    files.filter((file) => file.isPolar === isPolar && file.parts[side] && !file.parts[1 - side]),
  );
  if (sides.some(({ length }) => length === 0)) return files;
  const [firsts, seconds] = await locateComponents(sides, options, context);
  checkOneVariable(firsts, 'eastVariable');
  checkOneVariable(seconds, 'northVariable');

  const whole = files.filter(({ parts }) => parts[0] && parts[1]);
  const used = new Set([...whole, ...sides.flat()]);
  const others = files.filter((file) => !used.has(file)).map(({ dataset }) => dataset.name);
  if (others.length > 0) {
    context.warn(
      'files-left-out',
      `Files that hold neither component are left out: ${abbreviateList(others)}.`,
    );
  }
  const joined: VectorFile[] = [];
  for (const run of pairFrames(firsts, seconds)) {
    joined.push({ ...(await joinFrames(run, context)), isPolar });
  }
  return [...whole, ...joined];
}

const joinError = (first: ComponentFile, second: ComponentFile, fault: string): SeamendError =>
  new SeamendError(
    'members-differ',
    `${second.variable.name} in ${second.dataset.name} cannot be joined to ${first.variable.name} in ${first.dataset.name}: ${fault}.`,
  );

async function locateComponents(
  sides: VectorFile[][],
  options: ReadOptions,
  context: OpenContext,
): Promise<ComponentFile[][]> {
  const halves: ComponentFile[][] = [[], []];
  let firstGrid: Grid | undefined;
  for (const [side, files] of sides.entries()) {
    for (const file of files) {
      const dataset = await withFixedPositions(file.dataset, context);
      const variable = file.parts[side] as Variable;
      const { grid, ...placement } = await readMapCoordinates(dataset, variable, options, context);
      const times = placement.time?.times ?? Float64Array.of(0);
      const half = { ...placement, dataset, variable, times };
      halves[side].push(half);
      const difference = describeGridDifference(grid, (firstGrid ??= grid));
      const advice =
        side === 1
          ? "; if the grid is staggered, as NEMO's grid_U and grid_V are, interpolate both to the cell centres first"
          : '';
      if (difference) throw joinError(halves[0][0], half, difference + advice);
    }
  }
  return halves;
}

/** Two variables for the same times, such as a total and a geostrophic current, are a choice. */
function checkOneVariable(halves: ComponentFile[], option: string): void {
  const holders = new Map<number, ComponentFile>();
  for (const half of halves) {
    for (const time of half.times) {
      const other = holders.get(time) ?? half;
      holders.set(time, half);
      if (other.variable.name === half.variable.name) continue;
      throw chooseVariableError(
        `${other.dataset.name} and ${half.dataset.name} hold different variables for one component`,
        option,
        [other.variable, half.variable],
      );
    }
  }
}

/** Files with the same times pair off whole, so that overlapping forecasts stay with their own. */
function pairFrames(firsts: ComponentFile[], seconds: ComponentFile[]): SharedFrames[] {
  const twins = new Map<string, ComponentFile[]>();
  const places = new Map<number, [ComponentFile, number]>();
  for (const half of seconds) {
    twins.set(half.times.join(), [...(twins.get(half.times.join()) ?? []), half]);
    half.times.forEach((time, index) => places.set(time, [half, index]));
  }
  checkTimesShared(firsts, seconds);
  checkTimesShared(seconds, firsts);

  const runs: SharedFrames[] = [];
  for (const first of firsts) {
    const twin = twins.get(first.times.join())?.shift();
    first.times.forEach((time, index) => {
      const place: [ComponentFile, number] | undefined = twin ? [twin, index] : places.get(time);
      if (!place) return;
      const last = runs.at(-1);
      const continues =
        last?.halves[0] === first &&
        last.halves[1] === place[0] &&
        last.starts[0] + last.count === index &&
        last.starts[1] + last.count === place[1];
      if (continues) last.count++;
      else runs.push({ halves: [first, place[0]], starts: [index, place[1]], count: 1 });
    });
  }
  if (runs.length > 0) return runs;
  throw new SeamendError('no-data', `${firsts[0].dataset.name} holds no frame with a time.`);
}

function checkTimesShared(halves: ComponentFile[], partners: ComponentFile[]): void {
  const known = new Set(partners.flatMap(({ times }) => [...times]));
  const calendar = partners[0].time?.scale.calendar ?? 'standard';
  for (const half of halves) {
    const own = half.time?.scale.calendar ?? 'standard';
    if (own !== calendar && !(isGregorian(own) && isGregorian(calendar))) {
      throw joinError(partners[0], half, `its calendar is ${own}, not ${calendar}`);
    }
    const lone = half.times.find((time) => !Number.isNaN(time) && !known.has(time));
    if (lone === undefined) continue;
    throw new SeamendError(
      'members-differ',
      `${half.dataset.name} has ${half.variable.name} at ${formatTimestamp(lone, own)}, but no file has ${partners[0].variable.name} at that time.`,
    );
  }
}

/** The first file, with the maps of the second added under the first's names of dimensions. */
async function joinFrames(
  { halves, starts, count }: SharedFrames,
  context: OpenContext,
): Promise<Omit<VectorFile, 'isPolar'>> {
  const [first, second] = halves;
  const names = await matchDimensions(first, second, context);
  const cut = (side: number, variable: Variable): Variable => {
    const frames: Range = { start: starts[side], count };
    const { timeDimension } = halves[side];
    return timeDimension === undefined ? variable : sliceVariable(variable, timeDimension, frames);
  };
  const adopt = (variable: Variable): Variable => ({
    ...cut(1, variable),
    name: variable.name + (first.dataset.variables.has(variable.name) ? '_2' : ''),
    dimensions: variable.dimensions.map((name) => names.get(name) ?? name),
  });
  // Errors and quality flags come along with their component.
  const added = listGriddedVariables(second.dataset).filter(
    (map) =>
      !first.dataset.variables.has(map.name) &&
      !isPosition(map) &&
      [second.rows, second.columns].every(({ dimension }) => map.dimensions.includes(dimension)),
  );
  const parts: [Variable, Variable] = [cut(0, first.variable), adopt(second.variable)];
  const own = Array.from(first.dataset.variables.values(), (variable) => cut(0, variable));
  const dataset = {
    ...withVariables(first.dataset, [...own, ...added.map(adopt), ...parts]),
    name: `${first.dataset.name}+${second.dataset.name}`,
    remote: first.dataset.remote || second.dataset.remote,
  };
  return { dataset, parts };
}

/** For each dimension of the second file's maps, that of the first which means the same. */
async function matchDimensions(
  first: ComponentFile,
  second: ComponentFile,
  context: OpenContext,
): Promise<Map<string, string>> {
  const names = new Map<string, string>();
  for (const axis of ['rows', 'columns'] as const) {
    const [own, expected] = [second[axis], first[axis]];
    const isAlike = (['size', 'reversed', 'first'] as const).every(
      (key) => own[key] === expected[key],
    );
    if (!isAlike) throw joinError(first, second, `its ${axis} are stored in another order`);
    names.set(own.dimension, expected.dimension);
  }
  if (first.timeDimension !== undefined && second.timeDimension !== undefined) {
    names.set(second.timeDimension, first.timeDimension);
  }
  const [expected, own] = [await readLevels(first, context), await readLevels(second, context)];
  const isSame = (a: Level, b: Level | undefined): boolean =>
    b
      ? a.size === b.size && !a.values?.some((value, i) => b.values && isApart(value, b.values[i]))
      : a.size === 1;
  const agree =
    own.every((level, i) => isSame(level, expected.at(i))) &&
    expected.every((level, i) => isSame(level, own.at(i)));
  if (!agree) throw joinError(first, second, 'it lies on other levels');
  expected.slice(0, own.length).forEach((level, i) => names.set(own[i].dimension, level.dimension));
  if (names.get('depthv') === 'depthu') {
    context.warn(
      'assumed-position',
      `${first.variable.name} and ${second.variable.name} are read at the one set of positions that their files give, though NEMO computes them half a cell apart.`,
    );
  }
  return names;
}

interface Level {
  dimension: string;
  size: number;
  values: Float64Array | undefined;
}

/** Whether two depths differ by more than single precision explains. */
const isApart = (a: number, b: number): boolean => Math.abs(a - b) > 1e-5 * Math.abs(a);

/** The dimensions of a file's maps other than rows, columns and time, the longest first. */
async function readLevels(half: ComponentFile, context: OpenContext): Promise<Level[]> {
  const { dataset, variable, rows, columns, timeDimension } = half;
  const levels: Level[] = [];
  for (const [axis, dimension] of variable.dimensions.entries()) {
    if ([rows.dimension, columns.dimension, timeDimension].includes(dimension)) continue;
    const coordinate = findVerticalCoordinate(dataset, dimension);
    const values = coordinate && (await readCoordinate(coordinate, context));
    levels.push({ dimension, size: variable.shape[axis], values });
  }
  return levels.sort((a, b) => b.size - a.size);
}
