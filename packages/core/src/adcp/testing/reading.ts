import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { preparationOptions } from '../../contracts/adcp-options.ts';
import { showFlags } from '../../contracts/messages.ts';
import { parseOptions } from '../../contracts/option-table.ts';
import type { Warn } from '../../contracts/warnings.ts';
import { withOpenContext } from '../../formats/open-context.ts';
import { computeProfiles } from '../profiles.ts';
import { readSurvey } from '../read-survey.ts';
import { computeTrackCurrents } from '../track-currents.ts';

export function saveFile(folder: string, name: string, bytes: Uint8Array | string) {
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

/** Reads a survey, and offers its profiles and currents. Computing those adds to `warnings`. */
export function read(paths: string | string[], given: object = {}, cacheFolder?: string) {
  const options = parseOptions(preparationOptions, given);
  return withOpenContext({}, async (context, told) => {
    const survey = await readSurvey([paths].flat(), options, context, cacheFolder);
    const warnings = [...told];
    const warn: Warn = (_, template) => void warnings.push(showFlags(template));
    return {
      survey,
      warnings,
      profiles: () => computeProfiles(survey, options, warn),
      currents: () => computeTrackCurrents(survey, options, warn).currents,
    };
  });
}

/** Returns the greatest difference, or NaN if the arrays differ in length or in what is missing. */
export function findMaxDifference(found: ArrayLike<number>, expected: ArrayLike<number | null>) {
  let most = found.length === expected.length && found.length > 0 ? 0 : NaN;
  for (let i = 0; i < found.length; i++) {
    const other = expected[i] ?? NaN;
    if (!Number.isNaN(found[i]) || !Number.isNaN(other))
      most = Math.max(most, Math.abs(found[i] - other));
  }
  return most;
}
