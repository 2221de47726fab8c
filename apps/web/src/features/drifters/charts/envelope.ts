import type { Range } from '@seamend/core/drifter/editing/index';

/** An envelope holds the extremes in each equal part of a range, or NaN where none is known. */
interface Envelope {
  least: Float64Array;
  most: Float64Array;
}

/** With no more parts than fixes, every fix counts in exactly one: no spike is lost. */
export function computeEnvelope(
  values: ArrayLike<number>,
  { from, to }: Range,
  parts: number,
): Envelope {
  const [least, most] = [new Float64Array(parts), new Float64Array(parts)];
  for (let part = 0, i = from; part < parts; part++) {
    const end = from + Math.round(((part + 1) * (to - from + 1)) / parts);
    let low = Infinity;
    let high = -Infinity;
    for (; i < end; i++) {
      const value = values[i];
      if (value < low) low = value;
      if (value > high) high = value;
    }
    least[part] = low <= high ? low : NaN;
    most[part] = low <= high ? high : NaN;
  }
  return { least, most };
}
