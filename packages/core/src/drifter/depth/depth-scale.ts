import type { BathymetryOptions } from '../../contracts/drifter-options.ts';
import type { OpenContext } from '../../formats/dataset.ts';
import { askToChoose } from '../../formats/tables/headings.ts';
import type { Positions } from '../../formats/tables/position-columns.ts';
import type { ColumnQuery } from '../../formats/tables/read-table.ts';
import { parseLengthUnit } from '../lengths.ts';

const HEIGHT = /\b(elevation|elev|height|altitude|topo|topography|relief|rose)\b/;
const DEPTH = /\b(depths?|dep|prof|profondeur|tiefe|profundidad|soundings?|h)\b/;

export const describeDepthColumn = ({ depthColumn }: BathymetryOptions): ColumnQuery => ({
  meaning: 'depth',
  names: [
    /^(water |sea floor )?(depth|elevation)$/,
    new RegExp(`${DEPTH.source}|${HEIGHT.source}`),
    /^(z+|bathy?(metry)?|band ?1|values?|v|d)$/,
  ],
  option: 'depthColumn',
  chosen: depthColumn,
});

/** Gives the depth in metres at each position, or NaN where it is unknown. */
export type DepthSource = (positions: Positions) => Float64Array | Promise<Float64Array>;

interface Soundings {
  /** Messages call the values by this, such as `"z" in bay.csv`. */
  subject: string;
  /** These are the variable's names, in lower case and with spaces between the words. */
  words: string;
  unit: string;
  /** This is the CF attribute `positive`. */
  positive?: string;
  /** The sign convention is inferred from these values, which may be only some of them. */
  sample: Float64Array;
  isGrid: boolean;
}

/** Finds the factor that turns stored values into metres below the surface. */
export function findDepthScale(
  soundings: Soundings,
  { positive }: BathymetryOptions,
  context: OpenContext,
): number {
  const direction =
    positive ?? soundings.positive?.toLowerCase() ?? inferPositiveDirection(soundings, context);
  return (direction === 'up' ? -1 : 1) * (parseLengthUnit(soundings.unit) ?? 1);
}

/** Converts the values of `sample` to metres below the surface. */
export function convertSoundings(
  soundings: Soundings,
  options: BathymetryOptions,
  context: OpenContext,
): Float64Array {
  const factor = findDepthScale(soundings, options, context);
  return soundings.sample.map((value) => factor * value);
}

function inferPositiveDirection(
  { subject, words, sample, isGrid }: Soundings,
  context: OpenContext,
): 'up' | 'down' {
  if (HEIGHT.test(words)) return 'up';
  const [above, below] = [1, -1].map((sign) => sample.filter((value) => sign * value > 0).length);
  const isDepth = DEPTH.test(words);
  if (isDepth && below <= above) return 'down';
  // A grid of heights may be mostly land, whereas points are taken at sea.
  const isDown = isGrid ? below === 0 : above >= 9 * below;
  if (!isDown && below < 9 * above && (isDepth || !isGrid)) {
    const doubt = `${subject} has both signs, and may be depth or height`;
    throw askToChoose(doubt, 'positive', ['down', 'up']);
  }
  context.warn(
    'assumed-direction',
    `By its signs, ${subject} is read as ${isDown ? 'depth, positive downward' : 'height, positive upward'}; {option:positive} overrides that.`,
  );
  return isDown ? 'down' : 'up';
}
