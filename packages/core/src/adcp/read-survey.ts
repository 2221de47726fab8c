import type { SurveyOptions } from '../contracts/adcp-options.ts';
import { SeamendError } from '../contracts/errors.ts';
import { MS_PER_DAY } from '../contracts/time.ts';
import type { Dataset, OpenContext } from '../formats/dataset.ts';
import { openSurveyFiles } from '../formats/source/data-files.ts';
import type { SourceFile } from '../formats/source/location.ts';
import { abbreviateList } from '../formats/text.ts';
import { decodeWithCache } from './cache.ts';
import { isCodas, readCodasSurvey } from './codas-survey.ts';
import { joinSurveys, type SurveyFile } from './join.ts';
import { readPd0Survey, type DecodedSurvey } from './pd0-survey.ts';
import { checkSurveySize } from './rows.ts';
import type { Survey } from './survey.ts';

const LONG_BREAK_MS = 14 * MS_PER_DAY;

/** Reads PD0 and CODAS files as one survey. Decoded files are cached if a folder is given. */
export async function readSurvey(
  inputs: readonly string[],
  { clockOffset, headingOffset, threeBeams, transducerDepth }: SurveyOptions,
  context: OpenContext,
  cacheFolder?: string,
): Promise<Survey> {
  const options = { clockOffset, headingOffset, threeBeams, transducerDepth };

  const decode = async (found: Dataset | SourceFile): Promise<DecodedSurvey | undefined> => {
    if ('variables' in found) {
      if (!isCodas(found)) return undefined;
      return { survey: await readCodasSurvey(found, options, context), problems: [] };
    }
    const decodePd0 = (): Promise<DecodedSurvey | undefined> =>
      readPd0Survey(found, options, context);
    if (cacheFolder === undefined) return decodePd0();
    return decodeWithCache(found.path, options, decodePd0, { folder: cacheFolder }, context);
  };

  const parts: (SurveyFile & DecodedSurvey)[] = [];
  const others: string[] = [];
  let bins = 0;
  for (const found of await openSurveyFiles(inputs, context)) {
    const decoded = await decode(found);
    checkSurveySize((bins += decoded?.survey.u.length ?? 0), context);
    if (decoded) parts.push({ name: found.name, ...decoded });
    else others.push(found.name);
  }
  if (parts.length === 0) {
    throw new SeamendError(
      'unknown-format',
      `There is no ADCP data in ${abbreviateList(others) || 'the input'}: expected Teledyne RDI PD0 (such as LTA, STA, ENX or ENR), or CODAS NetCDF with u and v by time and depth.`,
    );
  }
  const warnOfFiles = (names: string[], what: string): void => {
    if (names.length > 0) context.warn('files-left-out', `${what}: ${abbreviateList(names)}.`);
  };
  warnOfFiles(others, 'Files with no ADCP data are left out');

  // VmDas keeps raw pings beside their averages, with no navigation and on the computer's clock.
  const navigated = parts.filter(({ survey }) => survey.lat.some(Number.isFinite));
  const kept = navigated.length > 0 ? navigated : parts;
  const unnavigated = parts.filter((part) => !kept.includes(part)).map(({ name }) => name);
  warnOfFiles(unnavigated, 'Files with no navigation are left out, since others have it');
  for (const { name, problems } of kept)
    for (const problem of problems) context.warn('doubtful-input', `${name} ${problem}.`);
  const survey = joinSurveys(kept, context);
  if (survey.u.length === 0)
    throw new SeamendError('no-data', `There is no profile with a time in ${kept[0].name}.`);
  warnOfLongBreak(survey, context);
  return survey;
}

function warnOfLongBreak({ time }: Survey, context: OpenContext): void {
  const after = time.findIndex((each, i) => each - time[i - 1] > LONG_BREAK_MS);
  if (after < 0) return;
  const [from, to] = [after - 1, after].map((i) => new Date(time[i]).toISOString().slice(0, 10));
  context.warn(
    'doubtful-input',
    `The survey has a break from ${from} to ${to}; check that its files are of one cruise, and that their clocks are right.`,
  );
}
