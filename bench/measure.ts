import { mkdir } from 'node:fs/promises';
import type { OpenContext } from '../packages/core/src/formats/dataset.ts';
import { withOpenContext } from '../packages/core/src/formats/open-context.ts';

/** Returns the seconds of the fastest of several runs, which other work disturbed least. */
export function timeFastestRun(runs: number, work: () => unknown): number {
  let fastest = Infinity;
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    work();
    fastest = Math.min(fastest, performance.now() - start);
  }
  return fastest / 1000;
}

export const roundFigure = (value: number): number => Number(value.toPrecision(3));

export const formatPercent = (share: number): string => `${(100 * share).toFixed(1)}%`;

/** Runs some work in an empty folder, which is removed afterwards. */
export const withScratchFolder = <Result>(
  work: (folder: string, context: OpenContext) => Promise<Result>,
): Promise<Result> =>
  withOpenContext({}, async (context) => {
    const folder = await context.scratchPath();
    await mkdir(folder);
    return work(folder, context);
  });
