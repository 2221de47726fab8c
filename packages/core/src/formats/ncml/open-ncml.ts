import { makeLocalDataset, type Dataset, type OpenContext } from '../dataset.ts';
import { checkLimit } from '../limits.ts';
import { readWholeFile } from '../source/local-files.ts';
import type { SourceFile } from '../source/location.ts';
import { findChildren, readXml, type Element } from '../xml.ts';
import { NcmlDocument, type Join, type OpenReference } from './document.ts';
import { applyEdits } from './edits.ts';
import { joinParts, type AggregationPart } from './join.ts';
import { resolveLocation, scanFolder } from './references.ts';
import { uniteParts } from './union.ts';

// prettier-ignore
const IN_NETCDF = [
  'aggregation', 'attribute', 'dimension', 'enumTypedef', 'explicit', 'readMetadata', 'remove', 'variable',
];
const MEMBERS = ['netcdf', 'scan'];
const SETTINGS = ['cacheAggregation', 'promoteGlobalAttribute', 'variableAgg'];
/** These may stand inside an aggregation too, where they apply to its result. */
const EDITS = ['attribute', 'dimension', 'remove', 'variable'];

/** Opens an NcML 2.2 document as the members of a series. */
export async function openNcml(
  file: SourceFile,
  context: OpenContext,
  open: OpenReference,
): Promise<Dataset[]> {
  const document = new NcmlDocument(file, context, open);
  const root = readXml(await readWholeFile(file, context, 'textBytes'), file.name);
  return (await openElement(root, file.depth + 1, document)).members;
}

async function openElement(netcdf: Element, depth: number, document: NcmlDocument): Promise<Join> {
  checkLimit(document.context, 'nesting', depth, document.file.name);
  document.checkChildren(netcdf, IN_NETCDF);
  return applyEdits(await openContent(netcdf, depth, document), netcdf, document);
}

async function openContent(netcdf: Element, depth: number, document: NcmlDocument): Promise<Join> {
  const aggregations = findChildren(netcdf, 'aggregation');
  if (aggregations.length > 1) throw document.fault('a <netcdf> has more than one <aggregation>');
  if (aggregations.length === 1) return openAggregation(aggregations[0], depth, document);
  const location = (netcdf.attributes.location ?? netcdf.attributes.url)?.trim();
  if (location)
    return joinAsSeries(await document.open(await resolveLocation(location, document), depth));
  if (findChildren(netcdf, 'variable').length === 0) {
    throw document.fault('a <netcdf> element has no location, no aggregation and no variable');
  }
  return joinAsSeries([makeLocalDataset(document.file.name, [])]);
}

/** Several datasets from one location follow the first dimension of their widest variable. */
function joinAsSeries(members: Dataset[]): Join {
  const variables = members.length > 1 ? [...members[0].variables.values()] : [];
  const widest = variables.sort((a, b) => b.shape.length - a.shape.length).at(0);
  return { members, along: widest?.dimensions.at(0) };
}

async function openAggregation(
  aggregation: Element,
  depth: number,
  document: NcmlDocument,
): Promise<Join> {
  const type = document.required(aggregation, 'type');
  if (!['joinExisting', 'joinNew', 'union'].includes(type)) {
    throw document.unsupported(`an aggregation of type "${type}"`);
  }
  document.checkChildren(aggregation, [...MEMBERS, ...SETTINGS, ...EDITS]);
  const parts: AggregationPart[] = [];
  for (const child of aggregation.children) {
    if (child.name === 'netcdf') {
      const inner = findChildren(child, 'aggregation').length > 0 ? depth + 1 : depth;
      const part = await openElement(child, inner, document);
      parts.push({ ...part, coordinate: child.attributes.coordValue });
    }
    if (child.name !== 'scan') continue;
    for (const { file, date } of await scanFolder(child, document)) {
      const members = await document.open(file, depth);
      if (members.length > 0) parts.push({ ...joinAsSeries(members), coordinate: date });
    }
  }
  if (parts.length === 0) throw document.fault('the aggregation has no member', 'no-data');
  const whole =
    type === 'union' ? uniteParts(parts, document) : joinParts(aggregation, parts, document);
  return applyEdits(await whole, aggregation, document);
}
