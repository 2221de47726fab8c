import { SeamendError } from '@seamend/core/contracts';
import { referToOption } from '@seamend/core/contracts/messages';

/**
 * Splits an option that is a list into its entries.
 * @param wanted The words in which a refusal describes a valid entry.
 * @param normalise Gives an entry in its usual form, or nothing if it is not valid.
 */
export function parseListOption(
  text: string | undefined,
  option: string,
  wanted: string,
  normalise: (entry: string) => string | false | undefined,
): string[] {
  const entries = (text ?? '').split(/[\s,]+/).filter(Boolean);
  return entries.map((entry) => {
    const normalised = normalise(entry.toLowerCase());
    if (normalised) return normalised;
    const message = `${referToOption(option)} takes ${wanted}, not "${entry}".`;
    throw new SeamendError('invalid-option', message, { option });
  });
}
