// A forecast has two times: when its run began (the reference time), and when it holds (the valid
// time), which is later by the step. Seamend's frames are dated by the valid time.
import { SeamendError } from '../contracts/errors.ts';
import type { Dataset, OpenContext, Variable } from '../formats/dataset.ts';
import { makeComputedVariable, withVariables } from '../formats/derived-variables.ts';
import { checkLimit } from '../formats/limits.ts';
import { hasTimeUnits, normaliseName, readStandardName, readUnits } from './attributes.ts';
import { readCoordinate } from './decoding.ts';
import { listGriddedVariables } from './find-velocity.ts';
import { gatherFrames, type Indices } from './gathered-frames.ts';
import {
  formatTimeUnits,
  parseDurationMs,
  readTimeAxis,
  STEP_MS,
  type TimeAxis,
} from './time-axis.ts';

/** The valid times lie in row-major order over no, one or two dimensions. */
interface ValidTimes extends TimeAxis, Pick<Variable, 'name' | 'dimensions' | 'shape'> {}

const isDate = (variable: Variable): boolean =>
  hasTimeUnits(variable) && !/b(ou)?nds?/i.test(variable.name);

const isReferenceTime = (variable: Variable): boolean =>
  readStandardName(variable) === 'forecast_reference_time' ||
  /^((forecast_)?ref(erence)?_?time\d*|init(ial)?_?time\d*|run(_?time)?)$/.test(
    normaliseName(variable),
  );

const isStep = (variable: Variable): boolean =>
  !isDate(variable) &&
  variable.dimensions.length <= 1 &&
  (readStandardName(variable) === 'forecast_period' ||
    /^(step|lead(_?time)?|forecast_?(period|time|hour)\d*)$/.test(normaliseName(variable)));

/** Gives the maps of a forecast one axis of valid times. Any other dataset is left as it is. */
export async function useValidTimes(
  dataset: Dataset,
  chosen: string | undefined,
  context: OpenContext,
): Promise<Dataset> {
  const dates = [...dataset.variables.values()].filter(isDate);
  const runs = dates.filter(({ dimensions }) => dimensions.length <= 1);
  const maps = listGriddedVariables(dataset).filter((variable) => !isDate(variable));
  // A time for each cell has two dimensions too, but neither is that of the runs.
  const tables = dates.filter(
    (table) =>
      table.dimensions.length === 2 &&
      (readStandardName(table) === 'time' || /^(valid_?)?time\d*$/.test(normaliseName(table))) &&
      runs.some((run) => table.dimensions.includes(run.dimensions[0])) &&
      maps.some((map) => map.shape.length >= 4 && spans(map, table.dimensions)),
  );
  if (runs.some(({ name }) => name.toLowerCase() === chosen?.toLowerCase())) return dataset;

  let result = dataset;
  for (const table of tables) {
    const run = runs.find(({ dimensions }) => table.dimensions.includes(dimensions[0]));
    const own = runs.find((each) => isReferenceTime(each) && spans(table, each.dimensions));
    const valid = { ...table, ...(await readTimeAxis(table, context)) };
    result = await flattenRuns(result, valid, own ?? run ?? runs[0], context);
  }
  if (tables.length > 0) return result;

  const step = [...dataset.variables.values()].find(
    (each) => isStep(each) && maps.some((map) => spans(map, each.dimensions)),
  );
  const reference = step && findReferenceTime(runs, step);
  if (!step || !reference) return dataset;
  return flattenRuns(dataset, await addSteps(reference, step, context), reference, context);
}

const spans = (variable: Variable, dimensions: readonly string[]): boolean =>
  dimensions.every((name) => variable.dimensions.includes(name));

/** Finds the time to which a step must be added, unless the file already has the sum. */
function findReferenceTime(dates: Variable[], step: Variable): Variable | undefined {
  const others = dates.filter((each) => !isReferenceTime(each));
  if (others.length === 0) return dates.at(0);
  if (others.length < dates.length || others.length > 1) return undefined;
  const [time] = others;
  if (normaliseName(time) === 'valid_time') return undefined;
  // One time cannot be the valid time of several steps, whatever it is called.
  if (step.shape[0] > 1) return spans(time, step.dimensions) ? undefined : time;
  // cfgrib names the reference time `time`, beside `step`. A model's count of its steps has no unit.
  const isLead =
    normaliseName(step) === 'step' && parseDurationMs(readUnits(step) ?? '') !== undefined;
  return isLead && readStandardName(time) !== 'time' ? time : undefined;
}

