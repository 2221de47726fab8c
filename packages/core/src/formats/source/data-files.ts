// Tracks, tides, soundings, winds and ADCP surveys are read one file at a time, through these.
import type { TrackOptions } from '../../contracts/drifter-options.ts';
import { SeamendError } from '../../contracts/errors.ts';
import type { Dataset, OpenContext } from '../dataset.ts';
import type { MatRecord } from '../mat/mat-values.ts';
import type { ReaderRow } from '../readers/reader.ts';
import type { TableFile } from '../tables/rows.ts';
import type { TimedPositions } from '../tracks/features.ts';
import { InputWalk, type FoundFile } from './input-walk.ts';
import type { SourceFile } from './location.ts';

export type MatFile = SourceFile & { kind: 'mat'; read(): Promise<MatRecord> };
export type TrackFile = SourceFile & { kind: 'tracks'; read(): Promise<TimedPositions> };
export type DataFile = (Dataset & Pick<SourceFile, 'incidental'>) | TableFile | MatFile;

/** Opens paths, folders, globs, archives and URLs as datasets, tables and MATLAB files. */
export async function openDataFiles(
  inputs: readonly string[],
  context: OpenContext,
): Promise<DataFile[]> {
  return requireAny(await openFiles<never>(inputs, context));
}

/** Opens the same, and the formats that hold only tracks, such as GPX. */
export async function openTrackFiles(
  inputs: readonly string[],
  options: TrackOptions,
  context: OpenContext,
): Promise<(DataFile | TrackFile)[]> {
  const namesColumns = (options.lonColumn ?? options.latColumn ?? options.timeColumn) !== undefined;
  const isUsable = (row: ReaderRow): boolean =>
    !(namesColumns && row.gives === 'tracks' && row.isAlsoTable);
  const keepTracks = ({ reader, ...file }: FoundFile): TrackFile | undefined =>
    reader?.gives === 'tracks'
      ? { ...file, kind: 'tracks', read: () => reader.open(file, context, options) }
      : undefined;
  return requireAny(await openFiles(inputs, context, keepTracks, isUsable));
}

/** Keeps files of unknown formats too, since a damaged PD0 recording can start with any bytes. */
export const openSurveyFiles = (
  inputs: readonly string[],
  context: OpenContext,
): Promise<(DataFile | SourceFile)[]> =>
  openFiles(inputs, context, (file) => ((file.reader ?? file.fault) ? undefined : file));

function requireAny<File>(files: File[]): File[] {
  if (files.length > 0) return files;
  throw new SeamendError('no-data', 'The input holds no table, MATLAB file or NetCDF file.');
}

/** @param keepOther It may keep a file that is no dataset, table or MATLAB file. */
async function openFiles<Other>(
  inputs: readonly string[],
  context: OpenContext,
  keepOther?: (file: FoundFile) => Other | undefined,
  isUsable = (row: ReaderRow): boolean => row.gives !== 'tracks',
): Promise<(DataFile | Other)[]> {
  const walk = new InputWalk(context, isUsable);
  const names = walk.listFormatNames('table', 'mat', 'tracks', 'dataset');
  const others = names.slice(0, -1).filter((name) => name !== 'a table');
  const unknown = `is not a table, ${others.join(', ')} or ${names[names.length - 1]}`;
  const openFile = async (file: FoundFile): Promise<DataFile | Other | undefined> => {
    const { reader, name, incidental, fault = unknown } = file;
    if (reader?.gives === 'dataset') return { ...(await reader.open(file, context)), incidental };
    if (reader?.gives === 'table') return walk.bindTable(file, reader);
    if (reader?.gives === 'mat')
      return { ...file, kind: 'mat', read: () => reader.open(file, context) };
    const other = keepOther?.(file);
    if (other) return other;
    walk.leaveOut(file, fault);
    context.warn('files-left-out', `${name} is left out: it ${fault}.`);
    return undefined;
  };

  const files: (DataFile | Other)[] = [];
  for await (const found of walk.visitInputs(inputs)) {
    const file = 'variables' in found ? { ...found, incidental: false } : await openFile(found);
    if (file) files.push(file);
  }
  return files;
}
