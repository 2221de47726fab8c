import type { TraceView } from '@seamend/core/contracts';

type Span = Pick<TraceView, 'start' | 'end'>;

/** The frames that take in a trace, in the order in which it passes them. */
export function framesOf(
  { start, end }: Span,
  instants: readonly number[],
): [first: number, last: number] {
  const before = (time: number): number =>
    Math.max(
      0,
      instants.findLastIndex((each) => each <= time),
    );
  const after = (time: number): number =>
    Math.min(instants.length - 1, before(time) + Number(instants[before(time)] < time));
  return end > start ? [before(start), after(end)] : [after(start), before(end)];
}

/** The frame that follows another when a trace is played, over and over. */
export function frameAfter(index: number, span: Span, instants: readonly number[]): number {
  const [first, last] = framesOf(span, instants);
  const isWithin = (index - first) * (last - index) >= 0 && index !== last;
  return isWithin ? index + Math.sign(last - first) : first;
}

/** How far into a trace a frame is, in milliseconds. From its last frame on, that is all of it. */
export function elapsedAt(index: number, span: Span, instants: readonly number[]): number {
  const direction = Math.sign(span.end - span.start);
  const isOver = direction * (index - framesOf(span, instants)[1]) >= 0;
  return isOver ? Infinity : direction * (instants[index] - span.start);
}
