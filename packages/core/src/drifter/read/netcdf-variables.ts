import { plainNameOf, standardNameOf, unitsOf } from '../../field/attributes.ts';
import type { Dataset, Variable } from '../../formats/dataset.ts';
import { headingOf, question } from '../../formats/tables/headings.ts';
import { POSITION_NAMES } from '../../formats/tables/positions.ts';
import { excerpt } from '../../formats/text.ts';

interface Search {
  meaning: string;
  option: string;
  chosen: string | undefined;
  /** Above zero for whatever could be it. */
  score: (variable: Variable) => number;
}

/** The variable that the user names, or the one with the best score. A tie is for the user to break. */
export function findVariable(
  { name }: Dataset,
  offered: readonly Variable[],
  { meaning, option, chosen, score }: Search,
): Variable {
  const scores = offered.map((variable) =>
    chosen === undefined ? score(variable) : Number(variable.name === chosen),
  );
  const highest = scores.reduce((a, b) => Math.max(a, b), 0);
  const best = offered.filter((_, i) => highest > 0 && scores[i] === highest);
  if (best.length === 1) return best[0];
  const names = (best.length > 0 ? best : offered).map((variable) => variable.name);
  if (chosen !== undefined)
    throw question(`${name} has no such variable as "${excerpt(chosen)}"`, option, names);
  throw question(
    `${best.length > 0 ? 'More than one' : 'No'} variable of ${name} is marked as the ${meaning}`,
    option,
    names,
  );
}

const AXES = {
  lon: { meaning: 'longitude', units: /^degrees?[_ ]?e(ast)?$/i },
  lat: { meaning: 'latitude', units: /^degrees?[_ ]?n(orth)?$/i },
};

export function findPosition(
  dataset: Dataset,
  axis: 'lon' | 'lat',
  chosen: string | undefined,
): Variable {
  const { meaning, units } = AXES[axis];
  const offered = [...dataset.variables.values()].filter(
    ({ type, shape }) => shape.length > 0 && type !== 'char' && type !== 'string',
  );
  return findVariable(dataset, offered, {
    meaning,
    option: `${axis}Column`,
    chosen,
    score(variable) {
      const tier = POSITION_NAMES[axis].findIndex((pattern) =>
        pattern.test(headingOf(plainNameOf(variable)).name),
      );
      const isPlain = [axis, meaning].includes(plainNameOf(variable));
      return (
        4 * Number(standardNameOf(variable) === meaning) +
        2 * Number(units.test(unitsOf(variable) ?? '')) +
        (tier < 0 ? 0 : 1 / (1 + tier)) +
        4 * Number(isPlain)
      );
    },
  });
}
