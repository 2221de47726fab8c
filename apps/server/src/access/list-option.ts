import { SeamendError } from '@seamend/core/contracts';
import { referToOption } from '@seamend/core/contracts/messages';

/**
 * The entries of an option that is a list.
 * @param read Gives an entry in its usual form, or nothing if it is not `wanted`.
 */
export function parseListOption(
  text: string | undefined,
  option: string,
  wanted: string,
  read: (entry: string) => string | false | undefined,
): string[] {
  const entries = (text ?? '').split(/[\s,]+/).filter(Boolean);
  return entries.map((entry) => {
    const usual = read(entry.toLowerCase());
    if (usual) return usual;
    const message = `${referToOption(option)} takes ${wanted}, not "${entry}".`;
    throw new SeamendError('invalid-option', message, { option });
  });
}
