import type { RestoreOptions } from '../../contracts/options.ts';
import type { FittedParameter } from '../../contracts/progress.ts';
import type { OutputAttributes } from './writer.ts';

/** What an output says of its fit and its coastline. */
export const methodAttributes = (
  fitted: readonly FittedParameter[],
  land: RestoreOptions['land'],
): OutputAttributes => ({
  seamend_fit: fitted
    .map(({ name, value, unit }) => `${name} = ${value.toPrecision(4)} ${unit}`.trim())
    .join('\n'),
  seamend_coastline: land === 'off' ? undefined : '(c) OpenStreetMap contributors, ODbL',
});
