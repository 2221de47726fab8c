import type { Dataset, OpenContext } from '../formats/dataset.ts';
import { withVariables } from '../formats/derived-variables.ts';
import { checkLimit } from '../formats/limits.ts';
import { readCoordinate } from './decoding.ts';
import { findCoordinateVariable } from './find-axes.ts';
import { listGriddedVariables } from './find-velocity.ts';
import { gatherFrames } from './gathered-frames.ts';

const VERSIONS = 'expver';

/** ERA5 keeps final hours in the layer expver 1 and recent, preliminary ones in expver 5. */
export async function mergeEra5Versions(dataset: Dataset, context: OpenContext): Promise<Dataset> {
  const versioned = listGriddedVariables(dataset).filter(
    ({ dimensions, shape }) => shape[dimensions.indexOf(VERSIONS)] > 1 && !shape.includes(0),
  );
  if (versioned.length === 0) return dataset;
  const layers = versioned[0].shape[versioned[0].dimensions.indexOf(VERSIONS)];
  checkLimit(context, 'members', layers, `The dimension ${VERSIONS} of ${dataset.name}`);
  const coordinate = findCoordinateVariable(dataset, VERSIONS);
  const numbers = coordinate && (await readCoordinate(coordinate, context));
  const order = Array.from({ length: layers }, (_, layer) => layer);
  if (numbers) order.sort((a, b) => numbers[a] - numbers[b]);
  context.warn(
    'derived-values',
    `The ${layers} layers of ${VERSIONS} are merged: each time takes its final values, or else its preliminary ones.`,
  );
  const merged = versioned.map((variable) => {
    const axis = variable.dimensions.findIndex((name) => name !== VERSIONS);
    const [dimension, length] = [variable.dimensions[axis], variable.shape[axis]];
    checkLimit(context, 'frames', length * layers, `The variable ${variable.name}`);
    const sources = Array.from({ length }, (_, frame) =>
      order.map((layer) => ({ [dimension]: frame, [VERSIONS]: layer })),
    );
    return gatherFrames(variable, dimension, sources);
  });
  return withVariables(dataset, merged);
}
