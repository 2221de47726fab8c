import type { Range } from '@seamend/core/drifter/editing/index';
import { scaleLinear, scaleSymlog } from 'd3-scale';
import { formatValue } from '../../../ui/format.ts';
import type { TrackView } from '../editor/track-view.ts';
import { formatStep } from '../format.ts';

/** A strip is one of the charts under the globe. It has a value for each fix of the working track. */
export interface Strip {
  title: string;
  values: ArrayLike<number>;
  text: (value: number) => string;
  /** Returns the values at the chart's foot and top, given the least and the greatest in sight. */
  ends: (least: number, most: number) => [foot: number, top: number];
  /** Above about this value its scale is logarithmic, so that a spike does not flatten the rest. */
  linearBelow?: number;
  isScattered?: true;
}

export function listStrips({ legs }: TrackView, depths: ArrayLike<number> | undefined): Strip[] {
  const strips: Strip[] = [
    {
      title: 'Speed',
      values: legs.speed,
      text: (value) => `${formatValue(value)} m/s`,
      ends: (_, most) => [0, most || 1],
      linearBelow: 0.3,
    },
    {
      title: 'Heading',
      values: legs.heading,
      text: (value) => `${Math.round(value)}°`,
      ends: () => [0, 360],
      isScattered: true,
    },
    {
      title: 'Time step',
      values: legs.stepSeconds,
      text: formatStep,
      ends: (least, most) => [Math.min(0, least), Math.max(0, most) || 1],
      linearBelow: 300,
    },
  ];
  if (!depths) return strips;
  const depth: Strip = {
    title: 'Depth',
    values: depths,
    text: (value) => `${formatValue(value)} m`,
    ends: (least, most) => (most - least < 1 ? [least + 1, least] : [most, least]),
  };
  return [...strips, depth];
}

export const createStripScale = (
  { linearBelow }: Strip,
  ends: [number, number],
  pixels: [number, number],
): ((value: number) => number) =>
  linearBelow ? scaleSymlog(ends, pixels).constant(linearBelow) : scaleLinear(ends, pixels);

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
