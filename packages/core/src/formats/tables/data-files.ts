import { open, readFile, stat } from 'node:fs/promises';
import { relative, sep } from 'node:path';
import { SeamendError } from '../../contracts/errors.ts';
import { openClassic } from '../classic/open-classic.ts';
import type { Dataset, OpenContext } from '../dataset.ts';
import { checkLimit } from '../limits.ts';
import { openNetcdf4 } from '../netcdf4/open-netcdf4.ts';
import { containerOf, UNKNOWN } from '../source/container.ts';
import { listSourceFiles } from '../source/local-files.ts';
import { parseLocalPath, type SourceFile } from '../source/location.ts';
import { ScratchSpace } from '../source/scratch-space.ts';
import { gunzip, unzip } from '../source/unpack.ts';
import { decodeDocument } from '../text.ts';
import { WORKBOOK_PART, type Parts } from './workbook.ts';

export interface DataFile extends SourceFile {
  kind: 'text' | 'xlsx' | 'mat' | 'gpx' | 'kml' | 'binary';
  /** Of a workbook. */
  parts?: Parts;
}

/** `incidental` where it was found in a folder or an archive, beside files of other kinds. */
export type Data = DataFile | (Dataset & Pick<SourceFile, 'incidental'>);

const HEAD_BYTES = 4096;

/**
 * Opens paths, folders, globs, archives and URLs as tables, MATLAB files and NetCDF datasets.
 * @param keepsOthers Whether files of unknown kinds come too, as `binary`, and none at all will do.
 * @param keepsTracks Whether GPX and KML come too.
 */
export async function dataFilesOf(
  inputs: readonly string[],
  context: OpenContext,
  { keepsOthers = false, keepsTracks = false } = {},
): Promise<Data[]> {
  const scratch = new ScratchSpace(context);
  const found: Data[] = [];
  let count = 0;
  const unreadable = `is not a table, an xlsx workbook, a MATLAB file${keepsTracks ? ', GPX, KML, GeoJSON' : ''} or NetCDF`;

  const add = async (file: SourceFile): Promise<void> => {
    const { path, name, incidental } = file;
    context.signal?.throwIfAborted();
    checkLimit(context, 'members', ++count, 'The input');
    checkLimit(context, 'nesting', file.depth, name);
    const keep = (kind: DataFile['kind']): void => void found.push({ ...file, kind });
    const refuse = (fault: string): void => {
      if (!incidental) throw new SeamendError('unknown-format', `${name} ${fault}.`);
      context.files.skipInput(path);
      context.warn('files-left-out', `${name} is left out: it ${fault}.`);
    };
    const container = await containerOf(file);
    const head = await headOf(path);
    const markup = keepsTracks ? findTrackMarkup(head) : undefined;
    if (isMat(head)) keep('mat');
    else if (markup) keep(markup);
    else if (container === 'classic')
      found.push({ ...(await openClassic(path, name)), incidental });
    else if (container === 'netcdf4')
      found.push({ ...(await openNetcdf4(path, name, context)), incidental });
    else if (container === 'gzip') await add(await gunzip(file, scratch));
    else if (container === 'zip') {
      const sizes = await sizesIn(file);
      if (sizes.has(WORKBOOK_PART)) {
        checkLimit(
          context,
          'tableBytes',
          [...sizes.values()].reduce((a, b) => a + b),
          name,
        );
        const parts = (await unzip(file, scratch)).map(({ path, root = '' }): [string, string] => [
          relative(root, path).replaceAll(sep, '/'),
          path,
        ]);
        found.push({ ...file, kind: 'xlsx', parts: new Map(parts) });
      } else if (sizes.has('content.xml') || sizes.has('xl/workbook.bin'))
        refuse(OTHER_SPREADSHEET);
      else {
        const members = await unzip(file, scratch);
        const documents = members.filter((each) => /\.kml$/i.test(each.name));
        // The rest of a KMZ is icons. Its document is nearly always called doc.kml.
        const isKmz = documents.length === 1 && (sizes.has('doc.kml') || /\.kmz$/i.test(name));
        for (const each of isKmz ? [{ ...documents[0], name, incidental }] : members)
          await add(each);
      }
    } else if (container !== UNKNOWN)
      refuse(typeof container === 'object' ? container.fault : unreadable);
    else if (head.readUint16BE(0) === 0xd0cf) refuse(OTHER_SPREADSHEET);
    else if (/\.mat$/i.test(name) && head.includes(0)) refuse(OTHER_MAT);
    else if (!isBinary(decodeDocument(head))) keep('text');
    else if (keepsOthers) keep('binary');
    else refuse(unreadable);
  };

  for (const input of inputs) {
    const path = parseLocalPath(input);
    if (path === undefined) {
      const { RemoteSource } = await import('../source/remote-source.ts');
      const remote = await new RemoteSource(scratch).open(input, 0);
      if ('variables' in remote) found.push({ ...remote, incidental: false });
      else await add(remote);
    } else {
      for (const file of await listSourceFiles(path, { root: context.root, depth: 0 }, context))
        await add(file);
    }
  }
  if (found.length > 0 || keepsOthers) return found;
  throw new SeamendError('no-data', 'The input holds no table, MATLAB file or NetCDF file.');
}

const OTHER_MAT = 'is no MATLAB file of version 5 to 7.3; save it there with -v7';
const OTHER_SPREADSHEET = 'is a spreadsheet of a kind that cannot be read; save it as xlsx or CSV';

const isMat = (head: Buffer): boolean =>
  head.toString('latin1', 0, 7) === 'MATLAB ' &&
  /^(IM|MI)$/.test(head.toString('latin1', 126, 128));

function findTrackMarkup(head: Buffer): 'gpx' | 'kml' | undefined {
  const markup = decodeDocument(head).replace(/<!--.*?(-->|$)|<[?!][^>]*>/gs, '');
  const root = /^\s*<(?:[\w.-]+:)?(gpx|kml|Document|Folder)[\s>]/.exec(markup)?.[1];
  return root === 'gpx' ? 'gpx' : root ? 'kml' : undefined;
}

const isBinary = (text: string): boolean =>
  text.trimStart().startsWith('<') || text.replace(/[\P{Cc}\s]/gu, '').length > 0.05 * text.length;

/** What each member of a zip says that it unpacks to, to which unpacking holds it. */
async function sizesIn({ path }: SourceFile): Promise<Map<string, number>> {
  const { openPromise } = await import('yauzl');
  const sizes = new Map<string, number>();
  try {
    for await (const { fileName, uncompressedSize } of (await openPromise(path)).eachEntry())
      sizes.set(fileName, uncompressedSize + (sizes.get(fileName) ?? 0));
  } catch {
    // Unpacking meets the same damage, and names it.
    sizes.clear();
  }
  return sizes;
}

export async function headOf(path: string): Promise<Buffer> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(HEAD_BYTES), 0, HEAD_BYTES, 0);
    return buffer.subarray(0, Math.max(2, bytesRead));
  } finally {
    await file.close();
  }
}

/** All the bytes of a file, within the limit on what is held whole. */
export async function bytesOf({ path, name }: SourceFile, context: OpenContext): Promise<Buffer> {
  checkLimit(context, 'tableBytes', (await stat(path)).size, name);
  return readFile(path);
}

export const textOfFile = async (file: SourceFile, context: OpenContext): Promise<string> =>
  decodeDocument(await bytesOf(file, context));
