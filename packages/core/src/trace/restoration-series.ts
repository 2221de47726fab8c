// A restoration's mask and ensemble members are read as series, in the same way as its velocity.
import { SeamendError } from '../contracts/errors.ts';
import { MASK } from '../contracts/mask.ts';
import type { TraceOptions } from '../contracts/trace-options.ts';
import { createDecoder } from '../field/decoding.ts';
import { findFillMask } from '../field/earlier-fills.ts';
import {
  createPairReader,
  replaceReaders,
  type DecodedVariable,
} from '../field/replace-readers.ts';
import type { SeriesFile } from '../field/series-file.ts';
import type { Series } from '../field/series.ts';
import { createVelocityReader } from '../field/velocity-reader.ts';
import type { OpenContext, Variable } from '../formats/dataset.ts';

/** Returns a restoration's mask, with `east` 1 on filled cells and `north` 1 on land. */
export function selectMaskSeries(series: Series, context: OpenContext): Series | undefined {
  if (!series.files.some(findFillMask)) return undefined;
  return replaceReaders(series, (file) => {
    const mask = findFillMask(file);
    // Nothing is filled in an original that lies among restorations.
    const zeros = file.components.map((component): DecodedVariable => [component, () => 0]);
    if (!mask) return createPairReader(file, zeros, context);
    const { decode } = createDecoder(mask, context);
    const flag = (kind: number): DecodedVariable => [mask, (raw) => Number(decode(raw) === kind)];
    return createPairReader(file, [flag(MASK.filled), flag(MASK.land)], context);
  });
}

function findEnsembleVariables({ dataset }: SeriesFile): [Variable, Variable] {
  const [east, north] = ['east_vel_ensembles', 'north_vel_ensembles'].map((name) =>
    dataset.variables.get(name),
  );
  if (east && north) return [east, north];
  throw new SeamendError(
    'variable-not-found',
    `${dataset.name} holds no ensemble; restore it with {option:uncertainty} and {option:writeMembers}.`,
    { option: 'ensemble' },
  );
}

/** Counts the members to trace through, the unperturbed one included. */
export function countEnsembleMembers(series: Series, { ensemble, members }: TraceOptions): number {
  if (!ensemble) return 1;
  const counts = series.files.map((file) => findEnsembleVariables(file)[0].shape[0]);
  const stored = counts.reduce((least, count) => Math.min(least, count));
  if (members === undefined) return stored;
  if (members < stored) return members + 1;
  const message = `The ensemble has only ${stored - 1} perturbed members, not ${members}.`;
  throw new SeamendError('invalid-option', message, { option: 'members' });
}

export function selectEnsembleMember(
  series: Series,
  index: number,
  options: TraceOptions,
  context: OpenContext,
): Series {
  return replaceReaders(series, (file) => {
    const components = findEnsembleVariables(file);
    const levels = new Map([...file.layout.levels, [components[0].dimensions[0], index]]);
    const layout = { ...file.layout, levels };
    const { dataset, velocity } = file;
    return createVelocityReader(dataset, components, layout, velocity.unit, options, context);
  });
}
