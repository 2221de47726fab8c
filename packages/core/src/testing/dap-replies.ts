import type { Attributes, Dataset, Range, Values, Variable } from '../formats/dataset.ts';

/**
 * These replies of a DAP2 server are written from the specification, and share no code with the
 * reader.
 */

// As THREDDS does, this sends text as strings and signed bytes as bytes marked `_Unsigned "false"`.
// prettier-ignore
const TYPE_NAMES = {
  int8: 'Byte', uint8: 'Byte', int16: 'Int16', uint16: 'UInt16', int32: 'Int32', uint32: 'UInt32',
  int64: 'Float64', uint64: 'Float64', float32: 'Float32', float64: 'Float64', char: 'String', string: 'String',
};

export interface Projection {
  variable: Variable;
  ranges: Range[];
  /** This names the grid, where only one of its arrays was asked for. */
  within?: string;
}

const escapeName = (name: string) => name.replace(/[^\w.+-]/g, encodeURIComponent);
const countDimensions = ({ shape, type }: Variable) =>
  Math.max(0, shape.length - (type === 'char' ? 1 : 0));
const selectAll = (variable: Variable) =>
  variable.shape.slice(0, countDimensions(variable)).map((count) => ({ start: 0, count }));

/** Lists the maps of a variable that is served as a grid. */
function listGridMaps(dataset: Dataset, { variable, ranges, within }: Projection): Projection[] {
  const maps = variable.dimensions.map((name) => dataset.variables.get(name));
  const gridded = maps.every((map) => map && map !== variable && map.shape.length === 1);
  if (within || !gridded || variable.type === 'char') return [];
  return maps.map((map, axis) => ({ variable: map!, ranges: [ranges[axis]] }));
}

export function parseConstraint(dataset: Dataset, constraint: string): Projection[] {
  const variables = [...dataset.variables.values()];
  if (!constraint) return variables.map((variable) => ({ variable, ranges: selectAll(variable) }));
  return constraint.split(',').map((clause) => {
    const id = clause.replace(/\[.*/, '');
    const named = (name: string) => variables.find((each) => escapeName(each.name) === name);
    const variable = named(id) ?? named(id.slice(id.indexOf('.') + 1));
    if (!variable) throw new Error(`No such variable: ${id}`);
    const ranges = selectAll(variable);
    [...clause.matchAll(/\[(\d+)(?::1(?=:))?(?::(\d+))?\]/g)].forEach(
      ([, from, to = from], axis) => {
        if (!(+from <= +to && +to < ranges[axis]?.count)) throw new Error(`Bad range: ${clause}`);
        ranges[axis] = { start: +from, count: +to - +from + 1 };
      },
    );
    return { variable, ranges, within: named(id) ? undefined : id.split('.')[0] };
  });
}

export function formatDds(dataset: Dataset, projections: Projection[]) {
  const array = ({ variable, ranges }: Projection) => {
    const shape = ranges.map(
      ({ count }, i) => `[${escapeName(variable.dimensions[i])} = ${count}]`,
    );
    return `${TYPE_NAMES[variable.type]} ${escapeName(variable.name)}${shape.join('')};`;
  };
  const lines = projections.map((projection) => {
    const { variable, within } = projection;
    const maps = listGridMaps(dataset, projection).map(array);
    if (within) return `Structure {\n${array(projection)}\n} ${within};`;
    if (maps.length === 0) return array(projection);
    return `Grid {\nARRAY:\n${array(projection)}\nMAPS:\n${maps.join('\n')}\n} ${escapeName(variable.name)};`;
  });
  return `Dataset {\n${lines.join('\n')}\n} ${escapeName(dataset.name)};\n`;
}

export function formatDas(dataset: Dataset) {
  const table = (name: string, attributes: Attributes) => {
    const lines = [...attributes].map(([key, value]) => {
      if (typeof value === 'string') {
        return `String ${escapeName(key)} "${value.replace(/["\\]/g, '\\$&')}";\n`;
      }
      const type = value.type === 'int8' ? 'Int16' : TYPE_NAMES[value.type];
      return `${type} ${escapeName(key)} ${value.values.join(', ')};\n`;
    });
    return `${escapeName(name)} {\n${lines.join('')}}\n`;
  };
  const tables = [...dataset.variables.values()].map(({ name, type, attributes }) =>
    table(name, type === 'int8' ? new Map([['_Unsigned', 'false'], ...attributes]) : attributes),
  );
  return `Attributes {\n${tables.join('')}${table('NC_GLOBAL', dataset.attributes)}}\n`;
}

export async function encodeDods(dataset: Dataset, projections: Projection[]) {
  const parts: Buffer[] = [Buffer.from(`${formatDds(dataset, projections)}\nData:\n`)];
  for (const projection of projections.flatMap((each) => [each, ...listGridMaps(dataset, each)])) {
    parts.push(encodeXdr(projection, await readProjection(projection)));
  }
  return Buffer.concat(parts);
}

async function readProjection({ variable, ranges }: Projection): Promise<Values> {
  if (variable.type !== 'char') return variable.read(ranges);
  const width = variable.shape.at(-1) ?? 1;
  const letters = [...ranges, { start: 0, count: width }].slice(0, variable.shape.length);
  const bytes = Buffer.from((await variable.read(letters)) as Uint8Array);
  return Array.from({ length: bytes.length / width }, (_, i) =>
    bytes.toString('utf8', i * width, (i + 1) * width).replace(/\0.*/s, ''),
  );
}

function encodeXdr({ variable, ranges }: Projection, values: Values) {
  const words = (...numbers: number[]) => Buffer.from(Int32Array.from(numbers).buffer).swap32();
  const padded = (bytes: Buffer) => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3)]);
  const length = ranges.length > 0 ? words(values.length) : words();
  if (Array.isArray(values)) {
    const texts = values.map((text) => [words(Buffer.byteLength(text)), padded(Buffer.from(text))]);
    return Buffer.concat([length, ...texts.flat()]);
  }
  const type = TYPE_NAMES[variable.type];
  const data =
    type === 'Float64'
      ? Buffer.from(new Float64Array(values).buffer).swap64()
      : type === 'Byte' && ranges.length > 0
        ? padded(Buffer.from(new Uint8Array(values)))
        : Buffer.from(new (type === 'Float32' ? Float32Array : Int32Array)(values).buffer).swap32();
  return Buffer.concat([length, length, data]);
}
