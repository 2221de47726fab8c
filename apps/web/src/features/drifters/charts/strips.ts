import { scaleLinear, scaleSymlog } from 'd3-scale';
import { formatValue } from '../../../ui/format.ts';
import type { TrackView } from '../editor/track-view.ts';
import { formatStep } from '../format.ts';

/** A strip is one of the charts under the globe. It has a value for each fix of the working track. */
export interface Strip {
  title: string;
  values: ArrayLike<number>;
  /** Writes a value with its unit. */
  text: (value: number) => string;
  /** Returns the values at the chart's foot and top, given the least and the greatest in sight. */
  ends: (least: number, most: number) => [foot: number, top: number];
  /** Above about this value its scale is logarithmic, so that a spike does not flatten the rest. */
  linearBelow?: number;
  /** The chart then shows dots, and no line. */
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
