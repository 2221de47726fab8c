import type { z } from 'zod';
import type { plumeOptions } from '../contracts/plume-options.ts';
import type { PlumeSummary } from '../contracts/plume-summary.ts';
import { inputsOf, type Input, type JobControl } from './control.ts';

export interface PlumeSettings extends z.input<typeof plumeOptions> {
  /** The path of a YAML file, which the other settings override. */
  config?: string;
  /** The survey. */
  input?: Input;
}

/** Predicts a plume from a ship's ADCP, and writes NetCDF, GeoJSON and figures into a folder. */
export async function plume(
  { config, input, ...settings }: PlumeSettings,
  folder: string,
  { signal, threads, onProgress, cacheFolder }: JobControl & { cacheFolder?: string } = {},
): Promise<PlumeSummary> {
  const [{ configured }, { runPlume }] = await Promise.all([
    import('./plume-settings.ts'),
    import('./plume-job.ts'),
  ]);
  const given = Object.entries(settings).filter(([, value]) => (value as unknown) !== undefined);
  const chosen = await configured(config, {
    input: input === undefined ? [] : [...inputsOf(input)],
    options: Object.fromEntries(given),
  });
  const control = { signal, threads, onProgress, cacheFolder, sources: chosen.sources };
  return (await runPlume(chosen.input, folder, chosen.options, control)).summary;
}
