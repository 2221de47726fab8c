import type { TrackOptions } from '../../contracts/drifter-options.ts';
import type { Warn } from '../../contracts/warnings.ts';
import { convertDdmm } from '../../formats/tables/angle-headings.ts';
import { askToChoose } from '../../formats/tables/headings.ts';
import { wrapLon } from '../../geo/sphere.ts';
import { pickFixes, type Fixes } from '../editing/fixes.ts';

/** Holds the rows of one drifter as a file gives them, with NaN for blanks. */
export interface RawTrack extends Fixes {
  /** The id is undefined if the file gives none. */
  id: string | undefined;
}

/** Groups rows into drifters, in the order in which each id first appears. */
export function splitById(ids: readonly string[], fixes: Fixes): RawTrack[] {
  const groups = new Map<string, number[]>();
  ids.forEach((id, row) => groups.get(id)?.push(row) ?? groups.set(id, [row]));
  return Array.from(groups, ([id, rows]) => ({ id, ...pickFixes(fixes, rows) }));
}

/** Receivers with no fix report 0°, 0°, and programs mark a missing fix with nines. */
const isPlaceholderPosition = (lon: number, lat: number): boolean =>
  !(Math.abs(lat) < 90 && lon >= -360 && lon <= 360) ||
  (lon === 0 && lat === 0) ||
  (lon === lat && /^-?9(\.9+)?$/.test(String(lon)));

/** Drops the rows that are not fixes, and reverses a track that runs newest first. */
export function dropInvalidFixes(
  tracks: readonly RawTrack[],
  file: string,
  { degrees }: Pick<TrackOptions, 'degrees'>,
  warn: Warn,
): RawTrack[] {
  const dropped = { blank: 0, placeholder: 0 };
  let [reversed, kept] = [0, 0];
  const results = tracks.map(({ id, ...raw }) => {
    const [lon, lat] = [raw.lon, raw.lat].map((values) =>
      degrees === 'ddmm' ? values.map(convertDdmm) : values,
    );
    const rows: number[] = [];
    let trend = 0;
    for (let row = 0; row < lon.length; row++) {
      if (Number.isNaN(raw.time[row] + raw.lon[row] + raw.lat[row])) dropped.blank++;
      else if (isPlaceholderPosition(lon[row], lat[row])) dropped.placeholder++;
      else {
        trend += Math.sign(raw.time[row] - raw.time[rows.at(-1) ?? row]);
        rows.push(row);
      }
    }
    if (trend < 0) reversed++;
    kept += rows.length;
    const fixes = pickFixes({ time: raw.time, lon, lat }, trend < 0 ? rows.reverse() : rows);
    fixes.lon = fixes.lon.map((each) => (Math.abs(each) > 180 ? wrapLon(each, -180) : each));
    return { id, ...fixes };
  });
  if (dropped.placeholder > kept) refuseImpossiblePositions(tracks, file, degrees);
  const warnOfRows = (count: number, which: string): void => {
    if (count > 0) warn('records-left-out', `Rows of ${file} ${which} are left out: ${count}.`);
  };
  warnOfRows(dropped.blank, 'with no time or no position');
  warnOfRows(dropped.placeholder, 'whose position is a placeholder, such as 0°, 0° or −999,');
  if (reversed > 0) warn('times-reordered', `${file} runs newest first, and is read from its end.`);
  return results.filter(({ time }) => time.length > 0);
}

/** Latitudes that vary and lie beyond the poles are not placeholders, but some other quantity. */
function refuseImpossiblePositions(
  tracks: readonly RawTrack[],
  file: string,
  degrees: string | undefined,
): void {
  const impossible = tracks.flatMap(({ lat, lon }) => [
    ...lat.filter((each, i) => Math.abs(each) > 90 || Math.abs(lon[i]) > 360).subarray(0, 1000),
  ]);
  if (new Set(impossible).size < Math.min(3, impossible.length) || impossible.length === 0) return;
  const doubt = `The positions of ${file} are not on Earth, with latitudes such as ${impossible[0]}`;
  const fitsDdmm = impossible.every((each) => Math.abs(convertDdmm(each)) <= 90);
  if (degrees === undefined && fitsDdmm && impossible.some((each) => Math.abs(each) > 180)) {
    const question = `${doubt}, unless they are degrees and minutes run together`;
    throw askToChoose(question, 'degrees', ['ddmm']);
  }
  throw askToChoose(`${doubt}, so the latitude may be in another column`, 'latColumn');
}
