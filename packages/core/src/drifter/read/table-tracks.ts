import type { TrackOptions } from '../../contracts/drifter-options.ts';
import { pickTableChoices } from '../../contracts/table-options.ts';
import type { Warn } from '../../contracts/warnings.ts';
import type { Column } from '../../formats/tables/column.ts';
import { askToChoose } from '../../formats/tables/headings.ts';
import type { ColumnQuery, TableData, TableQuery } from '../../formats/tables/read-table.ts';
import { looksInterleaved } from './interleaved.ts';
import { splitById, type RawTrack } from './raw-track.ts';

const PLATFORM_WORD =
  '(drifter|buoy|boje|bouee|boya|platform|asset|device|unit|trajectory|traj|track|float|tracker|beacon|spotter|instrument|tag|argos|wmo|comm|deployment)s?';
const ID_WORD = '(ids?|names?|number|num|no|nr|code|serial|sn)';

export const describeIdColumn = ({ idColumn }: TrackOptions): ColumnQuery => ({
  meaning: 'drifter’s id',
  names: new RegExp(
    `^(?!tag$|units?$|no$|nr$|num$|number$|code$)(${PLATFORM_WORD}( ?${ID_WORD})?|${ID_WORD}( ${PLATFORM_WORD})?|ptt|imei|esn|serial (number|no)|event)$`,
  ),
  option: 'idColumn',
  chosen: idColumn,
  isOptional: true,
  narrow: narrowIds,
});

/** Leaves out columns that number the rows. Of those that group rows alike, it keeps the likeliest. */
function narrowIds(columns: Column[]): Column[] {
  const groupings = columns
    .map((column) => {
      const firsts = new Map<string, number>();
      const groups = column
        .texts()
        .map((cell, row) => firsts.get(cell) ?? (firsts.set(cell, row), row));
      return { column, groups, count: firsts.size };
    })
    .filter(
      ({ count, column: { cells } }) =>
        cells.some(Boolean) && (count === 1 || count < 0.9 * cells.length),
    )
    .sort((a, b) => Number(/id$/.test(b.column.name)) - Number(/id$/.test(a.column.name)));
  const splitting = groupings.filter(({ count }) => count > 1);
  const candidates = splitting.length > 0 ? splitting : groupings;
  const keys = candidates.map(({ groups }) => groups.join());
  return candidates.filter((_, i) => keys.indexOf(keys[i]) === i).map(({ column }) => column);
}

export const describeTrackColumns = (options: TrackOptions): TableQuery<'id'> => ({
  columns: { id: describeIdColumn(options) },
  position: { prefix: '', options, keepsDdmm: options.degrees !== undefined },
  time: { prefix: '', choices: pickTableChoices(options, '') },
  series: 'id',
});

export function readTableTracks(
  { name, sheet, time, lon, lat, columns, headings }: TableData<'id'>,
  { idColumn }: TrackOptions,
  warn: Warn,
): RawTrack[] {
  const isWhole = (degrees: Float64Array): boolean =>
    !degrees.some((each) => Math.abs(each % 1) > 0);
  if (headings.length > 4 && isWhole(lon) && isWhole(lat)) {
    warn(
      'assumed-position',
      `The positions of ${name} are whole degrees; if their minutes are in other columns, join those with "+", as in {option:latColumn} 2+3.`,
    );
  }
  const fixes = { time, lon, lat };
  if (!columns.id) {
    if (idColumn === undefined && looksInterleaved(fixes)) {
      const doubt = `${name} seems to hold several drifters, but no column is named as their id`;
      if (headings.length > 3) throw askToChoose(doubt, 'idColumn', [...headings, 'none']);
      warn('doubtful-input', `${doubt}.`);
    }
    return [{ id: sheet, ...fixes }];
  }
  const ids = columns.id.texts();
  const isFix = (row: number): boolean => !Number.isNaN(time[row] + lon[row] + lat[row]);
  const named = ids.filter((id, row) => id && isFix(row));
  checkIds(name, new Set(named), warn);
  if (ids.some((id, row) => !id && isFix(row))) {
    // People may name a drifter once, above its rows. Among repeated names, a blank is ambiguous.
    const isOnce = new Set(named).size === named.length;
    const isSole = new Set(named).size === 1;
    for (let row = 0, next = 0; row < ids.length; row++) {
      while (next < ids.length && (next <= row || !ids[next])) next++;
      const before = row > 0 ? ids[row - 1] : '';
      ids[row] ||= isSole ? named[0] : isOnce || before === ids[next] ? before : '';
    }
    warn(
      'assumed-layout',
      `Some rows of ${name} have no id; they go with the rows around them where those agree, and else are "unnamed".`,
    );
  }
  const labels = ids.map((id) => id || 'unnamed');
  return splitById(labels, fixes);
}

/** Warns of ids that a typing error may have split, or that a spreadsheet may have merged. */
function checkIds(file: string, ids: ReadonlySet<string>, warn: Warn): void {
  const spellings = new Map<string, string>();
  for (const id of ids) {
    const key = id
      .normalize('NFKC')
      .toLowerCase()
      .replace(/\.0*$|^0+|[\s_-]/g, '');
    const other = spellings.get(key);
    spellings.set(key, id);
    if (other)
      warn('assumed-layout', `"${other}" and "${id}" in ${file} are read as two drifters.`);
    if (/^\d[.,]\d+E\+\d+$/.test(id))
      warn(
        'doubtful-input',
        `A spreadsheet has cut an id of ${file} to ${id}, which may stand for several drifters.`,
      );
  }
}
