import { SeamendError } from '../contracts/errors.ts';
import type { ReadOptions } from '../contracts/options.ts';
import type { Dataset, OpenContext, Range, Variable } from '../formats/dataset.ts';
import {
  readNameList,
  readNumericAttribute,
  normaliseName,
  readStandardName,
} from './attributes.ts';
import { createDecoder } from './decoding.ts';
import { fitsLayout, createMapReader, type GridWindow, type MapLayout } from './map-reader.ts';
import { createDilutionTest } from './quality-dilution.ts';

/** A test that turns measured cells into gaps, from the maps of other variables. */
export interface QualityTest {
  /** Puts NaN in the cells that fail, in the eastward maps of some frames. */
  apply(easts: Float64Array[], frames: Range, window: GridWindow): Promise<void>;
}

const FLAG_NAME = /(^|_)(qc|quality|flags?)(_|\d|$)|^qcflag$/;
/** Overall flags, for files whose velocities do not point to theirs. */
const OVERALL_FLAG_NAME = /^(qcflag|qc_flag|qc_primary_flag|quality_flag|vector_flag)$/;
const BAD_MEANING =
  /(?<!not?_)(bad|fail|suspect|reject|invalid|questionable|doubtful|poor|erroneous)/i;
/** "Suspect" and "bad" in the scales of QARTOD, IMOS, OceanSITES and SeaDataNet alike. */
const USUAL_BAD_FLAGS = [3, 4];

/** The screens that the options ask for. One that the file cannot support is an error. */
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
  const screens: QualityTest[] = [];
  if (qualityFlags) {
    const flags = findFlagVariables(maps, velocity);
    if (flags.length === 0) missing('qualityFlags', 'quality flags for its velocities to honour');
    screens.push(...flags.map((flag) => createFlagTest(flag, layout, context)));
  }
  if (maxDop !== undefined) {
    screens.push(
      createDilutionTest(maps, maxDop, layout, context) ??
        missing(
          'maxDop',
          'dilution of precision (hdop, gdop, dopx and dopy, or u_err and v_err without a unit) to limit',
        ),
    );
  }
  return screens;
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
  const rejecting = (isBad: (value: number) => boolean): QualityTest => ({
    async apply(easts, frames, window) {
      for (const [frame, flags] of (await read(frames, window)).entries()) {
        const east = easts[frame];
        for (let cell = 0; cell < east.length; cell++) {
          if (!Number.isNaN(east[cell]) && isBad(flags[cell])) east[cell] = NaN;
        }
      }
    },
  });

  const meanings = readNameList(flag, 'flag_meanings');
  const badOf = (attribute: string): number[] | undefined => {
    const values = readNumericAttribute(flag, attribute)?.values;
    if (values?.length !== meanings.length) return undefined;
    return values.filter((_, i) => BAD_MEANING.test(meanings[i]));
  };
  const [badValues, badMasks] = [badOf('flag_values'), badOf('flag_masks')];
  if (!badValues && badMasks?.length) {
    const bits = badMasks.reduce((all, mask) => all | mask);
    return rejecting((value) => (value & bits) !== 0);
  }
  if (!badValues?.length) {
    context.warn(
      'assumed-layout',
      `${flag.name} does not say which flags are bad; 3 and 4 are assumed.`,
    );
  }
  const bad = badValues?.length ? badValues.map(isText ? asDigit : Number) : USUAL_BAD_FLAGS;
  return rejecting((value) => bad.includes(value));
}
