import { SeamendError } from '../contracts/errors.ts';
import type { ReadOptions } from '../contracts/options.ts';
import { createCellCountWarning } from '../formats/counted-warning.ts';
import type { Dataset, OpenContext, Range, Variable } from '../formats/dataset.ts';
import {
  normaliseName,
  readNameList,
  readNumericAttribute,
  readStandardName,
  readTextAttribute,
  readUnits,
} from './attributes.ts';
import { createDecoder } from './decoding.ts';
import { createMapReader, fitsLayout, type GridWindow, type MapLayout } from './map-reader.ts';
import { createDilutionConverter, isBeamAngle, isDilution } from './quality-measures.ts';

/** Rejects measured cells, by putting NaN in the eastward maps of some frames. */
type QualityTest = (easts: Float64Array[], frames: Range, window: GridWindow) => Promise<void>;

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
  const refuse = (option: string, what: string): never => {
    throw new SeamendError('variable-not-found', `${dataset.name} has no ${what}.`, { option });
  };
  const flags = qualityFlags ? findFlagVariables(maps, velocity) : [];
  if (qualityFlags && flags.length === 0)
    refuse('qualityFlags', 'quality flags for its velocities to honour');
  const tests = flags.map((flag) => createFlagTest(flag, layout, context));
  if (maxDop === undefined) return tests;
  const wanted =
    'dilution of precision (hdop, gdop, dopx and dopy, or u_err and v_err without a unit) to limit';
  return [...tests, createDilutionTest(maps, maxDop, layout, context) ?? refuse('maxDop', wanted)];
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

/** These name the total dilution or its two components, best first. The last two are MARACOOS's. */
const DILUTION_NAMES = [
  [/^[gh]dop$/],
  [/^g?dopx$/, /^g?dopy$/],
  [/^estimated_gdop$/],
  [/^total_errors?$/],
  [/^u_err$/, /^v_err$/],
];
/** A variable that is negative in this share of a frame's measured cells is something else. */
const SUSPECT_SHARE = 0.05;

/** Rejects the cells whose dilution of precision, √(DOPx² + DOPy²), is too high or unknown. */
function createDilutionTest(
  maps: Variable[],
  limit: number,
  layout: MapLayout,
  context: OpenContext,
): QualityTest | undefined {
  const candidates = maps.filter((map) => isDilution(map) || (readUnits(map) ?? '1') === '1');
  const parts = DILUTION_NAMES.map((names) =>
    names.map((name) => candidates.find((map) => name.test(normaliseName(map)))),
  ).find((found): found is Variable[] => found.every(Boolean));
  if (!parts) return undefined;

  const name = parts.map((part) => part.name).join(' or ');
  const caveat = findCaveat(parts);
  if (caveat) context.warn('derived-values', caveat);
  const readers = parts.map((part) =>
    createMapReader(part, createDecoder(part, context).decode, layout, context),
  );
  const converters = parts.map(createDilutionConverter);
  const countUnknown = createCellCountWarning(
    'treated-as-gaps',
    `Measured cells whose dilution of precision (${name}) is unknown or impossible cannot pass the limit, and are treated as gaps`,
    context,
  );
  // A stored 1.25 may unpack to a hair more than the 1.25 that the user typed.
  const highest = limit * (1 + 1e-6);

  return async (easts, frames, window) => {
    const series = await Promise.all(readers.map((reader) => reader(frames, window)));
    easts.forEach((east, frame) => {
      const [first, second] = [series[0][frame], series.at(1)?.[frame]];
      let [measured, unknown, negative] = [0, 0, 0];
      for (let cell = 0; cell < east.length; cell++) {
        if (Number.isNaN(east[cell])) continue;
        const other = second ? converters[1](second[cell]) : 0;
        const dilution = Math.sqrt(converters[0](first[cell]) ** 2 + other ** 2);
        measured++;
        if (!(dilution > 0)) unknown++;
        if (Number.isNaN(dilution) && first[cell] < 0 && first[cell] > -99) negative++;
        if (!(dilution > 0 && dilution <= highest)) east[cell] = NaN;
      }
      countUnknown(frames.start + frame, unknown);
      if (negative > Math.max(1, SUSPECT_SHARE * measured)) {
        context.warn(
          'doubtful-input',
          `${parts[0].name} is often negative, which no dilution of precision is, so its other values may mean something else too; the file's quality flags may be a better test.`,
        );
      }
    });
  };
}

/** Returns what the user must know when the limit applies to anything but a stated dilution. */
function findCaveat(parts: Variable[]): string | undefined {
  const [first] = parts;
  if (isBeamAngle(first)) {
    return `${first.name} is the angle between the beams; √2 / sin of it is used as the dilution of precision.`;
  }
  if (normaliseName(first) === 'estimated_gdop') return readTextAttribute(first, 'comment');
  if (isDilution(first)) return undefined;
  const total = parts.length === 1 ? first.name : `√(${first.name}² + ${parts[1].name}²)`;
  return `There is no dilution of precision, so the limit applies to the mapping error, ${total}; from optimal interpolation that is at most 1.41, and 0.85 is what an error of 0.6 in each component gives.`;
}
