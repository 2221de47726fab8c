import type { z } from 'zod';
import type { drifterOptions } from '../../contracts/drifter-options.ts';
import type { DrifterSummary } from '../../contracts/track.ts';
import type { Input, JobControl } from '../control.ts';

export type DrifterOptions = z.input<typeof drifterOptions>;

/** Cleans the tracks of drifters, and writes their sections and a log into a folder. */
export async function drifter(
  input: Input,
  folder: string,
  options: DrifterOptions = {},
  { signal }: Pick<JobControl, 'signal'> = {},
): Promise<DrifterSummary> {
  const { runDrifter } = await import('./run.ts');
  const given = Object.entries(options).filter(([, value]) => (value as unknown) !== undefined);
  return runDrifter(input, folder, Object.fromEntries(given), { signal });
}
