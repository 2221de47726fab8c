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
