import { scaleLinear, scaleSymlog } from 'd3-scale';
import { durationText, valueText } from '../../ui/format.ts';
import type { View } from '../bench/view.ts';

/** One of the charts under the globe: a value for each fix of the working track. */
export interface Strip {
  title: string;
  values: ArrayLike<number>;
  /** With its unit. */
  text: (value: number) => string;
  /** The values at its foot and its top, given the least and the greatest in sight. */
  ends: (least: number, most: number) => [foot: number, top: number];
  /** Above about this value its scale is logarithmic, so that a spike does not flatten the rest. */
  linearBelow?: number;
  /** Whether it shows dots, and no line. */
  isScattered?: true;
}

export const stepText = (seconds: number): string => {
  const size = Math.abs(seconds);
  const text =
    size < 2 * 86_400
      ? durationText(Number(size.toPrecision(size < 90 ? 3 : 9)))
      : `${valueText(size / 86_400)} d`;
  return seconds < 0 ? `−${text}` : text;
};

export function stripsOf({ legs }: View, depths: ArrayLike<number> | undefined): Strip[] {
  const strips: Strip[] = [
    {
      title: 'Speed',
      values: legs.speed,
      text: (value) => `${valueText(value)} m/s`,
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
      text: stepText,
      ends: (least, most) => [Math.min(0, least), Math.max(0, most) || 1],
      linearBelow: 300,
    },
  ];
  if (!depths) return strips;
  const depth: Strip = {
    title: 'Depth',
    values: depths,
    text: (value) => `${valueText(value)} m`,
    ends: (least, most) => (most - least < 1 ? [least + 1, least] : [most, least]),
  };
  return [...strips, depth];
}

/** From a value to its pixel, between a strip's foot and its top. */
export const scaleOf = (
  { linearBelow }: Strip,
  ends: [number, number],
  pixels: [number, number],
): ((value: number) => number) =>
  linearBelow ? scaleSymlog(ends, pixels).constant(linearBelow) : scaleLinear(ends, pixels);
