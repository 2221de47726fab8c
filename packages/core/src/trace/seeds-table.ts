import { SeamendError } from '../contracts/errors.ts';
import { DelimitedText } from '../formats/tables/delimited-text.ts';
import { AmbiguousTableError, parseHeadings } from '../formats/tables/headings.ts';
import { namesPosition, type Positions } from '../formats/tables/position-columns.ts';
import { readRows } from '../formats/tables/read-table.ts';
import { endsInTotal, isValue, type Row } from '../formats/tables/rows.ts';
import { excerpt } from '../formats/text.ts';

export const isPosition = (lon: number, lat: number): boolean =>
  lon >= -360 && lon <= 720 && Math.abs(lat) <= 90;

const QUERY = { prefix: '', options: {} };

/** Reads a table of seeds. Unlike a track, it may lose no row, since each is a release that was asked for. */
export function readSeeds(text: string): Positions {
  // Columns named x and y could as well be metres.
  const table = new DelimitedText('the seeds', text, (cells, below) =>
    namesPosition(parseHeadings(cells.map((cell) => cell.replace(/^[xy]\b/i, ''))), QUERY, below),
  );
  const rows = listRows(table);
  if (rows.length === 0)
    throw new SeamendError('no-data', 'The seeds hold no point.', { option: 'seeds' });
  const { lon, lat } = table.header ? readHeaded(table, rows) : readHeadless(table, rows);
  const wrong = lon.findIndex((x, i) => !isPosition(x, lat[i]));
  if (wrong < 0) return { lon, lat };
  const { cells } = rows[wrong];
  return table.refuse(
    rows[wrong],
    Number.isNaN(lon[wrong] + lat[wrong])
      ? `has no ${Number.isNaN(lon[wrong]) ? 'longitude' : 'latitude'} in "${excerpt(cells.join(' | '))}"`
      : `has the longitude ${lon[wrong]} and the latitude ${lat[wrong]}, which is no place on Earth`,
  );
}

/** Lists the rows of points, without any units or rule below the header, or any total. */
function listRows(table: DelimitedText): Row[] {
  const { header } = table;
  const rows: Row[] = [];
  table.forEach((row) => {
    const length = row.cells.findLastIndex(Boolean) + 1;
    if (header && length > header.cells.length && !table.isSpaced)
      table.refuse(row, `has ${length} cells, but the header has ${header.cells.length}`);
    if (!header && (length !== 2 || /^\p{L}/u.test(row.cells[0]))) {
      table.refuse(
        row,
        'is neither a header with the columns lon and lat, nor just those two numbers',
      );
    }
    const isUnits = row.cells.some((cell) =>
      /°|deg|^\W*(dd|[nsew]|rad\w*)\W*$|^[-=]+$/i.test(cell),
    );
    if (!(header && rows.length === 0 && isUnits && !row.cells.some(isValue))) rows.push(row);
  });
  return endsInTotal(rows) ? rows.slice(0, -1) : rows;
}

function readHeadless(table: DelimitedText, rows: readonly Row[]): Positions {
  return {
    lon: Float64Array.from(rows, (row) => table.number(row, 0, 'longitude')),
    lat: Float64Array.from(rows, (row) => table.number(row, 1, 'latitude')),
  };
}

/** Gives NaN for each row that the reader of tables leaves out, so its warnings are not needed. */
function readHeaded(table: DelimitedText, rows: readonly Row[]): Positions {
  try {
    const read = readRows(table, { columns: {}, position: QUERY }, { warn: () => undefined });
    const places = new Map(read.lines.map((line, place) => [line, place]));
    const [lon, lat] = [read.lon, read.lat].map((degrees) =>
      Float64Array.from(rows, ({ line }) => degrees[places.get(line) ?? -1] ?? NaN),
    );
    return { lon, lat };
  } catch (error) {
    // The reader asks for options that only tracks have.
    if (!(error instanceof SeamendError) || error.details.option === undefined) throw error;
    const doubt = error instanceof AmbiguousTableError ? error.doubt : error.template;
    const message = `${doubt}; head one column lon and one lat.`;
    throw new SeamendError('damaged-input', message, { option: 'seeds' });
  }
}
