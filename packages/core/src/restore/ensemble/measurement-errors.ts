import { SeamendError } from '../../contracts/errors.ts';
import type { CurrentField } from '../../field/current-field.ts';
import type { Frame } from '../../field/frame.ts';
import { isNines } from '../../field/quality-measures.ts';
import type { SeriesFile } from '../../field/series-file.ts';
import type { Series } from '../../field/series.ts';
import { createCellCountWarning } from '../../formats/counted-warning.ts';
import type { OpenContext } from '../../formats/dataset.ts';
import { upperMedian } from '../../numerics/statistics.ts';
import { interpretErrors, type ErrorConverter, type SampleStatistics } from './error-units.ts';

/** The errors of a file, and the currents of the series, are judged on at most this many frames. */
const SAMPLE_FRAMES = 12;
const SIDES = ['east', 'north'] as const;

interface FramePair {
  index: number;
  current: Frame;
  stated: Frame;
}

type Speeds = Pick<SampleStatistics, 'rmsSpeed' | 'topSpeed'>;

/**
 * Reads the errors of a series' measurements, after checking their unit against its currents. The reader
 * gives the standard deviation of each component at each measured cell, in the velocity's unit.
 * @param errorField This is the field of `errorSeries`, with the same frames as `field`.
 */
export function createErrorReader(
  field: CurrentField,
  errorField: CurrentField,
  errorSeries: Series,
  errorScale: number,
  context: OpenContext,
): (index: number, current: Frame) => Promise<Float64Array[]> {
  const { metresPerSecond } = field.unit;
  const byTime = new Map(errorSeries.frames.map(({ time, file }) => [time, file]));
  // A frame that was added has no file.
  const files = Array.from(field.times, (time) => byTime.get(time));
  const indices = [...files.keys()];
  const convertersByFile = new Map<SeriesFile, ErrorConverter[]>();
  let seriesSpeeds: Speeds | undefined;
  const countReplaced = createCellCountWarning(
    'derived-values',
    "Measured cells whose stated error is missing, negative, a marker such as 9.99 or 999, or far above every current are given their frame's median error",
    context,
  );

  return async (index, current) => {
    const [stated] = await errorField.read({ start: index, count: 1 });
    const errors = await convert({ index, current, stated });
    const replaced = new Set<number>();
    for (const [side, map] of errors.entries()) {
      const lacking = [...map.keys()].filter(
        (cell) => !Number.isNaN(current.east[cell]) && !Number.isFinite(map[cell]),
      );
      if (lacking.length === 0) continue;
      const median = findMedian(map.filter(Number.isFinite)) ?? (await findUsualError(side));
      for (const cell of lacking) {
        map[cell] = median;
        replaced.add(cell);
      }
    }
    countReplaced(index, replaced.size);
    return errors;
  };

  /** Gives NaN where there is no measurement, or no error that can be believed. */
  async function convert({ index, current, stated }: FramePair): Promise<Float64Array[]> {
    const file = files[index];
    if (!file) return SIDES.map((side) => stated[side]);
    const converters = convertersByFile.get(file) ?? (await interpretFile(file));
    convertersByFile.set(file, converters);
    return SIDES.map((side, i) =>
      stated[side].map((value, cell) =>
        Number.isNaN(current.east[cell]) ? NaN : converters[i](value) / metresPerSecond,
      ),
    );
  }

  /** The currents are those of the whole series, so that slack water does not change the verdict. */
  async function interpretFile(file: SeriesFile): Promise<ErrorConverter[]> {
    seriesSpeeds ??= summariseSpeeds(await sample(indices), metresPerSecond);
    const own = await sample(indices.filter((index) => files[index] === file));
    const [usual, local] = [seriesSpeeds, summariseSpeeds(own, metresPerSecond)];
    const statistics = {
      rmsSpeed: usual.rmsSpeed || local.rmsSpeed,
      topSpeed: Math.max(usual.topSpeed, local.topSpeed),
      ...summariseErrors(own),
    };
    return interpretErrors(file, statistics, errorScale, context);
  }

  async function sample(among: number[]): Promise<FramePair[]> {
    const count = Math.min(SAMPLE_FRAMES, among.length);
    const pairs = [];
    for (let i = 0; i < count; i++) {
      const range = { start: among[Math.floor(((i + 0.5) * among.length) / count)], count: 1 };
      const [[current], [stated]] = [await field.read(range), await errorField.read(range)];
      pairs.push({ index: range.start, current, stated });
    }
    return pairs;
  }

  /** Finds the median error of other frames, for a frame that has none of its own. */
  async function findUsualError(side: number): Promise<number> {
    const errors: number[][] = [];
    for (const pair of await sample(indices)) {
      errors.push([...(await convert(pair))[side].filter(Number.isFinite)]);
    }
    const median = findMedian(Float64Array.from(errors.flat()));
    if (median !== undefined) return median;
    throw new SeamendError(
      'no-data',
      'A frame has measurements but no stated error that can be believed, which an ensemble needs.',
      { option: 'uncertainty' },
    );
  }
}

const findMedian = (values: Float64Array): number | undefined =>
  values.length > 0 ? upperMedian(values) : undefined;

function summariseSpeeds(pairs: FramePair[], metresPerSecond: number): Speeds {
  let [count, sum, top] = [0, 0, 0];
  for (const { current } of pairs) {
    current.east.forEach((east, cell) => {
      if (Number.isNaN(east)) return;
      const squared = east ** 2 + current.north[cell] ** 2;
      count++;
      sum += squared;
      top = Math.max(top, squared);
    });
  }
  return {
    rmsSpeed: count && Math.sqrt(sum / count) * metresPerSecond,
    topSpeed: Math.sqrt(top) * metresPerSecond,
  };
}

function summariseErrors(pairs: FramePair[]): Pick<SampleStatistics, 'medianError' | 'topError'> {
  const errors = Float64Array.from(
    pairs.flatMap(({ current, stated }) =>
      SIDES.flatMap((side) => [
        ...stated[side].filter(
          (value, cell) => !Number.isNaN(current.east[cell]) && value >= 0 && !isNines(value),
        ),
      ]),
    ),
  );
  return {
    medianError: findMedian(errors) ?? NaN,
    topError: errors.reduce((top, error) => Math.max(top, error), 0),
  };
}
