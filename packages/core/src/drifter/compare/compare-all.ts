import type { CompareOptions } from '../../contracts/drifter-options.ts';
import { SeamendError } from '../../contracts/errors.ts';
import { describeCoverage, type Comparison, type Track } from '../../contracts/track.ts';
import type { CurrentField } from '../../field/current-field.ts';
import type { OpenContext } from '../../formats/dataset.ts';
import { abbreviateList } from '../../formats/text.ts';
import { describeStation, findStation } from '../station.ts';
import { compareDrifters, compareWithField } from './compare.ts';

/** A score that rests on less than this share of its track gets a warning. */
const SMALL_SHARE = 0.5;

/** Compares each section with a field. A section outside it is a warning, unless all are outside. */
export async function compareSections(
  sections: readonly Track[],
  field: CurrentField,
  options: CompareOptions,
  context: OpenContext,
): Promise<Comparison[]> {
  const comparisons: Comparison[] = [];
  const misses: SeamendError[] = [];
  for (const section of leaveOutStations(sections, options, context)) {
    try {
      comparisons.push(await compareWithField(section, field, options, context));
    } catch (error) {
      if (!(error instanceof SeamendError && error.code === 'no-data')) throw error;
      misses.push(error);
    }
  }
  if (comparisons.length === 0 && misses.length > 0) throw misses[0];
  for (const { template } of misses) context.warn('incomplete-coverage', template);
  for (const comparison of comparisons) warnOfSmallShare(comparison, context);
  return comparisons;
}

/** Scores each section of the other drifters against each observed section that overlaps in time. */
export function compareWithObserved(
  observed: readonly Track[],
  others: readonly Track[],
  options: CompareOptions,
  context: Pick<OpenContext, 'warn'>,
): Comparison[] {
  const [own, candidates] = [observed, others].map((each) =>
    leaveOutStations(each, options, context),
  );
  const comparisons = own
    .flatMap((section) => candidates.map((other) => compareDrifters(section, other, options)))
    .filter(({ separations }) => separations.length > 0);
  if (comparisons.length === 0) {
    throw new SeamendError(
      'no-data',
      'No other drifter is out at the same time as the observed one.',
      { option: 'observed' },
    );
  }
  const scored = new Set(comparisons.flatMap((each) => [each.observed, each.other]));
  const unscored = [...own, ...candidates]
    .map(({ name }) => name)
    .filter((name) => !scored.has(name));
  if (unscored.length > 0) {
    context.warn(
      'incomplete-coverage',
      `Tracks that share no time with the other side have no score: ${abbreviateList(unscored)}.`,
    );
  }
  for (const comparison of comparisons) warnOfSmallShare(comparison, context);
  return comparisons;
}

/** Keeps the tracks that drift. A station is a warning, unless nothing else is left. */
function leaveOutStations(
  tracks: readonly Track[],
  { assumeAdrift }: CompareOptions,
  context: Pick<OpenContext, 'warn'>,
): readonly Track[] {
  if (assumeAdrift) return tracks;
  const sentences: string[] = [];
  const adrift = tracks.filter((track) => {
    const station = findStation(track);
    if (!station) return true;
    const reason = describeStation(track.name, station);
    sentences.push(
      `${reason}, and it gets no score (if it does drift, see {option:assumeAdrift}).`,
    );
    return false;
  });
  if (adrift.length === 0 && sentences.length > 0) {
    throw new SeamendError('unsupported-input', sentences[0], { option: 'assumeAdrift' });
  }
  for (const sentence of sentences) context.warn('doubtful-input', sentence);
  return adrift;
}

function warnOfSmallShare(comparison: Comparison, context: Pick<OpenContext, 'warn'>): void {
  const { observed, other, velocity, coverage } = comparison;
  const scores = { skill: coverage, 'difference of velocity': velocity?.coverage };
  for (const [score, part] of Object.entries(scores)) {
    if (!part || part.share >= SMALL_SHARE) continue;
    context.warn(
      'incomplete-coverage',
      `The ${score} of ${other} against ${observed} covers only ${describeCoverage(part)}, and says nothing of the rest.`,
    );
  }
}
