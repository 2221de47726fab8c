import type { CompareOptions } from '../../contracts/drifter-options.ts';
import { SeamendError } from '../../contracts/errors.ts';
import type { Comparison, Track } from '../../contracts/track.ts';
import type { CurrentField } from '../../field/current-field.ts';
import type { OpenContext } from '../../formats/dataset.ts';
import { compareDrifters, compareWithField } from './compare.ts';

/** Compares each section with a field. One that the field misses is a warning, unless it misses all. */
export async function compareSections(
  sections: readonly Track[],
  field: CurrentField,
  options: CompareOptions,
  context: OpenContext,
): Promise<Comparison[]> {
  const comparisons: Comparison[] = [];
  const misses: SeamendError[] = [];
  for (const section of sections) {
    try {
      comparisons.push(await compareWithField(section, field, options, context));
    } catch (error) {
      if (!(error instanceof SeamendError && error.code === 'no-data')) throw error;
      misses.push(error);
    }
  }
  if (comparisons.length === 0 && misses.length > 0) throw misses[0];
  for (const { message } of misses) context.warn(message);
  return comparisons;
}

/** Scores each section of some drifters against each of an observed one's that shares its time. */
export function compareWithObserved(
  observed: readonly Track[],
  others: readonly Track[],
  options: CompareOptions,
): Comparison[] {
  const comparisons = observed
    .flatMap((section) => others.map((other) => compareDrifters(section, other, options)))
    .filter(({ separations }) => separations.length > 0);
  if (comparisons.length > 0) return comparisons;
  throw new SeamendError(
    'no-data',
    'No other drifter is out at the same time as the observed one.',
    { option: 'observed' },
  );
}
