import { sum } from '../../numerics/statistics.ts';
import { countValues, type Attributes, type Dataset, type Variable } from '../dataset.ts';
import { makeComputedVariable, listDimensionSizes, reshapeVariable } from '../derived-variables.ts';
import { findChildren, type Element } from '../xml.ts';
import type { Join, NcmlDocument } from './document.ts';
import { parseAttribute, parseValues, parseNumber, parseType, splitWords } from './parse-values.ts';

interface PlaceInJoin {
  /** These are the lengths of the member's dimensions, and of those that the document declares. */
  sizes: ReadonlyMap<string, number>;
  along: string | undefined;
  offset: number;
  total: number;
}

/** Applies the renames, overrides and removals of a `<netcdf>` element to each of its members. */
export function applyEdits(joined: Join, netcdf: Element, document: NcmlDocument): Join {
  const declared = findChildren(netcdf, 'dimension');
  const newNames = new Map(declared.map((each) => readOldAndNewName(each, document)));
  const renamed = (name: string): string => newNames.get(name) ?? name;
  const along = joined.along && renamed(joined.along);
  const members = joined.members.map((member) => renameDimensions(member, renamed));
  const sizes = members.map((member) => resolveDimensionSizes(member, declared, along, document));
  const lengths = sizes.map((each) => each.get(along ?? '') ?? 0);
  const total = sum(lengths);
  const explicit = findChildren(netcdf, 'explicit').length > 0;
  const edits = findChildren(netcdf, 'variable').map((element) =>
    readVariableEdit(element, members, explicit, document),
  );

  let offset = 0;
  const results = members.map((member, index): Dataset => {
    const place = { sizes: sizes[index], along, offset, total };
    offset += lengths[index];
    const variables = new Map(explicit ? [] : member.variables);
    for (const edit of edits) if (edit.oldName !== edit.name) variables.delete(edit.oldName);
    for (const edit of edits) {
      const variable = edit.apply(member, place);
      if (variable) variables.set(edit.name, variable);
    }
    for (const name of listRemovals(netcdf, 'variable', document)) variables.delete(name);
    const attributes = editAttributes(member.attributes, netcdf, explicit, document);
    return { ...member, attributes, variables };
  });
  return { members: results, along };
}

function readOldAndNewName(element: Element, document: NcmlDocument): [old: string, name: string] {
  const name = document.required(element, 'name');
  return [element.attributes.orgName?.trim() ?? name, name];
}

const listRemovals = (parent: Element, type: string, document: NcmlDocument): string[] =>
  findChildren(parent, 'remove')
    .filter((element) => document.required(element, 'type') === type)
    .map((element) => document.required(element, 'name'));

const renameDimensions = (member: Dataset, renamed: (name: string) => string): Dataset => ({
  ...member,
  variables: new Map(
    [...member.variables].map(([name, variable]) => [
      name,
      { ...variable, dimensions: variable.dimensions.map(renamed) },
    ]),
  ),
});

function resolveDimensionSizes(
  member: Dataset,
  declared: Element[],
  along: string | undefined,
  document: NcmlDocument,
): Map<string, number> {
  const sizes = listDimensionSizes(member);
  for (const element of declared) {
    const name = document.required(element, 'name');
    const { length, isUnlimited } = element.attributes;
    // A join and an unlimited dimension outgrow the length that was once written down.
    if (!length || name === along || (isUnlimited === 'true' && sizes.has(name))) continue;
    const size = parseNumber(length, `dimension ${name}`, document);
    if (!Number.isSafeInteger(size) || size < 0 || size !== (sizes.get(name) ?? size)) {
      throw document.fault(`dimension ${name} of ${member.name} cannot have the length ${length}`);
    }
    sizes.set(name, size);
  }
  return sizes;
}

function editAttributes(
  stored: Attributes,
  parent: Element,
  explicit: boolean,
  document: NcmlDocument,
): Attributes {
  const attributes = new Map(explicit ? [] : stored);
  for (const element of findChildren(parent, 'attribute')) {
    if (element.children.length > 0) throw document.unsupported('an attribute within an attribute');
    const [oldName, name] = readOldAndNewName(element, document);
    const stated = element.attributes.value !== undefined || element.text.trim() !== '';
    const value = stated ? parseAttribute(element, document) : stored.get(oldName);
    attributes.delete(oldName);
    if (value !== undefined) attributes.set(name, value);
  }
  for (const name of listRemovals(parent, 'attribute', document)) attributes.delete(name);
  return attributes;
}

interface VariableEdit {
  name: string;
  oldName: string;
  apply(member: Dataset, place: PlaceInJoin): Variable | undefined;
}

