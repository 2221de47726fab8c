/** The rows are compressed (CSR): row i has the entries from `starts[i]` up to `starts[i + 1]`. */
export interface SparseMatrix {
  width: number;
  starts: Int32Array;
  columns: Int32Array;
  values: Float64Array;
}

export const countRows = (matrix: SparseMatrix): number => matrix.starts.length - 1;

/** Builds a matrix row by row. What is added twice to one place is summed. */
export function buildSparse(
  height: number,
  width: number,
  fillRow: (row: number, add: (column: number, value: number) => void) => void,
): SparseMatrix {
  const starts = new Int32Array(height + 1);
  const entryByColumn = new Int32Array(width).fill(-1);
  let columns = new Int32Array(4 * height + 4);
  let values = new Float64Array(columns.length);
  let [size, rowStart] = [0, 0];
  const add = (column: number, value: number): void => {
    if (entryByColumn[column] < rowStart) {
      if (size === columns.length) {
        const [oldColumns, oldValues] = [columns, values];
        (columns = new Int32Array(2 * size)).set(oldColumns);
        (values = new Float64Array(2 * size)).set(oldValues);
      }
      columns[size] = column;
      entryByColumn[column] = size++;
    }
    values[entryByColumn[column]] += value;
  };
  for (let row = 0; row < height; row++) {
    fillRow(row, add);
    rowStart = starts[row + 1] = size;
  }
  return { width, starts, columns, values };
}

export function multiplySparse(a: SparseMatrix, b: SparseMatrix): SparseMatrix {
  return buildSparse(countRows(a), b.width, (row, add) => {
    for (let i = a.starts[row]; i < a.starts[row + 1]; i++) {
      const middle = a.columns[i];
      for (let j = b.starts[middle]; j < b.starts[middle + 1]; j++) {
        add(b.columns[j], a.values[i] * b.values[j]);
      }
    }
  });
}

export function transposeSparse(a: SparseMatrix): SparseMatrix {
  const size = a.starts[countRows(a)];
  const starts = new Int32Array(a.width + 1);
  for (let i = 0; i < size; i++) starts[a.columns[i] + 1]++;
  for (let column = 0; column < a.width; column++) starts[column + 1] += starts[column];
  const [next, columns, values] = [starts.slice(), new Int32Array(size), new Float64Array(size)];
  for (let row = 0; row < countRows(a); row++) {
    for (let i = a.starts[row]; i < a.starts[row + 1]; i++) {
      const place = next[a.columns[i]]++;
      columns[place] = row;
      values[place] = a.values[i];
    }
  }
  return { width: countRows(a), starts, columns, values };
}

/** Returns one entry of the product of a matrix and a vector. */
export function multiplyRow(a: SparseMatrix, row: number, x: Float64Array): number {
  const { starts, columns, values } = a;
  let sum = 0;
  for (let i = starts[row]; i < starts[row + 1]; i++) sum += values[i] * x[columns[i]];
  return sum;
}
