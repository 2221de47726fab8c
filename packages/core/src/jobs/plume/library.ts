import type { z } from 'zod';
import type { plumeOptions } from '../../contracts/plume-options.ts';
import type { PlumeSummary } from '../../contracts/plume-summary.ts';
import { JobFiles } from '../../formats/job-files.ts';
import { listInputs, type Input, type JobControl } from '../control.ts';

export interface PlumeSettings extends z.input<typeof plumeOptions> {
  /** The path of a YAML file, which the other settings override. */
  config?: string;
  /** The survey. */
  input?: Input;
}

type PlumeRunControl = JobControl & { cacheFolder?: string };

/** Predicts a plume from a ship's ADCP, and writes NetCDF, GeoJSON and figures into a folder. */
export function plume(
  settings: PlumeSettings,
  folder: string,
  { signal, threads, onProgress, cacheFolder }: PlumeRunControl = {},
): Promise<PlumeSummary> {
  return runConfiguredPlume(settings, folder, { signal, threads, onProgress, cacheFolder });
}

/** Like `plume`, for a caller that reads or writes further files itself. */
export async function runConfiguredPlume(
  { config, input, ...settings }: PlumeSettings,
  folder: string,
  { files = new JobFiles(), ...control }: PlumeRunControl & { files?: JobFiles },
): Promise<PlumeSummary> {
  const [{ loadPlumeConfig }, { runPlume }] = await Promise.all([
    import('./configuration.ts'),
    import('./run.ts'),
  ]);
  const given = Object.entries(settings).filter(([, value]) => (value as unknown) !== undefined);
  const chosen = await loadPlumeConfig(
    config,
    {
      input: input === undefined ? [] : [...listInputs(input)],
      options: Object.fromEntries(given),
    },
    files,
  );
  const whole = { ...control, files, sources: chosen.sources };
  return (await runPlume(chosen.input, folder, chosen.options, whole)).summary;
}
