import { readSurvey } from '../adcp/read-survey.ts';
import { readWind } from '../adcp/read-wind.ts';
import type { Profiles, Survey } from '../adcp/survey.ts';
import { computeTrackCurrents } from '../adcp/track-currents.ts';
import type { PlumeOptions } from '../contracts/plume-options.ts';
import type { Warn } from '../contracts/warnings.ts';
import type { OpenContext } from '../formats/dataset.ts';
import type { MeasuredCurrents } from './reconstruction.ts';
import type { PlumeObservations } from './scenario.ts';
import { SyntheticCruise } from './synthetic/cruise.ts';

export interface PlumeSources {
  /** These are the survey's files. The synthetic survey has none. */
  inputs: readonly string[];
  /** The wind and the drifters may each be confined to a `root` folder. */
  wind?: { inputs: readonly string[]; root?: string };
  drifters?: { inputs: readonly string[]; root?: string };
  /** Decoded surveys are kept here for the next run. */
  cacheFolder?: string;
}

export function prepareCurrents(
  survey: Survey,
  options: PlumeOptions,
  warn: Warn,
): MeasuredCurrents & { profiles: Profiles } {
  const { currents, profiles } = computeTrackCurrents(survey, options, warn);
  const unsmoothed =
    options.smoothMinutes > 0
      ? computeTrackCurrents(survey, { ...options, smoothMinutes: 0 }, () => undefined).currents
      : currents;
  return { currents, unsmoothed, profiles };
}

/** The synthetic survey brings its own wind and drifters, unless others are named. */
export async function readObservations(
  { inputs, wind, drifters, cacheFolder }: PlumeSources,
  options: PlumeOptions,
  context: OpenContext,
): Promise<PlumeObservations & { profiles: Profiles }> {
  const cruise = options.synthetic ? new SyntheticCruise() : undefined;
  const survey = cruise?.survey() ?? (await readSurvey(inputs, options, context, cacheFolder));
  const measured = prepareCurrents(survey, options, context.warn);
  const confine = (root = context.root): OpenContext => ({ ...context, root });
  return {
    ...measured,
    drifters: drifters
      ? await (
          await import('./real-drifters.ts')
        ).readRealDrifters(
          drifters.inputs,
          options,
          measured.currents.lon[0],
          confine(drifters.root),
        )
      : (cruise?.drifters(options) ?? []),
    readWindOver: wind
      ? (span) => readWind(wind.inputs, options, span, confine(wind.root))
      : cruise && (() => cruise.wind),
  };
}
