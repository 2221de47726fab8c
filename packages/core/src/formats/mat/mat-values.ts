/** A record holds the variables of a MATLAB file, or the fields of one structure. */
export type MatRecord = ReadonlyMap<string, MatValue>;

/** Elements run down the columns, as in MATLAB. */
export interface MatNumbers {
  kind: 'numbers';
  shape: number[];
  values: Float64Array;
  isSingle: boolean;
}

export type MatValue =
  | MatNumbers
  | { kind: 'text'; rows: string[] }
  | { kind: 'cell'; items: MatValue[] }
  | { kind: 'struct'; items: MatRecord[] }
  /** Objects, which only MATLAB can read, and sparse or complex arrays are left unread. */
  | { kind: 'opaque'; className: string };

/** Cells and structures lie no deeper than this within one another. */
export const MAX_DEPTH = 32;

export const EMPTY: MatNumbers = {
  kind: 'numbers',
  shape: [0, 0],
  values: new Float64Array(0),
  isSingle: false,
};

/** Decodes a matrix of character codes, with a row for each text. */
export function decodeCharMatrix(codes: ArrayLike<number>, rows: number): MatValue {
  const texts = new Array<string>(codes.length > 0 ? Math.min(rows, codes.length) : 0).fill('');
  for (let i = 0; i < codes.length; i++) texts[i % texts.length] += String.fromCharCode(codes[i]);
  return { kind: 'text', rows: texts.map((text) => text.replaceAll('\0', '').trim()) };
}

/** Yields a record and all those within it, outermost first, each with a path such as `data(2)`. */
export function* walkRecords(record: MatRecord, path = ''): Generator<[MatRecord, string]> {
  yield [record, path];
  for (const [name, value] of record) yield* walkValue(value, path ? `${path}.${name}` : name);
}

function* walkValue(value: MatValue, path: string): Generator<[MatRecord, string]> {
  if (value.kind !== 'struct' && value.kind !== 'cell') return;
  for (const [i, item] of value.items.entries()) {
    const place = value.items.length > 1 ? `${path}(${i + 1})` : path;
    yield* 'kind' in item ? walkValue(item, place) : walkRecords(item, place);
  }
}
