import { SeamendError } from '../contracts/errors.ts';
import type { ReadOptions } from '../contracts/options.ts';
import type { Dataset, OpenContext, Range, Variable } from '../formats/dataset.ts';
import { sliceVariable, withVariables } from '../formats/derived-variables.ts';
import { abbreviateList } from '../formats/text.ts';
import type { Grid } from '../geo/grid.ts';
import { calendarsAgree } from './calendar.ts';
import { readCoordinate } from './decoding.ts';
import { findVerticalCoordinate, isPosition } from './find-axes.ts';
import { chooseVariableError, listGriddedVariables } from './find-velocity.ts';
import { describeGridDifference } from './grid-difference.ts';
import { readMapCoordinates, type MapCoordinates } from './map-coordinates.ts';
import { withFixedPositions } from './positions.ts';
import { formatTimestamp } from './timestamp.ts';

/** A dataset may hold either or both parts of a vector: east and north, or speed and direction. */
export interface VectorFile {
  dataset: Dataset;
  parts: [Variable | undefined, Variable | undefined];
  isPolar: boolean;
}

/** This file holds only one of the two parts. */
interface ComponentFile extends Omit<MapCoordinates, 'grid'> {
  dataset: Dataset;
  variable: Variable;
  times: Float64Array;
}

/** Two files share these consecutive frames. */
interface SharedFrames {
  components: [ComponentFile, ComponentFile];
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
  for (const run of pairFrames(firsts, seconds))
    joined.push(await joinFrames(run, isPolar, context));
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
  const components: ComponentFile[][] = [[], []];
  let firstGrid: Grid | undefined;
  for (const [side, files] of sides.entries()) {
    for (const file of files) {
      const dataset = await withFixedPositions(file.dataset, context);
      const variable = file.parts[side] as Variable;
      const { grid, ...coordinates } = await readMapCoordinates(
        dataset,
        variable,
        options,
        context,
      );
      const times = coordinates.time?.times ?? Float64Array.of(0);
      const located = { ...coordinates, dataset, variable, times };
      components[side].push(located);
      const difference = describeGridDifference(grid, (firstGrid ??= grid));
      const advice =
        side === 1
          ? "; if the grid is staggered, as NEMO's grid_U and grid_V are, interpolate both to the cell centres first"
          : '';
      if (difference) throw joinError(components[0][0], located, difference + advice);
    }
  }
  return components;
}

/** Refuses two variables for the same times, such as a total and a geostrophic current. */
function checkOneVariable(components: ComponentFile[], option: string): void {
  const fileByTime = new Map<number, ComponentFile>();
  for (const file of components) {
    for (const time of file.times) {
      const other = fileByTime.get(time) ?? file;
      fileByTime.set(time, file);
      if (other.variable.name === file.variable.name) continue;
      throw chooseVariableError(
        `${other.dataset.name} and ${file.dataset.name} hold different variables for one component`,
        option,
        [other.variable, file.variable],
      );
    }
  }
}

/** Files with the same times pair off whole, so that overlapping forecasts stay with their own. */
function pairFrames(firsts: ComponentFile[], seconds: ComponentFile[]): SharedFrames[] {
  const filesByTimes = new Map<string, ComponentFile[]>();
  const framesByTime = new Map<number, [ComponentFile, number]>();
  for (const file of seconds) {
    const key = file.times.join();
    filesByTimes.set(key, [...(filesByTimes.get(key) ?? []), file]);
    file.times.forEach((time, index) => framesByTime.set(time, [file, index]));
  }
  checkTimesShared(firsts, seconds);
  checkTimesShared(seconds, firsts);

  const runs: SharedFrames[] = [];
  for (const first of firsts) {
    const sameTimes = filesByTimes.get(first.times.join())?.shift();
    first.times.forEach((time, index) => {
      const partner = sameTimes ? ([sameTimes, index] as const) : framesByTime.get(time);
      if (!partner) return;
      const last = runs.at(-1);
      const continues =
        last?.components[0] === first &&
        last.components[1] === partner[0] &&
        last.starts[0] + last.count === index &&
        last.starts[1] + last.count === partner[1];
      if (continues) last.count++;
      else runs.push({ components: [first, partner[0]], starts: [index, partner[1]], count: 1 });
    });
  }
  if (runs.length > 0) return runs;
  throw new SeamendError('no-data', `${firsts[0].dataset.name} holds no frame with a time.`);
}

function checkTimesShared(components: ComponentFile[], partners: ComponentFile[]): void {
  const known = new Set(partners.flatMap(({ times }) => [...times]));
  const calendar = partners[0].time?.scale.calendar ?? 'standard';
  for (const file of components) {
    const own = file.time?.scale.calendar ?? 'standard';
    if (!calendarsAgree(own, calendar)) {
      throw joinError(partners[0], file, `its calendar is ${own}, not ${calendar}`);
    }
    const unmatched = file.times.find((time) => !Number.isNaN(time) && !known.has(time));
    if (unmatched === undefined) continue;
    throw new SeamendError(
      'members-differ',
      `${file.dataset.name} has ${file.variable.name} at ${formatTimestamp(unmatched, own)}, but no file has ${partners[0].variable.name} at that time.`,
    );
  }
}

/** Returns the first file with the maps of the second added, under the first's dimension names. */
async function joinFrames(
  { components, starts, count }: SharedFrames,
  isPolar: boolean,
  context: OpenContext,
): Promise<VectorFile> {
  const [first, second] = components;
  const names = await matchDimensions(first, second, context);
  const cut = (side: number, variable: Variable): Variable => {
    const frames: Range = { start: starts[side], count };
    const { timeDimension } = components[side];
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
  return { dataset, parts, isPolar };
}

/** Maps each dimension of the second file to the one of the first that means the same. */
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

/** Returns whether two depths differ by more than single precision explains. */
const isApart = (a: number, b: number): boolean => Math.abs(a - b) > 1e-5 * Math.abs(a);

/** Lists the dimensions of a file's maps other than rows, columns and time, the longest first. */
async function readLevels(file: ComponentFile, context: OpenContext): Promise<Level[]> {
  const { dataset, variable, rows, columns, timeDimension } = file;
  const levels: Level[] = [];
  for (const [axis, dimension] of variable.dimensions.entries()) {
    if ([rows.dimension, columns.dimension, timeDimension].includes(dimension)) continue;
    const coordinate = findVerticalCoordinate(dataset, dimension);
    const values = coordinate && (await readCoordinate(coordinate, context));
    levels.push({ dimension, size: variable.shape[axis], values });
  }
  return levels.sort((a, b) => b.size - a.size);
}
