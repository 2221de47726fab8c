import { normaliseName, readStandardName, readUnits } from '../../field/attributes.ts';
import type { Dataset, Variable } from '../../formats/dataset.ts';
import { MissingColumnError } from '../../formats/tables/column-query.ts';
import { askToChoose, parseHeading } from '../../formats/tables/headings.ts';
import type { Axis } from '../../formats/tables/numbers.ts';
import type { ColumnQuery } from '../../formats/tables/read-table.ts';
import { excerpt } from '../../formats/text.ts';

interface VariableQuery extends Pick<ColumnQuery, 'meaning' | 'option' | 'chosen'> {
  /** The score is above zero for any variable that could be the right one. */
  score: (variable: Variable) => number;
}

/** Finds the variable that the user names, or else the best scoring. The user must break a tie. */
export function findVariable(
  { name }: Dataset,
  candidates: readonly Variable[],
  { meaning, option, chosen, score }: VariableQuery,
): Variable {
  const scores = candidates.map((variable) =>
    chosen === undefined ? score(variable) : Number(variable.name === chosen),
  );
  const highest = scores.reduce((a, b) => Math.max(a, b), 0);
  const best = candidates.filter((_, i) => highest > 0 && scores[i] === highest);
  if (best.length === 1) return best[0];
  const names = (best.length > 0 ? best : candidates).map((variable) => variable.name);
  if (chosen !== undefined)
    throw askToChoose(`${name} has no such variable as "${excerpt(chosen)}"`, option, names);
  if (best.length > 0)
    throw askToChoose(
      `More than one variable of ${name} is marked as the ${meaning}`,
      option,
      names,
    );
  const error = askToChoose(`No variable of ${name} is marked as the ${meaning}`, option, names);
  throw new MissingColumnError(error, true);
}

/** Returns the index of the first of a query's patterns that a variable's name matches, or −1. */
export const rankName = (variable: Variable, { names }: ColumnQuery): number =>
  [names].flat().findIndex((pattern) => pattern.test(parseHeading(normaliseName(variable)).name));

const UNITS = { lon: /^degrees?[_ ]?e(ast)?$/i, lat: /^degrees?[_ ]?n(orth)?$/i };

export function findPosition(dataset: Dataset, axis: Axis, query: ColumnQuery): Variable {
  const candidates = [...dataset.variables.values()].filter(
    ({ type, shape }) => shape.length > 0 && type !== 'char' && type !== 'string',
  );
  const score = (variable: Variable): number => {
    const tier = rankName(variable, query);
    const marks = [
      readStandardName(variable) === query.meaning,
      [axis, query.meaning, `${axis}_rho`].includes(normaliseName(variable)),
      UNITS[axis].test(readUnits(variable) ?? ''),
    ];
    return 2 * marks.filter(Boolean).length + (tier < 0 ? 0 : 1 / (1 + tier));
  };
  return findVariable(dataset, candidates, { ...query, score });
}
