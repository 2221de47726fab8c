import { SeamendError } from '../contracts/errors.ts';
import type { ReadOptions } from '../contracts/options.ts';
import type { Dataset, OpenContext, Variable } from '../formats/dataset.ts';
import {
  normaliseName,
  readNameList,
  readNumericAttribute,
  readStandardName,
} from './attributes.ts';
import { createDecoder } from './decoding.ts';
import { createMapReader, fitsLayout, type MapLayout } from './map-reader.ts';
import { createDilutionTest } from './quality-dilution.ts';
import type { QualityTest } from './quality-measures.ts';

const FLAG_NAME = /(^|_)(qc|quality|flags?)(_|\d|$)|^qcflag$/;
/** These overall flags serve in files whose velocities do not point to their own. */
const OVERALL_FLAG_NAME = /^(qcflag|qc_flag|qc_primary_flag|quality_flag|vector_flag)$/;
const BAD_MEANING =
  /(?<!not?_)(bad|fail|suspect|reject|invalid|questionable|doubtful|poor|erroneous)/i;
/** These mean "suspect" and "bad" in QARTOD, IMOS, OceanSITES and SeaDataNet alike. */
const USUAL_BAD_FLAGS = [3, 4];

/** Creates the tests that the options ask for, and refuses one that the file cannot support. */
export function createQualityTests(
  dataset: Dataset,
  velocity: readonly Variable[],
  layout: MapLayout,
  { qualityFlags, maxDop }: ReadOptions,
  context: OpenContext,
): QualityTest[] {
  const maps = [...dataset.variables.values()].filter(
    (variable) => variable.type !== 'string' && fitsLayout(variable, layout),
  );
  const missing = (option: string, what: string): never => {
    throw new SeamendError('variable-not-found', `${dataset.name} has no ${what}.`, { option });
  };
  const tests: QualityTest[] = [];
  if (qualityFlags) {
    const flags = findFlagVariables(maps, velocity);
    if (flags.length === 0) missing('qualityFlags', 'quality flags for its velocities to honour');
    tests.push(...flags.map((flag) => createFlagTest(flag, layout, context)));
  }
  if (maxDop !== undefined) {
    tests.push(
      createDilutionTest(maps, maxDop, layout, context) ??
        missing(
          'maxDop',
          'dilution of precision (hdop, gdop, dopx and dopy, or u_err and v_err without a unit) to limit',
        ),
    );
  }
  return tests;
}

function findFlagVariables(maps: Variable[], velocity: readonly Variable[]): Variable[] {
  const ancillary = velocity.flatMap((component) => readNameList(component, 'ancillary_variables'));
  return maps.filter((variable) => {
    const name = normaliseName(variable);
    const isFlag =
      variable.attributes.has('flag_meanings') ||
      readStandardName(variable).endsWith('_flag') ||
      FLAG_NAME.test(name);
    const isOwn =
      ancillary.includes(variable.name) ||
      velocity.some((component) => name.startsWith(`${normaliseName(component)}_q`));
    return OVERALL_FLAG_NAME.test(name) || (isFlag && isOwn);
  });
}

function createFlagTest(flag: Variable, layout: MapLayout, context: OpenContext): QualityTest {
  const DIGIT_ZERO = 48;
  // SeaDataNet stores its flags as the characters "0" to "9".
  const asDigit = (code: number): number => (code >= DIGIT_ZERO ? code - DIGIT_ZERO : code);
  const isText = flag.type === 'char';
  const decode = isText ? asDigit : createDecoder(flag, context).decode;
  const read = createMapReader(flag, decode, layout, context);
  const meanings = readNameList(flag, 'flag_meanings');
  const listBadFlags = (attribute: string): number[] | undefined => {
    const values = readNumericAttribute(flag, attribute)?.values;
    if (values?.length !== meanings.length) return undefined;
    return values.filter((_, i) => BAD_MEANING.test(meanings[i]));
  };
  const [badValues, badMasks] = [listBadFlags('flag_values'), listBadFlags('flag_masks')];
  const usesBits = !badValues && badMasks !== undefined && badMasks.length > 0;
  const bits = usesBits ? badMasks.reduce((all, mask) => all | mask) : 0;
  if (!usesBits && !badValues?.length) {
    context.warn(
      'assumed-layout',
      `${flag.name} does not say which flags are bad; 3 and 4 are assumed.`,
    );
  }
  const bad = badValues?.length ? badValues.map(isText ? asDigit : Number) : USUAL_BAD_FLAGS;
  const isBad = (value: number): boolean => (usesBits ? (value & bits) !== 0 : bad.includes(value));
  return async (easts, frames, window) => {
    for (const [frame, flags] of (await read(frames, window)).entries()) {
      const east = easts[frame];
      for (let cell = 0; cell < east.length; cell++) {
        if (!Number.isNaN(east[cell]) && isBad(flags[cell])) east[cell] = NaN;
      }
    }
  };
}
