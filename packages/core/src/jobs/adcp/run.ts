import { formatProfileTable } from '../../adcp/profile-table.ts';
import { computeProfiles } from '../../adcp/profiles.ts';
import { readSurvey } from '../../adcp/read-survey.ts';
import type { Profiles } from '../../adcp/survey.ts';
import { adcpOptions } from '../../contracts/adcp-options.ts';
import { parseOptions } from '../../contracts/option-table.ts';
import type { WarningSummary } from '../../contracts/warnings.ts';
import { withOpenContext, type OpenSettings } from '../../formats/open-context.ts';
import { writeAtomically } from '../../formats/atomic-write.ts';
import { openTextFile } from '../../trace/output/text-file.ts';
import { listInputs, type Input } from '../control.ts';

interface AdcpSummary extends WarningSummary {
  ensembles: number;
  /** `start` and `end` are the times of the first ensemble and the last, in ISO 8601. */
  start: string;
  end: string;
  /** The number of bins that hold a current. */
  currents: number;
  screened: Profiles['screened'];
}

/** Writes the currents of an ADCP survey as CSV. */
export async function runAdcp(
  input: Input,
  output: string,
  given: unknown,
  control: OpenSettings,
): Promise<AdcpSummary> {
  const options = parseOptions(adcpOptions, given);
  const inputs = listInputs(input);
  return writeAtomically(output, (path) =>
    withOpenContext(control, async (context, warnings) => {
      context.files.addOutputs(output);
      const survey = await readSurvey(inputs, options, context);
      await context.files.finishReading();
      const profiles = computeProfiles(survey, options, context.warn);
      const write = await openTextFile(path, context);
      await write(formatProfileTable(profiles));
      context.signal?.throwIfAborted();
      const { time, u, screened } = profiles;
      const currents = u.reduce((count, each) => count + Number(!Number.isNaN(each)), 0);
      if (currents === 0) context.warn('incomplete-coverage', 'No bin holds a current.');
      const [start, end] = [time[0], time[time.length - 1]].map((each) =>
        new Date(each).toISOString(),
      );
      return { ensembles: time.length, start, end, currents, screened, ...warnings.summarise() };
    }),
  );
}