/** Reads one `<variable>` element, to be applied to each member of a join. */
function readVariableEdit(
  element: Element,
  members: Dataset[],
  explicit: boolean,
  document: NcmlDocument,
): VariableEdit {
  document.checkChildren(element, ['attribute', 'remove', 'values', 'logicalReduce']);
  const [oldName, newName] = readOldAndNewName(element, document);
  const values = findChildren(element, 'values').at(0);
  const allStored = members.flatMap(({ variables }) => variables.get(oldName) ?? []);
  const firstStored = allStored.at(0);
  const differingAttributes = listDifferingAttributes(allStored);
  const { type: statedType, shape: stated, orgName } = element.attributes;
  // A new scalar may exist only to carry attributes, as a grid mapping does.
  const isNew = orgName === undefined && (values ?? (statedType && !stated?.trim()));
  if (!firstStored && !isNew) {
    const fault = `variable ${oldName} has no values and is in none of the files`;
    throw document.fault(fault, 'variable-not-found');
  }
  let listed: ReturnType<typeof parseValues> | undefined;

  function apply(member: Dataset, place: PlaceInJoin): Variable | undefined {
    const stored = member.variables.get(oldName);
    if (!stored && firstStored && !values) return undefined;
    const own = stored && new Map(stored.dimensions.map((name, i) => [name, stored.shape[i]]));
    const reduced = findChildren(element, 'logicalReduce').flatMap((each) =>
      splitWords(document.required(each, 'dimNames')),
    );
    const usual = stored?.dimensions ?? (place.sizes.has(newName) ? [newName] : []);
    const named = stated === undefined ? usual : splitWords(stated);
    const dimensions = named.filter((name) => !reduced.includes(name));
    const shape = dimensions.map((name) => {
      const size = own?.get(name) ?? place.sizes.get(name) ?? Number(/^\d+$/.exec(name)?.[0]);
      if (Number.isSafeInteger(size)) return size;
      throw document.fault(`variable ${newName} has the unknown dimension ${name}`);
    });
    if (values || !stored) return makeListedVariable(dimensions, shape, place);

    const variable = reshapeVariable(stored, dimensions, shape);
    if (!variable) {
      throw document.fault(
        `variable ${newName} cannot take the shape (${dimensions.join(', ')}), since ${member.name} stores it as (${stored.dimensions.join(', ')})`,
      );
    }
    return { ...variable, name: newName, attributes: editStoredAttributes(stored) };
  }

  function editStoredAttributes(stored: Variable): Attributes {
    const attributes = new Map(editAttributes(stored.attributes, element, explicit, document));
    if (parseType(element, document)?.startsWith('u')) attributes.set('_Unsigned', 'true');
    // One override cannot be right for members that are packed or dated differently.
    for (const name of differingAttributes) {
      const own = stored.attributes.get(name);
      if (own === undefined || attributes.get(name) === own) continue;
      attributes.set(name, own);
      document.context.warn(
        'assumed-layout',
        `The files of ${document.file.name} differ in the ${name} of ${oldName}, so each keeps its own and the override is ignored.`,
      );
    }
    return attributes;
  }

  /** Listed values run through the whole join, and are all in the units of its first member. */
  function makeListedVariable(dimensions: string[], shape: number[], place: PlaceInJoin): Variable {
    const axis = dimensions.indexOf(place.along ?? '');
    if (axis > 0) throw document.unsupported(`a list of values whose inner dimension is joined`);
    const slab = countValues(shape.slice(axis + 1));
    const count = axis === 0 ? slab * place.total : slab;
    listed ??= values
      ? parseValues(values, newName, parseType(element, document), count, document)
      : { type: 'float64', valueAt: () => NaN };
    const { type, valueAt } = listed;
    const inherited = firstStored?.attributes ?? new Map<string, never>();
    const attributes = editAttributes(inherited, element, explicit, document);
    const first = axis === 0 ? slab * place.offset : 0;
    return makeComputedVariable({ name: newName, type, dimensions, shape, attributes }, (index) =>
      valueAt(first + index),
    );
  }

  return { name: newName, oldName, apply };
}

function listDifferingAttributes(stored: Variable[]): string[] {
  const isTime = stored.some(({ attributes }) =>
    /\ssince\s/i.test(JSON.stringify(attributes.get('units') ?? '')),
  );
  return ['scale_factor', 'add_offset', ...(isTime ? ['units'] : [])].filter((name) => {
    const stated = stored.flatMap(({ attributes }) => attributes.get(name) ?? []);
    return new Set(stated.map((value) => JSON.stringify(value))).size > 1;
  });
}
