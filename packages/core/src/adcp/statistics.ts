import { nanMedian } from '../numerics/statistics.ts';

export const estimateRobustDeviation = (values: ArrayLike<number>): number =>
  1.4826 * nanMedian(new Float64Array(values).map(Math.abs));

export const formatCount = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
