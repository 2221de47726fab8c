import { sum } from '../../numerics/statistics.ts';
import { countValues, type Attributes, type Dataset, type Variable } from '../dataset.ts';
import { makeComputedVariable, listDimensionSizes, reshapeVariable } from '../derived-variables.ts';
import { findChildren, type Element } from '../xml.ts';
import type { JoinedDatasets, NcmlDocument } from './document.ts';
import {
  parseNcmlAttribute,
  parseListedValues,
  parseNcmlNumber,
  parseNcmlType,
  splitWords,
} from './parse-values.ts';

interface PlaceInJoin {
  /** These are the lengths of the member's dimensions, and of those that the document declares. */
  sizes: ReadonlyMap<string, number>;
  along: string | undefined;
  offset: number;
  total: number;
}

/** Applies the renames, overrides and removals of a `<netcdf>` element to each of its members. */
export function applyEdits(
  joined: JoinedDatasets,
  netcdf: Element,
  document: NcmlDocument,
): JoinedDatasets {
  const declared = findChildren(netcdf, 'dimension');
  const newNames = new Map(declared.map((each) => readOldAndNewName(each, document)));
  const renamed = (name: string): string => newNames.get(name) ?? name;
  const along = joined.along && renamed(joined.along);
  const members = joined.members.map((member) => renameDimensions(member, renamed));
  const sizes = members.map((member) => resolveDimensionSizes(member, declared, along, document));
  const lengths = sizes.map((each) => each.get(along ?? '') ?? 0);
  const total = sum(lengths);
  const explicit = findChildren(netcdf, 'explicit').length > 0;
  const edits = findChildren(netcdf, 'variable').map(
    (element) => new VariableEdit(element, members, explicit, document),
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
    const size = parseNcmlNumber(length, `dimension ${name}`, document);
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
    const value = stated ? parseNcmlAttribute(element, document) : stored.get(oldName);
    attributes.delete(oldName);
    if (value !== undefined) attributes.set(name, value);
  }
  for (const name of listRemovals(parent, 'attribute', document)) attributes.delete(name);
  return attributes;
}

/** Applies one `<variable>` element to the members of a join. */
class VariableEdit {
  readonly name: string;
  readonly oldName: string;
  private readonly element: Element;
  private readonly explicit: boolean;
  private readonly document: NcmlDocument;
  private readonly values: Element | undefined;
  /** This is the variable in the first member that has it. */
  private readonly firstStored: Variable | undefined;
  /** The members differ in these attributes of packing or of the time's unit. */
  private readonly differingAttributes: string[];
  private listed: ReturnType<typeof parseListedValues> | undefined;

  constructor(element: Element, members: Dataset[], explicit: boolean, document: NcmlDocument) {
    document.checkChildren(element, ['attribute', 'remove', 'values', 'logicalReduce']);
    [this.oldName, this.name] = readOldAndNewName(element, document);
    this.element = element;
    this.explicit = explicit;
    this.document = document;
    this.values = findChildren(element, 'values').at(0);
    const stored = members.flatMap(({ variables }) => variables.get(this.oldName) ?? []);
    this.firstStored = stored.at(0);
    this.differingAttributes = listDifferingAttributes(stored);
    const { type, shape, orgName } = element.attributes;
    // A new scalar may exist only to carry attributes, as a grid mapping does.
    const isNew = orgName === undefined && (this.values ?? (type && !shape?.trim()));
    if (!this.firstStored && !isNew) {
      throw document.fault(
        `variable ${this.oldName} has no values and is in none of the files`,
        'variable-not-found',
      );
    }
  }

  apply(member: Dataset, place: PlaceInJoin): Variable | undefined {
    const { element, document } = this;
    const stored = member.variables.get(this.oldName);
    if (!stored && this.firstStored && !this.values) return undefined;
    const own = stored && new Map(stored.dimensions.map((name, i) => [name, stored.shape[i]]));
    const reduced = findChildren(element, 'logicalReduce').flatMap((each) =>
      splitWords(document.required(each, 'dimNames')),
    );
    const { shape: stated } = element.attributes;
    const dimensions = (
      stated === undefined
        ? (stored?.dimensions ?? this.findOwnDimension(place))
        : splitWords(stated)
    ).filter((name) => !reduced.includes(name));
    const shape = dimensions.map((name) => {
      const size = own?.get(name) ?? place.sizes.get(name) ?? Number(/^\d+$/.exec(name)?.[0]);
      if (Number.isSafeInteger(size)) return size;
      throw document.fault(`variable ${this.name} has the unknown dimension ${name}`);
    });
    if (this.values || !stored) return this.makeListedVariable(dimensions, shape, place);

    const variable = reshapeVariable(stored, dimensions, shape);
    if (!variable) {
      throw document.fault(
        `variable ${this.name} cannot take the shape (${dimensions.join(', ')}), since ${member.name} stores it as (${stored.dimensions.join(', ')})`,
      );
    }
    return { ...variable, name: this.name, attributes: this.editStoredAttributes(stored) };
  }

  private findOwnDimension({ sizes }: PlaceInJoin): string[] {
    return sizes.has(this.name) ? [this.name] : [];
  }

  private editStoredAttributes(stored: Variable): Attributes {
    const { element, document } = this;
    const attributes = new Map(editAttributes(stored.attributes, element, this.explicit, document));
    if (parseNcmlType(element, document)?.startsWith('u')) attributes.set('_Unsigned', 'true');
    // An override describes the joined variable, so it would be wrong for members that are stored
    // differently.
    for (const name of this.differingAttributes) {
      const own = stored.attributes.get(name);
      if (own === undefined || attributes.get(name) === own) continue;
      attributes.set(name, own);
      document.context.warn(
        'assumed-layout',
        `The files of ${document.file.name} differ in the ${name} of ${this.oldName}, so each keeps its own and the override is ignored.`,
      );
    }
    return attributes;
  }

  /** Listed values run through the whole join, and are all in the units of its first member. */
  private makeListedVariable(dimensions: string[], shape: number[], place: PlaceInJoin): Variable {
    const { element, document, name, values } = this;
    const axis = dimensions.indexOf(place.along ?? '');
    if (axis > 0) throw document.unsupported(`a list of values whose inner dimension is joined`);
    const slab = countValues(shape.slice(axis + 1));
    const count = axis === 0 ? slab * place.total : slab;
    this.listed ??= values
      ? parseListedValues(values, name, parseNcmlType(element, document), count, document)
      : { type: 'float64', valueAt: () => NaN };
    const { type, valueAt } = this.listed;
    const inherited = this.firstStored?.attributes ?? new Map<string, never>();
    const attributes = editAttributes(inherited, element, this.explicit, document);
    const first = axis === 0 ? slab * place.offset : 0;
    return makeComputedVariable({ name, type, dimensions, shape, attributes }, (index) =>
      valueAt(first + index),
    );
  }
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
