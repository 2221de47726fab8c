// This file handles the conventions of OceanSITES, which the Copernicus in-situ files follow.
import {
  readNameList,
  readNumericAttribute,
  normaliseName,
  readTextAttribute,
} from '../../field/attributes.ts';
import { readWhole } from '../../field/decoding.ts';
import {
  readAttributeText,
  type Dataset,
  type OpenContext,
  type Variable,
} from '../../formats/dataset.ts';

const POSITION_DIMENSION = /^(latitude|longitude|position)$/i;
/** In the OceanSITES table, these mean "bad but perhaps correctable", "bad" and "missing". */
const BAD_FLAGS = [3, 4, 9];

/**
 * These files give the time, the latitude, the longitude and the position's flags a dimension each,
 * all of one length. This puts them along the time, and leaves any other file as it is.
 */
export function alignInSitu(dataset: Dataset): Dataset {
  const variables = [...dataset.variables.values()];
  const [time, lat, lon] = ['time', 'latitude', 'longitude'].map((name) =>
    variables.find((each) => normaliseName(each) === name && each.shape.length === 1),
  );
  if (!time || !lat || !lon || ![lat, lon].every(({ shape }) => shape[0] === time.shape[0]))
    return dataset;
  const own = [lat.dimensions[0], lon.dimensions[0]];
  const isGrid = variables.some(
    ({ dimensions }) => dimensions.length > 1 && own.some((name) => dimensions.includes(name)),
  );
  if (isGrid || own.includes(time.dimensions[0])) return dataset;
  const align = (variable: Variable): Variable =>
    variable.shape.join() === time.shape.join() &&
    (own.includes(variable.dimensions[0]) || POSITION_DIMENSION.test(variable.dimensions[0]))
      ? { ...variable, dimensions: time.dimensions }
      : variable;
  const id = readAttributeText(dataset.attributes, 'platform_code');
  return {
    ...dataset,
    attributes: new Map([...(id ? [['drifter_id', id] as const] : []), ...dataset.attributes]),
    variables: new Map(variables.map((variable) => [variable.name, align(variable)])),
  };
}

/** Finds the variables that flag the quality of some coordinates, or of the position as a whole. */
export function findQualityFlags(dataset: Dataset, coordinates: readonly Variable[]): Variable[] {
  const stems = ['position', ...coordinates.map(normaliseName)];
  const linked = coordinates.flatMap((each) => readNameList(each, 'ancillary_variables'));
  return [...dataset.variables.values()].filter(
    (variable) =>
      variable.type !== 'string' &&
      !readNumericAttribute(variable, 'flag_masks') &&
      (stems.some((stem) =>
        [`${stem}_qc`, `${stem}_quality_control`].includes(normaliseName(variable)),
      ) ||
        (linked.includes(variable.name) &&
          readTextAttribute(variable, 'flag_meanings') !== undefined)),
  );
}

/** Tells for each value of a flag whether it is bad, by the file's own meanings where it gives them. */
export async function readBadFlags(variable: Variable, context: OpenContext): Promise<boolean[]> {
  const meanings = readNameList(variable, 'flag_meanings');
  const values = readNumericAttribute(variable, 'flag_values')?.values;
  const bad =
    values?.length === meanings.length
      ? values.filter((_, i) => /(^|_)(bad|fail|missing)/i.test(meanings[i]))
      : BAD_FLAGS;
  // Argo's files store a flag as the character of its digit.
  const zero = variable.type === 'char' ? '0'.charCodeAt(0) : 0;
  return Array.from<string | number, boolean>(await readWhole(variable, context), (flag) =>
    bad.includes(Number(flag) - zero),
  );
}
