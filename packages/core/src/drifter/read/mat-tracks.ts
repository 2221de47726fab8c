import type { TrackOptions } from '../../contracts/drifter-options.ts';
import { SeamendError } from '../../contracts/errors.ts';
import { pickTableChoices } from '../../contracts/table-options.ts';
import type { OpenContext } from '../../formats/dataset.ts';
import {
  describeMatTimeField,
  findMatRecords,
  listMatObjects,
  matchMatFields,
  readMatPositions,
  readMatTexts,
  readMatTimes,
  requireMatNumbers,
  tabulateSoleMatrix,
  type MatField,
} from '../../formats/mat/fields.ts';
import type { MatRecord, MatValue } from '../../formats/mat/mat-values.ts';
import { describePositionColumns } from '../../formats/tables/position-names.ts';
import { readRows } from '../../formats/tables/read-table.ts';
import type { Fixes } from '../editing/fixes.ts';
import { splitById, type RawTrack } from './raw-track.ts';
import { describeIdColumn, describeTrackColumns, readTableTracks } from './table-tracks.ts';

/** Reads times and positions from vectors, matrices or cells, at any depth of a MATLAB file. */
export function readMatTracks(
  file: string,
  variables: MatRecord,
  options: TrackOptions,
  context: OpenContext,
): RawTrack[] {
  const matrix = tabulateSoleMatrix(file, variables);
  if (matrix) {
    const table = readRows(matrix, describeTrackColumns(options), context);
    return readTableTracks(table, options, context.warn);
  }
  const query = { prefix: '', choices: pickTableChoices(options, '') };
  const table = listMatObjects(variables).find(({ className }) => className.endsWith('table'));
  if (table && variables.size === 1) {
    throw new SeamendError(
      'unsupported-input',
      `${table.name} in ${file} is a MATLAB ${table.className}, which only MATLAB can open; save it there with write${table.className}(${table.name}, 'track.csv').`,
    );
  }

  const records = findMatRecords(file, variables, {
    ...describePositionColumns(options),
    time: describeMatTimeField(query),
  });
  return records.flatMap(({ record, path, fields }) => {
    const count = fields.lon.value.kind === 'cell' ? fields.lon.value.items.length : 1;
    const tracks = Array.from({ length: count }, (_, i) => {
      // Where the positions are in cells, one vector of times may serve them all.
      const item = ({ name, value }: MatField): MatField => ({
        name,
        value:
          fields.lon.value.kind === 'cell' && value.kind === 'cell' && value.items.length === count
            ? value.items[i]
            : value,
      });
      const own = { lon: item(fields.lon), lat: item(fields.lat) };
      const { lon, lat } = readMatPositions(file, own, context);
      const time = readMatTimes(file, item(fields.time), query, context);
      const [rows] = requireMatNumbers(file, own.lon).shape;
      const { length } = lon;
      if (lat.length !== length || ![length, rows, length / rows].includes(time.length)) {
        throw new SeamendError(
          'damaged-input',
          `In ${file}, ${fields.lon.name}, ${fields.lat.name} and ${fields.time.name} differ in length: ${length}, ${lat.length} and ${time.length}.`,
        );
      }
      return splitMatrixTracks({ time, lon, lat }, rows);
    }).flat();

    const ids =
      options.idColumn === 'none'
        ? []
        : readMatIds(matchMatFields(record, describeIdColumn(options)).at(0)?.value);
    const hasIdPerFix = tracks.length === 1 && ids.length === tracks[0].time.length;
    if (hasIdPerFix && new Set(ids).size < ids.length) return splitById(ids, tracks[0]);
    const place =
      records.length > 1 ? (/\((\d+)\)$/.exec(path)?.[1] ?? path.replace(/.*\./, '')) : undefined;
    return tracks.map((track, i) => {
      const own = [place, tracks.length > 1 && i + 1].filter(Boolean).join('_') || undefined;
      return { id: (ids.length === tracks.length && ids[i]) || own, ...track };
    });
  });
}

/** Splits a matrix into drifters. Time runs along the side that it matches, or else the longer. */
function splitMatrixTracks({ time, lon, lat }: Fixes, rows: number): Fixes[] {
  if (lon.length === 0) return [{ time, lon, lat }];
  const columns = lon.length / rows;
  const isDown = time.length === lon.length ? rows >= columns : time.length === rows;
  const [count, length] = isDown ? [columns, rows] : [rows, columns];
  return Array.from({ length: count }, (_, k) => {
    const along = (values: Float64Array): Float64Array =>
      values.length === length
        ? values
        : new Float64Array(length).map((_, i) => values[isDown ? k * rows + i : i * rows + k]);
    return { time: along(time), lon: along(lon), lat: along(lat) };
  });
}

function readMatIds(value: MatValue | undefined): string[] {
  if (value?.kind === 'numbers') return Array.from(value.values, String);
  return (
    (value && readMatTexts(value)) ??
    (value?.kind === 'cell' ? value.items.map((item) => readMatIds(item).at(0) ?? '') : [])
  );
}
