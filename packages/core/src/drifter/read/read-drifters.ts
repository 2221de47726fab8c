import type { TrackOptions } from '../../contracts/drifter-options.ts';
import { SeamendError } from '../../contracts/errors.ts';
import type { Drifter } from '../../contracts/track.ts';
import { creditOf } from '../../formats/credit.ts';
import type { OpenContext } from '../../formats/dataset.ts';
import { readMat } from '../../formats/mat/read-mat.ts';
import { dataFilesOf, type Data } from '../../formats/tables/data-files.ts';
import { question } from '../../formats/tables/headings.ts';
import { readTables } from '../../formats/tables/read-table.ts';
import { excerpt } from '../../formats/text.ts';
import { tracksOfMat } from './mat-tracks.ts';
import { tracksOfDataset } from './netcdf-tracks.ts';
import { tidied, type RawTrack } from './raw-track.ts';
import { tracksOfTable, trackWants } from './table-tracks.ts';

/** Every drifter of some files, or the one that the options choose. Ids and names are unique. */
export async function readDrifters(
  inputs: readonly string[],
  options: TrackOptions,
  context: OpenContext,
): Promise<Drifter[]> {
  const files = await dataFilesOf(inputs, context);
  const drifters: Drifter[] = [];
  const [ids, names] = [new Set<string>(), new Set<string>()];
  for (const file of files) {
    const found = await tracksIn(file, options, context).catch((error: unknown) => {
      if (!(file.incidental && files.length > 1 && holdsNoTrack(error))) throw error;
      context.warn(`${file.name} is left out, since it seems to hold no track.`);
      return undefined;
    });
    if (!found) continue;
    const tracks = tidied(found.tracks, file.name, options, (message) => context.warn(message));
    const stem = stemOf(file.name);
    for (const { id, ...fixes } of tracks) {
      const name = fileSafe(tracks.length > 1 ? `${stem}_${id ?? ''}` : stem);
      drifters.push({
        id: unique(id ?? stem, ids),
        name: unique(name, names),
        credit: found.credit,
        ...fixes,
      });
    }
  }
  if (drifters.length === 0) {
    throw new SeamendError(
      'no-data',
      `${files.length > 1 ? 'The input' : files[0].name} holds no fix with both a time and a position.`,
    );
  }
  return options.drifter === undefined
    ? drifters
    : [drifterNamed(drifters, options.drifter, 'drifter')];
}

export function drifterNamed(
  drifters: readonly Drifter[],
  chosen: string,
  option: string,
): Drifter {
  const word = chosen.trim().normalize('NFC');
  const found =
    drifters.find(({ id }) => id === word) ?? drifters.find(({ name }) => name === word);
  if (found) return found;
  throw question(
    `There is no drifter "${excerpt(chosen)}"`,
    option,
    drifters.map(({ id }) => id),
  );
}

async function tracksIn(
  file: Data,
  options: TrackOptions,
  context: OpenContext,
): Promise<{ tracks: RawTrack[]; credit: Drifter['credit'] }> {
  if ('variables' in file)
    return { tracks: await tracksOfDataset(file, options, context), credit: creditOf(file) };
  if (file.kind === 'mat')
    return {
      tracks: tracksOfMat(file.name, await readMat(file, context), options, context),
      credit: {},
    };
  const tables = await readTables(file, trackWants(options), context);
  const tracks = tables.flatMap((table) =>
    tracksOfTable(table, options, (message) => context.warn(message)),
  );
  const stated = tables[0].preamble.matchAll(/^\W*(citation|licen[cs]e)\s*:\s*(.+)$/gim);
  return {
    tracks,
    credit: Object.fromEntries(
      Array.from(stated, ([, name, text]) => [name.toLowerCase(), text.trim()]),
    ),
  };
}

/** As a README beside the tracks does. */
const holdsNoTrack = (error: unknown): boolean =>
  error instanceof SeamendError &&
  (error.code === 'no-data' ||
    /^No (column|variable) of .* longitude|has no header/.test(error.message));

export const stemOf = (file: string): string =>
  fileSafe(file.replace(/(\.[a-z][a-z\d]{0,5})?(\.gz)?$/i, '') || file);

/** Fit for a file on any system, and short enough to take an ending. */
const fileSafe = (name: string): string =>
  Array.from(
    name
      .normalize('NFC')
      .replace(/[\p{C}/\\:*?"<>|]+/gu, '_')
      .replace(/^[.\s=+@-]+/, '_'),
  ).reduce((kept, letter) => (Buffer.byteLength(kept) < 200 ? kept + letter : kept), '');

/** Numbers a word that is taken, in any case, since some disks do not tell cases apart. */
function unique(word: string, taken: Set<string>): string {
  let free = word;
  for (let number = 2; taken.has(free.toLowerCase()); number++) free = `${word}-${number}`;
  taken.add(free.toLowerCase());
  return free;
}