async function addSteps(
  reference: Variable,
  step: Variable,
  context: OpenContext,
): Promise<ValidTimes> {
  const unitMs = parseDurationMs(readUnits(step) ?? '');
  const steps = await readCoordinate(step, context);
  if (unitMs === undefined && steps.some((each) => each !== 0)) {
    throw new SeamendError(
      'invalid-axis',
      `The forecast step ${step.name} has no unit such as hours, so it cannot be added to ${reference.name}.`,
    );
  }
  const { scale, times: starts } = await readTimeAxis(reference, context);
  context.warn(
    'assumed-time',
    `The time of each frame is taken as ${reference.name} plus ${step.name}.`,
  );
  const addStep = (start: number, count: number): number =>
    start + Math.round(count * (unitMs ?? 0));
  const name = 'valid_time';
  if (reference.dimensions.join() === step.dimensions.join()) {
    return { ...reference, name, scale, times: starts.map((start, i) => addStep(start, steps[i])) };
  }
  const length = starts.length * steps.length;
  checkLimit(context, 'frames', length, `The forecast, with ${length} frames,`);
  return {
    name,
    dimensions: [...reference.dimensions, ...step.dimensions],
    shape: [...reference.shape, ...step.shape],
    scale,
    times: Float64Array.from({ length }, (_, i) =>
      addStep(starts[Math.floor(i / steps.length)], steps[i % steps.length]),
    ),
  };
}

/** Puts runs and steps on one dimension. Where runs overlap, the latest that has values is read. */
async function flattenRuns(
  dataset: Dataset,
  valid: ValidTimes,
  reference: Variable,
  context: OpenContext,
): Promise<Dataset> {
  const { name, dimensions, shape, times } = valid;
  if (dimensions.length < 2) return withVariables(dataset, [makeTimeVariable(valid)]);
  const starts = (await readTimeAxis(reference, context)).times;
  const findRunStart = (indices: Indices): number => starts[indices[reference.dimensions[0]] ?? 0];
  const byTime = new Map<number, Indices[]>();
  times.forEach((time, i) => {
    if (Number.isNaN(time)) return;
    const indices = { [dimensions[0]]: Math.floor(i / shape[1]), [dimensions[1]]: i % shape[1] };
    byTime.set(time, [...(byTime.get(time) ?? []), indices]);
  });
  if (byTime.size === 0) {
    throw new SeamendError('no-data', `${dataset.name} holds no frame with a time.`);
  }
  const sorted = Float64Array.from(byTime.keys()).sort();
  const sources = Array.from(sorted, (time) =>
    (byTime.get(time) ?? []).sort((a, b) => findRunStart(b) - findRunStart(a)),
  );
  if (sources.some(({ length }) => length > 1)) {
    context.warn(
      'derived-values',
      'The forecast runs overlap; each time is taken from the latest run that has it.',
    );
  }
  const dimension = `${name}_frame`;
  const longer = dimensions.filter((_, axis) => shape[axis] > 1);
  const maps = listGriddedVariables(dataset)
    .filter((map) => map.shape.length > 2 && !isDate(map) && spans(map, longer))
    .map((map) => gatherFrames(map, dimension, sources));
  const axis = { ...valid, dimensions: [dimension], shape: [sorted.length], times: sorted };
  return withVariables(dataset, [...maps, makeTimeVariable(axis)]);
}

function makeTimeVariable({ name, dimensions, shape, scale, times }: ValidTimes): Variable {
  const attributes = new Map([
    ['standard_name', 'time'],
    ['units', formatTimeUnits(scale)],
    ['calendar', scale.calendar],
  ]);
  return makeComputedVariable(
    { name, type: 'float64', dimensions, shape, attributes },
    (i) => (times[i] - scale.epoch) / STEP_MS[scale.step],
  );
}

/** Puts files of forecasts in the order of their runs, so that the latest wins a repeated time. */
export async function sortByRun(datasets: Dataset[], context: OpenContext): Promise<Dataset[]> {
  const references = datasets.flatMap(
    ({ variables }) =>
      [...variables.values()].find(
        (each) => isDate(each) && isReferenceTime(each) && each.shape.length <= 1,
      ) ?? [],
  );
  if (datasets.length < 2 || references.length < datasets.length) return datasets;
  const latest = new Map<Dataset, number>();
  for (const [i, reference] of references.entries()) {
    const { times } = await readTimeAxis(reference, context);
    const start = times.reduce((most, time) => (time > most ? time : most), -Number.MAX_VALUE);
    latest.set(datasets[i], start);
  }
  return datasets.toSorted((a, b) => (latest.get(a) ?? 0) - (latest.get(b) ?? 0));
}
