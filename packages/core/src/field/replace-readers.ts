import type { OpenContext, Variable } from '../formats/dataset.ts';
import { createMapReader } from './map-reader.ts';
import type { SeriesFile } from './series-file.ts';
import type { FrameAddress, Series } from './series.ts';
import type { VelocityReader } from './velocity-reader.ts';

/** Returns the series with the frames of each file read in another way. */
export function replaceReaders(
  series: Series,
  chooseReader: (file: SeriesFile) => VelocityReader,
): Series {
  const replaced = new Map(
    series.files.map((file) => [file, { ...file, velocity: chooseReader(file) }]),
  );
  const frames = series.frames.map((frame): FrameAddress => ({
    ...frame,
    file: replaced.get(frame.file) ?? frame.file,
  }));
  return { ...series, files: [...replaced.values()], frames };
}

/** This pairs a variable with the function that turns its stored numbers into values. */
export type DecodedVariable = [Variable, decode: (stored: number) => number];

/** Reads any two maps of a file as `east` and `north`. */
export function createPairReader(
  file: SeriesFile,
  pair: DecodedVariable[],
  context: OpenContext,
): VelocityReader {
  const readers = pair.map(([map, decode]) => createMapReader(map, decode, file.layout, context));
  return {
    ...file.velocity,
    async read(frames, window) {
      const [easts, norths] = await Promise.all(readers.map((read) => read(frames, window)));
      return easts.map((east, i) => ({ east, north: norths[i] }));
    },
  };
}
