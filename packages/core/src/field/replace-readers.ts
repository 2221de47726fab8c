import type { SeriesFile } from './series-file.ts';
import type { FrameAddress, Series } from './series.ts';
import type { VelocityReader } from './velocity-reader.ts';

/** The same series, with the frames of each member read in another way. */
export function replaceReaders(
  series: Series,
  chooseReader: (member: SeriesFile) => VelocityReader,
): Series {
  const replaced = new Map(
    series.files.map((member) => [member, { ...member, velocity: chooseReader(member) }]),
  );
  const frames = series.frames.map((frame): FrameAddress => ({
    ...frame,
    file: replaced.get(frame.file) ?? frame.file,
  }));
  return { ...series, files: [...replaced.values()], frames };
}
