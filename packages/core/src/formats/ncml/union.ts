import {
  countValues,
  readAttributeText,
  selectWhole,
  type Dataset,
  type Variable,
} from '../dataset.ts';
import { listDimensionSizes, sliceVariable, withVariables } from '../derived-variables.ts';
import type { Join, NcmlDocument } from './document.ts';

/** No real axis is longer than this, so longer variables are not compared. */
const MAX_AXIS_LENGTH = 2 ** 24;

/** Unites the variables of all the parts, after cutting any joins at each other's boundaries. */
export async function uniteParts(parts: Join[], document: NcmlDocument): Promise<Join> {
  const series = parts.find(({ members }) => members.length > 1);
  const along = series?.along ?? parts.find((part) => part.along)?.along;
  if (!series || along === undefined) {
    const datasets = parts.map(({ members }) => members[0]);
    return { members: [await mergeDatasets(datasets, document)], along };
  }
  const ends = parts.map(({ members }) => {
    let end = 0;
    return members.map((member) => (end += listDimensionSizes(member).get(along) ?? 0));
  });
  const cuts = [...new Set([0, ...ends.flat()])].sort((a, b) => a - b);
  const total = cuts[cuts.length - 1];
  const totals = ends.map((each) => each[each.length - 1]);
  // A single file without that dimension, such as one that holds the grid, serves every section.
  const isConstant = (part: number): boolean => totals[part] === 0 && ends[part].length === 1;
  if (total === 0 || totals.some((length, part) => length !== total && !isConstant(part))) {
    throw document.fault(
      `the parts of the union have ${totals.join(' and ')} entries along ${along}`,
      'members-differ',
    );
  }

  const members: Dataset[] = [];
  const current = parts.map(() => 0);
  for (const [index, start] of cuts.slice(0, -1).entries()) {
    const sections = parts.map((part, i) => {
      if (isConstant(i)) return part.members[0];
      while (ends[i][current[i]] <= start) current[i]++;
      const offset = current[i] === 0 ? 0 : ends[i][current[i] - 1];
      const section = { start: start - offset, count: cuts[index + 1] - start };
      const member = part.members[current[i]];
      const variables = [...member.variables.values()];
      return withVariables(
        member,
        variables.map((each) => sliceVariable(each, along, section)),
      );
    });
    members.push(await mergeDatasets(sections, document));
  }
  return { members, along };
}

/** Where two parts hold the same name, the first wins. Their axes must agree. */
async function mergeDatasets(datasets: Dataset[], document: NcmlDocument): Promise<Dataset> {
  const variables = new Map<string, Variable>();
  const sizes = new Map<string, number>();
  for (const dataset of datasets) {
    const differs = (what: string): Error =>
      document.fault(
        `${dataset.name} cannot be united with ${datasets[0].name}: ${what}`,
        'members-differ',
      );
    for (const [name, size] of listDimensionSizes(dataset)) {
      const known = sizes.get(name) ?? size;
      if (known !== size) throw differs(`its dimension ${name} has ${size} entries, not ${known}`);
      sizes.set(name, size);
    }
    for (const [name, variable] of dataset.variables) {
      const known = variables.get(name);
      if (!known) variables.set(name, variable);
      else if (isAxis(known) && !(await haveSameValues(known, variable, document))) {
        throw differs(`its ${name} has other values or units`);
      }
    }
  }
  return {
    name: [...new Set(datasets.map(({ name }) => name))].join('+'),
    attributes: new Map(datasets.toReversed().flatMap(({ attributes }) => [...attributes])),
    variables,
    remote: datasets.some(({ remote }) => remote),
  };
}

const readTimeUnits = ({ attributes }: Variable): string | undefined =>
  /.*\ssince\s.*/.exec(readAttributeText(attributes, 'units') ?? '')?.[0].replace(/\s+/g, ' ');

const isAxis = (variable: Variable): boolean =>
  variable.shape.length <= 2 &&
  countValues(variable.shape) <= MAX_AXIS_LENGTH &&
  (variable.dimensions[0] === variable.name ||
    readTimeUnits(variable) !== undefined ||
    /^(nav_)?(lon|lat)(g?itude)?$/i.test(variable.name));

async function haveSameValues(
  a: Variable,
  b: Variable,
  { context }: NcmlDocument,
): Promise<boolean> {
  if (a.shape.join() !== b.shape.join() || readTimeUnits(a) !== readTimeUnits(b)) return false;
  const [first, second] = await Promise.all(
    [a, b].map((variable) => variable.read(selectWhole(variable), context.signal)),
  );
  const single = a.type === 'float32' || b.type === 'float32';
  const held = (value: number | string): unknown => (single ? Math.fround(Number(value)) : value);
  return !first.some((value, i) => value !== second[i] && !Object.is(held(value), held(second[i])));
}
