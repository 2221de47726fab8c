import {
  countSliceValues,
  TYPED_ARRAYS,
  type NumericArray,
  type NumericType,
  type Variable,
} from '../formats/dataset.ts';
import { createDecoder } from './decoding.ts';

/** This holds an index along each of some dimensions. */
export type Indices = Readonly<Record<string, number>>;

/**
 * Makes a view of a variable with one dimension of frames in place of several, such as run and
 * step.
 * @param sources Each frame lists the places where it may be stored, best first. The first that
 * holds any value is read.
 */
export function gatherFrames(
  variable: Variable,
  dimension: string,
  sources: readonly (readonly Indices[])[],
): Variable {
  const replaced = sources.at(0)?.at(0) ?? {};
  const kept = variable.dimensions.filter((name) => !Object.hasOwn(replaced, name));
  const read: Variable['read'] = async ([frames, ...ranges], signal) => {
    // Whoever reads the view decodes it again, and gives the warnings.
    const { decode } = createDecoder(variable, { warn: () => undefined });
    const size = countSliceValues(ranges);
    const values = new TYPED_ARRAYS[variable.type as NumericType](frames.count * size);
    for (let frame = 0; frame < frames.count; frame++) {
      for (const indices of sources[frames.start + frame]) {
        const slice = variable.dimensions.map((name) =>
          kept.includes(name) ? ranges[kept.indexOf(name)] : { start: indices[name], count: 1 },
        );
        const stored = (await variable.read(slice, signal)) as NumericArray;
        values.set(stored, frame * size);
        if (stored.some((value) => !Number.isNaN(decode(value)))) break;
      }
    }
    return values;
  };
  const sizes = kept.map((name) => variable.shape[variable.dimensions.indexOf(name)]);
  return { ...variable, dimensions: [dimension, ...kept], shape: [sources.length, ...sizes], read };
}
