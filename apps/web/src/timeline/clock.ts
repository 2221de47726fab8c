/** The first frame comes after the last when the frames are played backward. */
export type FrameRange = [first: number, last: number];

/** A clock stands at one of `length` frames. */
export interface Clock {
  length: number;
  index: number;
  /** These frames play over and over. Without them, the clock plays to its end and stops. */
  loop?: FrameRange;
  /** A clock with no loop also stops on reaching this frame. */
  stopIndex?: number;
}

/** Returns the frame that a playing clock moves to, and whether it then plays on. */
export function advanceClock(clock: Clock): { index: number; isPlaying: boolean } {
  const { length, index, loop, stopIndex } = clock;
  if (!loop) {
    const hasNext = index + 1 < length;
    return { index: hasNext ? index + 1 : index, isPlaying: hasNext && index + 1 !== stopIndex };
  }
  const [first, last] = loop;
  const isWithin = (index - first) * (last - index) >= 0 && index !== last;
  return { index: isWithin ? index + Math.sign(last - first) : first, isPlaying: true };
}

/** Finds the last of some ascending ISO 8601 times that is not after `time`, or else the first. */
export function findFrameAtTime(times: readonly string[], time: string | undefined): number {
  if (time === undefined) return 0;
  // Years before 1 do not sort as text, but are still found exactly.
  const exact = times.indexOf(time);
  const index = exact >= 0 ? exact : times.findLastIndex((each) => each < time);
  return Math.max(0, index);
}

export function findNearestFrame(instants: readonly number[], instant: number): number {
  const next = instants.findIndex((each) => each >= instant);
  if (next < 0) return instants.length - 1;
  return instant - instants[next - 1] < instants[next] - instant ? next - 1 : next;
}

/** Both ends are in milliseconds since 1970. A span that runs backward ends before it starts. */
type TimeSpan = Record<'start' | 'end', number>;

/** Finds the frames that enclose a span, in the order in which it passes them. */
export function findEnclosingFrames(
  { start, end }: TimeSpan,
  instants: readonly number[],
): FrameRange {
  const before = (time: number): number =>
    Math.max(
      0,
      instants.findLastIndex((each) => each <= time),
    );
  const after = (time: number): number =>
    Math.min(instants.length - 1, before(time) + Number(instants[before(time)] < time));
  return end > start ? [before(start), after(end)] : [after(start), before(end)];
}

/** Returns the milliseconds of a span that have passed at a frame, or Infinity once it is over. */
export function computeElapsed(index: number, span: TimeSpan, instants: readonly number[]): number {
  const direction = Math.sign(span.end - span.start);
  const isOver = direction * (index - findEnclosingFrames(span, instants)[1]) >= 0;
  return isOver ? Infinity : direction * (instants[index] - span.start);
}
