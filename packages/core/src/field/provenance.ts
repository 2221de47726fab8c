import type { OpenContext } from '../formats/dataset.ts';
import type { CurrentField } from './current-field.ts';

/** An earlier output would otherwise pass its filled cells off as measurements. */
export function warnIfRestored({ origin: { dataset } }: CurrentField, context: OpenContext): void {
  if (!dataset.attributes.has('seamend_version')) return;
  context.warn(
    `${dataset.name} was restored by Seamend; in a new restoration its filled cells count as measured.`,
  );
}
