import type { TrackOptions } from '../../contracts/drifter-options.ts';
import { SeamendError } from '../../contracts/errors.ts';
import type { Drifter } from '../../contracts/track.ts';
import { readCredit } from '../../field/cf-output/credit.ts';
import type { OpenContext } from '../../formats/dataset.ts';
import { openTrackFiles, type DataFile, type TrackFile } from '../../formats/source/data-files.ts';
import { MissingColumnError } from '../../formats/tables/column-query.ts';
import { askToChoose } from '../../formats/tables/headings.ts';
import { readRows, readTables } from '../../formats/tables/read-table.ts';
import { excerpt } from '../../formats/text.ts';
import { readMatTracks } from './mat-tracks.ts';
import { isTimeSeries, readNetcdfTracks } from './netcdf-tracks.ts';
import { dropInvalidFixes, type RawTrack } from './raw-track.ts';
import { describeTrackColumns, readTableTracks } from './table-tracks.ts';

/** Reads every drifter of some files, or the one that the options choose. Ids and names are unique. */
export async function readDrifters(
  inputs: readonly string[],
  options: TrackOptions,
  context: OpenContext,
): Promise<Drifter[]> {
  const files = await openTrackFiles(inputs, options, context);
  const drifters: Drifter[] = [];
  const [ids, names] = [new Set<string>(), new Set<string>()];
  for (const file of files) {
    const found = await readFileTracks(file, options, context).catch((error: unknown) => {
      if (!(file.incidental && files.length > 1 && holdsNoTrack(error))) throw error;
      if ('path' in file) context.files.skipInput(file.path);
      context.warn('files-left-out', `${file.name} is left out, since it seems to hold no track.`);
      return undefined;
    });
    if (!found) continue;
    const tracks = dropInvalidFixes(found.tracks, file.name, options, context.warn);
    const stem = makeFileStem(file.name);
    for (const { id, ...fixes } of tracks) {
      const name = sanitiseFileName(tracks.length > 1 ? `${stem}_${id ?? ''}` : stem);
      const statedId = id ?? dropExtension(file.name);
      drifters.push({
        ...(ids.has(statedId) && { statedId }),
        id: makeUnique(statedId, ids),
        name: makeUnique(name, names, (word) => word.toLowerCase()),
        credit: found.credit ?? {},
        ...('variables' in file && isTimeSeries(file) && { isTimeSeries: true }),
        ...fixes,
      });
    }
  }
  if (drifters.length === 0) {
    const subject = files.length > 1 ? 'The input' : files[0].name;
    throw new SeamendError('no-data', `${subject} holds no fix with both a time and a position.`);
  }
  if (options.drifter === undefined) return drifters;
  return [findDrifter(drifters, options.drifter, 'drifter')];
}

export function findDrifter(drifters: readonly Drifter[], chosen: string, option: string): Drifter {
  const word = chosen.trim().normalize('NFC');
  const found =
    drifters.find(({ id }) => id === word) ?? drifters.find(({ name }) => name === word);
  if (found) return found;
  const ids = drifters.map(({ id }) => id);
  throw askToChoose(`There is no drifter "${excerpt(chosen)}"`, option, ids);
}

async function readFileTracks(
  file: DataFile | TrackFile,
  options: TrackOptions,
  context: OpenContext,
): Promise<{ tracks: RawTrack[]; credit?: Drifter['credit'] }> {
  if ('variables' in file)
    return { tracks: await readNetcdfTracks(file, options, context), credit: readCredit(file) };
  if (file.kind === 'mat')
    return { tracks: readMatTracks(file.name, await file.read(), options, context) };
  if (file.kind === 'table') {
    const tables = await readTables(file, describeTrackColumns(options), context);
    const tracks = tables.flatMap((table) => readTableTracks(table, options, context.warn));
    const stated = tables[0].preamble.matchAll(/^\W*(citation|licen[cs]e)\s*:\s*(.+)$/gim);
    const terms = Array.from(
      stated,
      ([, name, text]) => [name.toLowerCase(), text.trim()] as const,
    );
    return { tracks, credit: Object.fromEntries(terms) };
  }
  const positions = await file.read();
  if (Array.isArray(positions)) return { tracks: positions };
  // The first two columns are in decimal degrees, whatever the other columns repeat of them.
  const own = { ...options, lonColumn: '1', latColumn: '2' };
  const table = readRows(positions, describeTrackColumns(own), context);
  return { tracks: readTableTracks(table, own, context.warn) };
}

/** Recognises the failure to read a file, such as a README, that merely lies beside the tracks. */
function holdsNoTrack(error: unknown): boolean {
  if (error instanceof MissingColumnError)
    return !error.hasHeader || error.details.option === 'lonColumn';
  return error instanceof SeamendError && error.code === 'no-data';
}

const dropExtension = (file: string): string =>
  file.replace(/(\.[a-z][a-z\d]{0,5}|\.geojson)?(\.gz)?$/i, '').normalize('NFC') || file;

export const makeFileStem = (file: string): string => sanitiseFileName(dropExtension(file));

/** Makes a name valid on any file system, and short enough to take an extension. */
const sanitiseFileName = (name: string): string =>
  Array.from(
    name
      .normalize('NFC')
      .replace(/[\p{C}/\\:*?"<>|]+/gu, '_')
      .replace(/^[.\s=+@-]+/, '_'),
  ).reduce((kept, letter) => (Buffer.byteLength(kept) < 200 ? kept + letter : kept), '');

/** Numbers a word that is taken. Words that `fold` makes equal count as the same. */
function makeUnique(
  word: string,
  taken: Set<string>,
  fold = (each: string): string => each,
): string {
  let free = word;
  for (let number = 2; taken.has(fold(free)); number++) free = `${word}-${number}`;
  taken.add(fold(free));
  return free;
}
