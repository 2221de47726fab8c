import type { Member } from './member.ts';
import type { Series } from './series.ts';
import type { VelocityReader } from './velocity-reader.ts';

/** The same series, with the frames of each member read in another way. */
export function replaceReaders(
  series: Series,
  chooseReader: (member: Member) => VelocityReader,
): Series {
  const replaced = new Map(
    series.members.map((member) => [member, { ...member, velocity: chooseReader(member) }]),
  );
  const frames = series.frames.map((frame) => ({
    ...frame,
    member: replaced.get(frame.member) ?? frame.member,
  }));
  return { ...series, members: [...replaced.values()], frames };
}
