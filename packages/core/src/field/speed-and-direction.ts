import { SeamendError } from '../contracts/errors.ts';
import type {
  Attribute,
  Dataset,
  NumericArray,
  OpenContext,
  Variable,
} from '../formats/dataset.ts';
import { withVariables } from '../formats/derived-variables.ts';
import { RADIANS_PER_DEGREE } from '../geo/sphere.ts';
import { readStandardName, readTextAttribute, readUnits } from './attributes.ts';
import { createDecoder } from './decoding.ts';
import { checkSameCells } from './find-axes.ts';

type Sense = 'from' | 'towards';

/** Currents and winds differ in how a speed and a direction are to be read. */
export interface PolarConvention {
  /** The eastward and the northward component get these standard names. */
  standardNames: [string, string];
  /** The user's choice overrules the file. */
  chosenSense?: Sense;
  /** This holds if the file states no sense. `assumption` then ends the warning. */
  usualSense: Sense;
  assumption: string;
  /** Returns whether a speed, in the file's unit, stands for an undeclared missing value. */
  isMarker(speed: number): boolean;
}

const CARRIED_ATTRIBUTES = ['coordinates', 'grid_mapping', 'ancillary_variables'];

/**
 * Adds the components u = s sin θ and v = s cos θ to a dataset, for the speed s and the bearing θ.
 * Both change sign where θ is the direction that the flow comes from.
 */
export function resolveComponents(
  dataset: Dataset,
  [speed, direction]: [Variable, Variable],
  convention: PolarConvention,
  context: OpenContext,
): { dataset: Dataset; components: [Variable, Variable] } {
  checkSameCells(dataset, speed, direction);
  const toBearing = readAngleConvention(direction, context);
  const sign = readSense(direction, convention, context) === 'from' ? -1 : 1;
  const [decodeSpeed, decodeAngle] = [speed, direction].map(
    (variable) => createDecoder(variable, context).decode,
  );
  const listLongDimensions = ({ dimensions, shape }: Variable): string =>
    dimensions.filter((_, axis) => shape[axis] > 1).join();
  if (listLongDimensions(speed) !== listLongDimensions(direction)) {
    throw new SeamendError(
      'unsupported-input',
      `In ${dataset.name}, ${speed.name} and ${direction.name} have their dimensions in different orders.`,
    );
  }

  const makeComponent = (side: 0 | 1): Variable => {
    const project = [Math.sin, Math.cos][side];
    const attributes = new Map<string, Attribute>(
      [...speed.attributes].filter(([name]) => CARRIED_ATTRIBUTES.includes(name)),
    );
    attributes.set('standard_name', convention.standardNames[side]);
    attributes.set('units', readUnits(speed) ?? '');
    const read: Variable['read'] = async (ranges, signal) => {
      const own = direction.dimensions.map(
        (name) => ranges[speed.dimensions.indexOf(name)] ?? { start: 0, count: 1 },
      );
      const speeds = (await speed.read(ranges, signal)) as NumericArray;
      const angles = (await direction.read(own, signal)) as NumericArray;
      let isImpossible = false;
      const values = Float64Array.from(speeds, (stored, i) => {
        const [magnitude, angle] = [decodeSpeed(stored), decodeAngle(angles[i])];
        // A calm has no direction.
        if (magnitude === 0) return 0;
        if (Number.isNaN(magnitude + angle)) return NaN;
        const bearing = toBearing(angle);
        if (magnitude > 0 && !convention.isMarker(magnitude) && !Number.isNaN(bearing)) {
          return sign * magnitude * project(bearing);
        }
        isImpossible = true;
        return NaN;
      });
      if (isImpossible as boolean) {
        context.warn(
          'treated-as-gaps',
          `Impossible values of ${speed.name} or ${direction.name}, such as -999, are treated as gaps.`,
        );
      }
      return values;
    };
    const name = `${speed.name}_${['east', 'north'][side]}`;
    return { ...speed, name, type: 'float64', attributes, read };
  };
  const components: [Variable, Variable] = [makeComponent(0), makeComponent(1)];
  return { dataset: withVariables(dataset, components), components };
}

/** Joins all the text in which a variable describes itself. */
const describe = (variable: Variable): string =>
  ['long_name', 'description', 'comment', 'convention', 'units']
    .map((name) => readTextAttribute(variable, name) ?? '')
    .join('; ')
    .replaceAll('_', ' ');

/** Returns the function that turns a stored angle into radians clockwise from north, or NaN. */
function readAngleConvention(direction: Variable, context: OpenContext): (angle: number) => number {
  const [units, words] = [readUnits(direction), describe(direction)];
  const refuse = (fault: string): never => {
    throw new SeamendError('unsupported-input', `The direction ${direction.name} ${fault}.`);
  };
  if (units === undefined)
    context.warn('assumed-unit', `${direction.name} has no unit; degrees are assumed.`);
  else if (!/^(deg|°|rad|arc_?deg|angular_deg|true|compass)/i.test(units)) {
    refuse(`is in "${units}", where degrees or radians were expected`);
  }
  const isAnticlockwise = /(anti|counter)[- ]?clockwise|\bccw\b/i.test(words);
  const startsEast = /(from|of|to) (the |due )?(east|(positive )?x[- ]axis)\b/i.test(words);
  const startsNorth = /(from|of|to) (the |true |due )?north\b/i.test(words);
  // A compass bearing is "from north" too, and "90 = from the east" is only an example of one.
  if (isAnticlockwise && startsEast === startsNorth) {
    refuse('runs anticlockwise, but does not say whether from east or from north');
  }
  if (/magnetic/i.test(words) && !/true/i.test(words)) {
    context.warn(
      'assumed-direction',
      `${direction.name} is magnetic, and is not corrected for declination.`,
    );
  }
  const degreesPerUnit = /^rad/i.test(units ?? '') ? 1 / RADIANS_PER_DEGREE : 1;
  return (angle) => {
    const degrees = angle * degreesPerUnit;
    if (Math.abs(degrees) > 360.5) return NaN;
    const bearing = isAnticlockwise ? (startsEast ? 90 : 0) - degrees : degrees;
    return bearing * RADIANS_PER_DEGREE;
  };
}

function readSense(direction: Variable, convention: PolarConvention, context: OpenContext): Sense {
  if (convention.chosenSense) return convention.chosenSense;
  const name = direction.name.replaceAll('_', ' ');
  for (const text of [
    readStandardName(direction).replaceAll('_', ' '),
    name,
    describe(direction),
  ]) {
    // The origin and the range of an angle say nothing of its sense.
    const words = text.replace(
      /\b(from|to) (the |true |due |magnetic |geographic )*(n\b|north|east|x\b|-?\d)|(relative|respect|due) to/gi,
      '',
    );
    const isFrom = /\bfrom\b|meteorological/i.test(words);
    const isTowards = /\b(to|towards?)\b|oceanographic/i.test(words);
    if (isFrom !== isTowards) return isFrom ? 'from' : 'towards';
  }
  context.warn(
    'assumed-direction',
    `${direction.name} does not say whether it is a direction from or towards; ${convention.assumption}.`,
  );
  return convention.usualSense;
}
