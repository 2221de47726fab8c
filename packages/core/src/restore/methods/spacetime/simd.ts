import type { Strided } from '../../../numerics/workspace.ts';

/** These are the functions of `assembly/`, which documents them. Every array is given by its address. */
// prettier-ignore
export interface SpacetimeSimd {
  select(table: number, planes: number, size: number, count: number, order: number): number;
  describePairs(...args: [pairs: number, points: number, size: number, ...Strided]): void;
  writeCovariance(...args: [...Strided, pairs: number, size: number, tables: number, reliability: number]): void;
  addGradient(gradients: number, left: number, right: number, stride: number, pairs: number, size: number, tables: number, reliability: number): void;
}
