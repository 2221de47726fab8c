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

/** This pairs a frame of currents with the errors that are stated for it. */
interface FrameWithErrors {
  current: Frame;
  stated: Frame;
}

type Speeds = Pick<SampleStatistics, 'rmsSpeed' | 'topSpeed'>;

/** Reads the errors of a series' measurements, after checking their unit against its currents. */
export class MeasurementErrors {
  readonly #field: CurrentField;
  readonly #stated: CurrentField;
  readonly #errorScale: number;
  readonly #context: OpenContext;
  /** Each frame of the field lies in this file. A frame that was added has none. */
  readonly #files: (SeriesFile | undefined)[];
  readonly #countReplaced: ReturnType<typeof createCellCountWarning>;
  readonly #converters = new Map<SeriesFile, ErrorConverter[]>();
  #seriesSpeeds: Speeds | undefined;

  /** @param stated This is the field of the series `errors`, with the same frames as `field`. */
  constructor(
    field: CurrentField,
    stated: CurrentField,
    errors: Series,
    errorScale: number,
    context: OpenContext,
  ) {
    [this.#field, this.#stated] = [field, stated];
    [this.#errorScale, this.#context] = [errorScale, context];
    const byTime = new Map(errors.frames.map(({ time, file }) => [time, file]));
    this.#files = Array.from(field.times, (time) => byTime.get(time));
    this.#countReplaced = createCellCountWarning(
      'derived-values',
      "Measured cells whose stated error is missing, negative, a marker such as 9.99 or 999, or far above every current are given their frame's median error",
      context,
    );
  }

  /** Returns the standard deviation of each component at each measured cell, in the velocity's unit. */
  async read(index: number, current: Frame): Promise<Float64Array[]> {
    const [stated] = await this.#stated.read({ start: index, count: 1 });
    const errors = await this.#convert(index, { current, stated });
    const replaced = new Set<number>();
    for (const [side, map] of errors.entries()) {
      const lacking = [...map.keys()].filter(
        (cell) => !Number.isNaN(current.east[cell]) && !Number.isFinite(map[cell]),
      );
      if (lacking.length === 0) continue;
      const median = findMedian(map.filter(Number.isFinite)) ?? (await this.#findUsualError(side));
      for (const cell of lacking) {
        map[cell] = median;
        replaced.add(cell);
      }
    }
    this.#countReplaced(index, replaced.size);
    return errors;
  }

  /** Gives NaN where there is no measurement, or no error that can be believed. */
  async #convert(index: number, { current, stated }: FrameWithErrors): Promise<Float64Array[]> {
    const file = this.#files[index];
    if (!file) return SIDES.map((side) => stated[side]);
    const converters = this.#converters.get(file) ?? (await this.#interpretFile(file));
    this.#converters.set(file, converters);
    return SIDES.map((side, i) =>
      stated[side].map((value, cell) =>
        Number.isNaN(current.east[cell])
          ? NaN
          : converters[i](value) / this.#field.unit.metresPerSecond,
      ),
    );
  }

  /** The currents are those of the whole series, so that slack water does not change the verdict. */
  async #interpretFile(file: SeriesFile): Promise<ErrorConverter[]> {
    const indices = [...this.#files.keys()];
    const { metresPerSecond } = this.#field.unit;
    this.#seriesSpeeds ??= summariseSpeeds(await this.#sample(indices), metresPerSecond);
    const own = await this.#sample(indices.filter((index) => this.#files[index] === file));
    const [usual, local] = [this.#seriesSpeeds, summariseSpeeds(own, metresPerSecond)];
    const statistics = {
      rmsSpeed: usual.rmsSpeed || local.rmsSpeed,
      topSpeed: Math.max(usual.topSpeed, local.topSpeed),
      ...summariseErrors(own),
    };
    return interpretErrors(file, statistics, this.#errorScale, this.#context);
  }

  async #sample(indices: number[]): Promise<(FrameWithErrors & { index: number })[]> {
    const count = Math.min(SAMPLE_FRAMES, indices.length);
    const pairs = [];
    for (let i = 0; i < count; i++) {
      const range = { start: indices[Math.floor(((i + 0.5) * indices.length) / count)], count: 1 };
      const [[current], [stated]] = [await this.#field.read(range), await this.#stated.read(range)];
      pairs.push({ index: range.start, current, stated });
    }
    return pairs;
  }

  /** Finds the median error of other frames, for a frame that has none of its own. */
  async #findUsualError(side: number): Promise<number> {
    const errors: number[][] = [];
    for (const pair of await this.#sample([...this.#files.keys()])) {
      errors.push([...(await this.#convert(pair.index, pair))[side].filter(Number.isFinite)]);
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

/** @param metresPerSecond One unit of the velocity is this many m/s. */
function summariseSpeeds(pairs: FrameWithErrors[], metresPerSecond: number): Speeds {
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

function summariseErrors(
  pairs: FrameWithErrors[],
): Pick<SampleStatistics, 'medianError' | 'topError'> {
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
