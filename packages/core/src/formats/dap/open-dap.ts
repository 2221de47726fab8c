import { unescape } from 'node:querystring';
import { SeamendError } from '../../contracts/errors.ts';
import type { Attribute, Attributes, Dataset, OpenContext, Variable } from '../dataset.ts';
import type { HttpClient } from '../http/http-client.ts';
import { redactUrl } from '../http/web-url.ts';
import { createArrayReader } from './array-reader.ts';
import type { AttributeTables } from './das.ts';
import type { DapArray } from './dds.ts';
import { Endpoint } from './endpoint.ts';

/** Opens an OPeNDAP (DAP2) dataset. This reads its metadata and nothing else. */
export async function openDap(base: URL, http: HttpClient, context: OpenContext): Promise<Dataset> {
  const name = redactUrl(base);
  const endpoint = new Endpoint(base, http, context);
  const arrays = await endpoint.structure();
  if (arrays.length === 0) {
    throw new SeamendError(
      'unsupported-input',
      `${name} holds no arrays; a table (a DAP sequence, as from tabledap) is not a gridded map.`,
    );
  }
  const tables = await endpoint.attributes();
  const readArray = createArrayReader(endpoint, name, context.files);

  const variables = new Map<string, Variable>();
  const maps = arrays.filter(({ role }) => role === 'map');
  // A map serves as a variable where the dataset does not also list it by itself.
  for (const array of [...arrays.filter(({ role }) => role !== 'map'), ...maps]) {
    const path = findVariablePath(array);
    const own = path.join('/');
    if (variables.has(own)) continue;
    const attributes = mergeAttributes(tables, [
      path.join('.'),
      array.path.map(unescapeName).join('.'),
    ]);
    const map = maps.find((each) => findVariablePath(each).join('/') === own);
    variables.set(own, {
      name: own,
      type: array.type,
      dimensions: array.dimensions.map(({ name: stated, size }, axis) =>
        unescapeName(stated ?? map?.dimensions.at(axis)?.name ?? `dimension_of_${size}`),
      ),
      shape: array.dimensions.map(({ size }) => size),
      attributes: array.type === 'uint8' ? markSignedBytes(attributes) : attributes,
      read: (ranges) => readArray(array, ranges),
    });
  }
  const globals = [...tables.keys()].filter((key) => /^(\w+_)?global$|^$/i.test(key));
  return { name, attributes: mergeAttributes(tables, globals), variables, remote: true };
}

const unescapeName = (name: string): string => unescape(name);

/** A grid's array goes by the name of the grid, and its maps stand beside it. */
function findVariablePath({ path, role }: DapArray): string[] {
  const names = path.map(unescapeName);
  return role === 'plain' ? names : names.toSpliced(role === 'grid' ? -1 : -2, 1);
}

const mergeAttributes = (tables: AttributeTables, keys: string[]): Map<string, Attribute> =>
  new Map(keys.flatMap((key) => [...(tables.get(key) ?? [])]));

/** DAP2 has no signed byte. A negative limit or fill value shows that the file's bytes are. */
function markSignedBytes(attributes: Attributes): Attributes {
  const signed = ['_FillValue', 'missing_value', 'valid_min', 'valid_range'].some((name) => {
    const attribute = attributes.get(name);
    const lowest =
      typeof attribute === 'object' && /int/.test(attribute.type) && attribute.values[0];
    return lowest !== false && lowest < -1;
  });
  return signed ? new Map([['_Unsigned', 'false'], ...attributes]) : attributes;
}
