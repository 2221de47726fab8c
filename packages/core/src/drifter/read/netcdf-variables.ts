import { normaliseName, readStandardName, readUnits } from '../../field/attributes.ts';
import type { Dataset, Variable } from '../../formats/dataset.ts';
import { parseHeading, askToChoose } from '../../formats/tables/headings.ts';
import type { Axis } from '../../formats/tables/numbers.ts';
import type { ColumnQuery } from '../../formats/tables/read-table.ts';
import { excerpt } from '../../formats/text.ts';

interface Search {
  meaning: string;
  option: string;
  chosen: string | undefined;
  /** The score is above zero for any variable that could be the right one. */
  score: (variable: Variable) => number;
}

/** Finds the variable that the user names, or else the best scoring. The user must break a tie. */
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
    throw askToChoose(`${name} has no such variable as "${excerpt(chosen)}"`, option, names);
  throw askToChoose(
    `${best.length > 0 ? 'More than one' : 'No'} variable of ${name} is marked as the ${meaning}`,
    option,
    names,
  );
}

const UNITS = { lon: /^degrees?[_ ]?e(ast)?$/i, lat: /^degrees?[_ ]?n(orth)?$/i };

export function findPosition(
  dataset: Dataset,
  axis: Axis,
  { meaning, names, option, chosen }: ColumnQuery,
): Variable {
  const offered = [...dataset.variables.values()].filter(
    ({ type, shape }) => shape.length > 0 && type !== 'char' && type !== 'string',
  );
  const score = (variable: Variable): number => {
    const name = normaliseName(variable);
    const tier = [names].flat().findIndex((pattern) => pattern.test(parseHeading(name).name));
    const marks = [
      readStandardName(variable) === meaning,
      [axis, meaning, `${axis}_rho`].includes(name),
      UNITS[axis].test(readUnits(variable) ?? ''),
    ];
    return 2 * marks.filter(Boolean).length + (tier < 0 ? 0 : 1 / (1 + tier));
  };
  return findVariable(dataset, offered, { meaning, option, chosen, score });
}
