import { sum } from '../../numerics/statistics.ts';
import type { Attributes, Dataset, Variable } from '../dataset.ts';
import {
  makeComputedVariable,
  listDimensionSizes,
  reshapeVariable,
  withVariables,
} from '../derived-variables.ts';
import { findChildren, type Element } from '../xml.ts';
import type { Join, NcmlDocument } from './document.ts';
import { isNumber } from './parse-values.ts';

/** A part is one `<netcdf>` element or one scanned file of an aggregation. */
export interface AggregationPart extends Join {
  /** This is the part's `coordValue`, or the date in its name. */
  coordinate: string | undefined;
}

/** Carries out a joinExisting or a joinNew aggregation. */
export function joinParts(
  aggregation: Element,
  parts: AggregationPart[],
  document: NcmlDocument,
): Join {
  const along = document.required(aggregation, 'dimName');
  const isNew = aggregation.attributes.type === 'joinNew';
  const named = findChildren(aggregation, 'variableAgg').map((each) =>
    document.required(each, 'name'),
  );
  const firstMember = parts[0].members[0];
  const members = parts.flatMap((part) => {
    if (isNew && part.members.length > 1) throw document.unsupported('a joinNew of joins');
    const grown = part.members.map((member) =>
      isNew ? addJoinedDimension(member, along, named, document) : member,
    );
    const lengths = grown.map((member) => measureAlong(member, along, document));
    if (part.coordinate === undefined) return grown;
    const labels = splitCoordinateValues(part.coordinate, grown[0], sum(lengths), document);
    const type = labels.every(isNumber) ? 'float64' : 'string';
    const attributes = chooseCoordinateAttributes(firstMember.variables.get(along), type);
    return grown.map((member, index) => {
      const own = labels.splice(0, lengths[index]);
      const described = { name: along, dimensions: [along], shape: [own.length], attributes };
      const coordinate = makeComputedVariable({ ...described, type }, (i) => own[i]);
      return withVariables(member, [coordinate]);
    });
  });

  // What does not run along the join may be given by the first member alone.
  const constant = [...members[0].variables.values()].filter(
    ({ dimensions }) => dimensions.length > 0 && !dimensions.includes(along),
  );
  const completed = members.map((member) => {
    const sizes = listDimensionSizes(member);
    const lacking = constant.filter(
      ({ name, dimensions, shape }) =>
        !member.variables.has(name) && dimensions.every((each, i) => sizes.get(each) === shape[i]),
    );
    const promoted = promoteAttributes(aggregation, member, along, document);
    return withVariables(member, [...lacking, ...promoted]);
  });
  return { members: completed, along };
}

function measureAlong(member: Dataset, along: string, document: NcmlDocument): number {
  const length = listDimensionSizes(member).get(along);
  if (length !== undefined) return length;
  throw document.fault(`${member.name} has no dimension ${along} to join along`, 'members-differ');
}

/** Where the aggregation names no variable, it stacks all that could be maps. */
function addJoinedDimension(
  member: Dataset,
  along: string,
  named: string[],
  document: NcmlDocument,
): Dataset {
  const length = listDimensionSizes(member).get(along) ?? 1;
  if (length !== 1) {
    throw document.fault(`${member.name} already has a dimension ${along}; use joinExisting`);
  }
  const absent = named.find((name) => !member.variables.has(name));
  if (absent !== undefined) {
    throw document.fault(`${member.name} has no variable ${absent}`, 'members-differ');
  }
  const stacked = [...member.variables.values()].flatMap((variable) => {
    const { name, dimensions, shape } = variable;
    const chosen = named.length > 0 ? named.includes(name) : dimensions.length >= 2;
    if (dimensions.includes(along) || !(chosen || name === along)) return [];
    return reshapeVariable(variable, [along, ...dimensions], [1, ...shape]) ?? [];
  });
  return withVariables(member, stacked);
}

function splitCoordinateValues(
  text: string,
  { name }: Dataset,
  total: number,
  document: NcmlDocument,
): string[] {
  const words = text.split(/[\s,]+/).filter(Boolean);
  // A single date may have a space in it.
  const labels = total === 1 && !words.every(isNumber) ? [text.trim()] : words;
  if (labels.length === total) return labels;
  const fault = `${name} has ${total} frames, but is given ${labels.length} coordinate values`;
  throw document.fault(fault, 'invalid-axis');
}

/** Given numbers are in the units of the first member, and are not packed. */
function chooseCoordinateAttributes(firstMember: Variable | undefined, type: string): Attributes {
  const kept = [...(firstMember?.attributes ?? [])].filter(([name]) =>
    type === 'string' ? name === 'calendar' : /^(units|calendar|standard_name|axis)$/.test(name),
  );
  return new Map(type === 'string' ? [...kept, ['standard_name', 'time']] : kept);
}

function promoteAttributes(
  aggregation: Element,
  member: Dataset,
  along: string,
  document: NcmlDocument,
): Variable[] {
  return findChildren(aggregation, 'promoteGlobalAttribute').map((element) => {
    const name = document.required(element, 'name');
    const source = element.attributes.orgName ?? name;
    const attribute = member.attributes.get(source);
    if (attribute === undefined) {
      throw document.fault(`${member.name} has no global attribute ${source}`, 'members-differ');
    }
    const { type, values } =
      typeof attribute === 'string' ? { type: 'string' as const, values: [attribute] } : attribute;
    const shape = [measureAlong(member, along, document)];
    return makeComputedVariable(
      { name, type, dimensions: [along], shape, attributes: new Map() },
      (index) => values[values.length === shape[0] ? index : 0],
    );
  });
}
