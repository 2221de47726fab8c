import { open } from 'node:fs/promises';
import { decodeDocument, isWebPage } from '../text.ts';
import { describeFileFailure } from './local-files.ts';
import type { SourceFile } from './location.ts';

export type Container = 'classic' | 'netcdf4' | 'gzip' | 'zip' | 'ncml' | 'tuv';

/** What is wrong with a file that is no container, to follow its name in a sentence. */
export interface Unreadable {
  fault: string;
}

const HEAD_BYTES = 65_536;
const HDF5_SIGNATURE = '\x89HDF\r\n\x1a\n';
const MAGIC: [string, Container | Unreadable][] = [
  ['CDF\x01', 'classic'],
  ['CDF\x02', 'classic'],
  ['CDF\x05', 'classic'],
  [HDF5_SIGNATURE, 'netcdf4'],
  ['\x1f\x8b', 'gzip'],
  ['PK\x03\x04', 'zip'],
  ['PK\x05\x06', 'zip'],
  ['\x89HDF', { fault: 'is damaged, as by a transfer in text mode; copy or download it again' }],
  ['GRIB', { fault: 'is GRIB, which must be converted to NetCDF first' }],
  ['\x0e\x03\x13\x01', { fault: 'is HDF4, which must be converted to NetCDF first' }],
  ['MATLAB ', { fault: 'is a MATLAB file, which must be converted to NetCDF first' }],
  ['BZh', { fault: 'is compressed with bzip2; unpack it first' }],
  ['\xfd7zXZ', { fault: 'is compressed with xz; unpack it first' }],
  ['\x28\xb5\x2f\xfd', { fault: 'is compressed with zstd; unpack it first' }],
  ['\x1f\x9d', { fault: 'is compressed with compress (.Z); unpack it first' }],
  ['version https://git-lfs', { fault: 'is a Git LFS pointer, not the data; run git lfs pull' }],
];
export const UNKNOWN = {
  fault: 'is not NetCDF, NcML, CODAR totals, a grid as CSV, or a gzip or zip of these',
};

/** Tells what a file is by its content alone. */
export async function containerOf({ path, name }: SourceFile): Promise<Container | Unreadable> {
  const file = await open(path).catch((error: unknown) => {
    throw describeFileFailure(name, error);
  });
  try {
    const bytesAt = async (position: number, length: number): Promise<Buffer> => {
      const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, position);
      return buffer.subarray(0, bytesRead);
    };
    const start = (await bytesAt(0, 512)).toString('latin1');
    if (!start) return { fault: 'is empty' };
    const known = MAGIC.find(([magic]) => start.startsWith(magic));
    if (known) return known[1];
    if (start.startsWith('ustar', 257)) return { fault: 'is a tar archive; unpack it first' };
    // HDF5 lets any block of 512, 1024, 2048… bytes come before its signature.
    for (let position = 512; ; position *= 2) {
      const signature = (await bytesAt(position, 8)).toString('latin1');
      if (signature === HDF5_SIGNATURE) return 'netcdf4';
      if (!signature) return textContainerOf(decodeDocument(await bytesAt(0, HEAD_BYTES)));
    }
  } finally {
    await file.close();
  }
}

function textContainerOf(text: string): Container | Unreadable {
  const kind = /^[ \t]*%FileType:[ \t]*(\w+(?:[ \t]+\w+)?)/m.exec(text)?.[1];
  if (kind && !/^LLUV(\s+tots)?$/i.test(kind)) {
    const what = /rdls/i.test(kind) ? 'the radials of one site' : `a table of type ${kind}`;
    return { fault: `holds ${what}, not CODAR total vectors` };
  }
  if (kind ?? /^[ \t]*%CTF:/m.test(text)) return 'tuv';
  if (!text.trimStart().startsWith('<')) return UNKNOWN;
  const markup = text.replace(/<!--.*?(-->|$)/gs, '');
  const root = /<(?:[\w.-]+:)?([\w.-]+)/.exec(markup)?.[1].toLowerCase() ?? '';
  if (root === 'netcdf') return 'ncml';
  if (root === 'catalog') {
    return { fault: 'is a THREDDS catalogue, not a dataset; choose one of its datasets' };
  }
  return isWebPage(markup)
    ? { fault: 'is a web page (HTML), not data; a login or an error page may have come instead' }
    : UNKNOWN;
}
