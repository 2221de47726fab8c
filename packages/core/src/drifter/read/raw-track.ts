import type { TrackOptions } from '../../contracts/drifter-options.ts';
import type { Track } from '../../contracts/track.ts';
import type { Warn } from '../../contracts/warnings.ts';
import { convertDdmm } from '../../formats/tables/angle-headings.ts';
import { askToChoose } from '../../formats/tables/headings.ts';
import { wrapLon } from '../../geo/sphere.ts';

/** Holds the rows of one drifter as a file gives them, with NaN for blanks. */
export interface RawTrack extends Omit<Track, 'name'> {
  /** The id is undefined if the file gives none. */
  id: string | undefined;
}

/** Groups rows into drifters, in the order in which each id first appears. */
export function splitById(
  ids: readonly string[],
  { time, lon, lat }: Omit<RawTrack, 'id'>,
): RawTrack[] {
  const groups = new Map<string, number[]>();
  ids.forEach((id, row) => groups.get(id)?.push(row) ?? groups.set(id, [row]));
  return Array.from(groups, ([id, rows]) => ({ id, ...pickFixes({ time, lon, lat }, rows) }));
}

export function pickFixes(
  { time, lon, lat }: Omit<Track, 'name'>,
  rows: ArrayLike<number>,
): Omit<Track, 'name'> {
  const pick = (values: Float64Array): Float64Array =>
    new Float64Array(rows.length).map((_, i) => values[rows[i]]);
  return { time: pick(time), lon: pick(lon), lat: pick(lat) };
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
  const left = { blank: 0, sentinel: 0 };
  let [turned, kept] = [0, 0];
  const results = tracks.map(({ id, ...raw }) => {
    const [lon, lat] = [raw.lon, raw.lat].map((values) =>
      degrees === 'ddmm' ? values.map(convertDdmm) : values,
    );
    const rows: number[] = [];
    let trend = 0;
    for (let row = 0; row < lon.length; row++) {
      if (Number.isNaN(raw.time[row] + raw.lon[row] + raw.lat[row])) left.blank++;
      else if (isPlaceholderPosition(lon[row], lat[row])) left.sentinel++;
      else {
        trend += Math.sign(raw.time[row] - raw.time[rows.at(-1) ?? row]);
        rows.push(row);
      }
    }
    if (trend < 0) turned++;
    kept += rows.length;
    const fixes = pickFixes({ time: raw.time, lon, lat }, trend < 0 ? rows.reverse() : rows);
    return {
      id,
      ...fixes,
      lon: fixes.lon.map((each) => (Math.abs(each) > 180 ? wrapLon(each, -180) : each)),
    };
  });
  if (left.sentinel > kept) refuseImpossiblePositions(tracks, file, degrees);
  if (left.blank > 0)
    warn(
      'records-left-out',
      `Rows of ${file} with no time or no position are left out: ${left.blank}.`,
    );
  if (left.sentinel > 0)
    warn(
      'records-left-out',
      `Rows of ${file} whose position is a placeholder, such as 0°, 0° or −999, are left out: ${left.sentinel}.`,
    );
  if (turned > 0) warn('times-reordered', `${file} runs newest first, and is read from its end.`);
  return results.filter(({ time }) => time.length > 0);
}

/** Latitudes that vary and lie beyond the poles are not placeholders, but some other quantity. */
function refuseImpossiblePositions(
  tracks: readonly RawTrack[],
  file: string,
  degrees: string | undefined,
): void {
  const strange = tracks.flatMap(({ lat, lon }) => [
    ...lat.filter((each, i) => Math.abs(each) > 90 || Math.abs(lon[i]) > 360).subarray(0, 1000),
  ]);
  if (new Set(strange).size < Math.min(3, strange.length) || strange.length === 0) return;
  const doubt = `The positions of ${file} are not on Earth, with latitudes such as ${strange[0]}`;
  if (
    degrees === undefined &&
    strange.every((each) => Math.abs(convertDdmm(each)) <= 90) &&
    strange.some((each) => Math.abs(each) > 180)
  ) {
    throw askToChoose(`${doubt}, unless they are degrees and minutes run together`, 'degrees', [
      'ddmm',
    ]);
  }
  throw askToChoose(`${doubt}, so the latitude may be in another column`, 'latColumn');
}
