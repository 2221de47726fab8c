import { quote, refuse } from './failures.ts';

/** Entry (i, j) is `data[i * columns + j]`. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly data: Float64Array;
}

/** A caller may pass an array of rows, or a matrix of the ml-matrix package. */
export type MatrixLike =
  | readonly ArrayLike<number>[]
  | { readonly rows: number; readonly columns: number; get(row: number, column: number): number };

export function zeros(rows: number, columns: number): Matrix {
  return { rows, columns, data: new Float64Array(rows * columns) };
}

export function tabulate(
  rows: number,
  columns: number,
  entry: (row: number, column: number) => number,
): Matrix {
  const matrix = zeros(rows, columns);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) matrix.data[i * columns + j] = entry(i, j);
  }
  return matrix;
}

export function identity(size: number): Matrix {
  return tabulate(size, size, (i, j) => (i === j ? 1 : 0));
}

export function viewRow({ columns, data }: Matrix, row: number): Float64Array {
  return data.subarray(row * columns, (row + 1) * columns);
}

export function viewRows(matrix: Matrix): Float64Array[] {
  return Array.from({ length: matrix.rows }, (_, row) => viewRow(matrix, row));
}

/** Returns a view of the rows from `first` up to `end`, or up to the last. */
export function rowRange({ rows, columns, data }: Matrix, first: number, end = rows): Matrix {
  const last = Math.min(end, rows);
  return { rows: last - first, columns, data: data.subarray(first * columns, last * columns) };
}

export function fromRows(rows: readonly ArrayLike<number>[], columns: number): Matrix {
  const matrix = zeros(rows.length, columns);
  rows.forEach((row, i) => matrix.data.set(row, i * columns));
  return matrix;
}

export function copyDiagonal({ rows, columns, data }: Matrix): Float64Array {
  return Float64Array.from({ length: rows }, (_, i) => data[i * columns + i]);
}

export function transposed({ rows, columns, data }: Matrix): Matrix {
  const result = zeros(columns, rows);
  const band = 8;
  for (let first = 0; first < columns; first += band) {
    const end = Math.min(first + band, columns);
    for (let i = 0; i < rows; i++) {
      for (let j = first; j < end; j++) result.data[j * rows + i] = data[i * columns + j];
    }
  }
  return result;
}

/** Copies a caller's matrix, and refuses one that is ragged or not finite. */
export function toMatrix(source: MatrixLike, name: string): Matrix {
  const reject = (problem: string): never => refuse(`${name} ${problem}.`, name);
  if (!isMatrixLike(source)) reject('must be an array of rows or an ml-matrix Matrix');
  const [rows, columns] =
    'get' in source ? [source.rows, source.columns] : [source.length, source.at(0)?.length ?? 0];
  const matrix = zeros(rows, columns);
  for (let i = 0; i < rows; i++) {
    const row = 'get' in source ? viewRow(matrix, i).map((_, j) => source.get(i, j)) : source[i];
    if (row.length !== columns)
      reject(`has ${columns} entries in row 0 but ${row.length} in row ${i}`);
    for (let j = 0; j < columns; j++) {
      if (!Number.isFinite(row[j]))
        reject(`must be finite, but entry (${i}, ${j}) is ${quote(row[j])}`);
    }
    matrix.data.set(row, i * columns);
  }
  return matrix;
}

function isMatrixLike(source: unknown): boolean {
  const has = (value: unknown, key: string): boolean =>
    typeof value === 'object' && value !== null && key in value;
  return Array.isArray(source)
    ? source.every((row) => has(row, 'length'))
    : has(source, 'get') && has(source, 'columns');
}
