// The rows import their parsers on first use, so that a job loads only those that it needs.
import { openClassic } from '../classic/open-classic.ts';
import { openNetcdf4 } from '../netcdf4/open-netcdf4.ts';
import { readBytesAt, readWholeText } from '../source/local-files.ts';
import { gunzip, unpackKmz, unzip } from '../source/unpack.ts';
import { findRootName } from '../text.ts';
import { isCodarTotals } from '../tuv/file-type.ts';
import { OPENING_BYTES, type FileHead } from './file-head.ts';
import type { ArchiveReader, Reader, ReaderRow } from './reader.ts';
import {
  HDF5_SIGNATURE,
  otherDocuments,
  otherMatFiles,
  otherSignatures,
  otherSpreadsheets,
} from './refusals.ts';

const classicNetcdf: Reader = {
  name: 'NetCDF',
  gives: 'dataset',
  matches: (head) => ['CDF\x01', 'CDF\x02', 'CDF\x05'].some((signature) => head.has(signature)),
  open: ({ path, name }) => openClassic(path, name),
};

const netcdf4: Reader = {
  name: 'NetCDF',
  gives: 'dataset',
  async matches(head) {
    if (head.has(HDF5_SIGNATURE)) return true;
    // HDF5 lets any block of 512, 1024, 2048… bytes come before its signature.
    for (let offset = 512; ; offset *= 2) {
      const bytes = await readBytesAt(head.file, offset, HDF5_SIGNATURE.length);
      if (bytes.length === 0) return false;
      if (bytes.toString('latin1') === HDF5_SIGNATURE) return true;
    }
  },
  open: ({ path, name }, context) => openNetcdf4(path, name, context),
};

const ncml: Reader = {
  name: 'NcML',
  gives: 'aggregation',
  matches: ({ text }) => findRootName(text) === 'netcdf',
  open: async (...args) => (await import('../ncml/open-ncml.ts')).openNcml(...args),
};

const codarTotals: Reader = {
  name: 'CODAR totals',
  gives: 'series',
  matches: ({ text }) => isCodarTotals(text),
  open: async (...args) => (await import('../tuv/open-totals.ts')).openTotals(...args),
};

const matlab: Reader = {
  name: 'a MATLAB file',
  gives: 'mat',
  matches: (head) => head.has('MATLAB ') && (head.has('IM', 126) || head.has('MI', 126)),
  open: async (...args) => (await import('../mat/read-mat.ts')).readMat(...args),
};

const workbook: Reader = {
  name: 'an xlsx workbook',
  gives: 'table',
  notForMaps: true,
  matches: (head) => head.hasZipMember('xl/workbook.xml'),
  open: async (...args) => (await import('../tables/workbook.ts')).readWorkbook(...args),
};

const griddapText: Reader = {
  name: 'a table',
  gives: 'table',
  matches: async ({ bytes }) => (await import('../griddap/open-csv.ts')).hasGridHeadings(bytes),
  open: readWholeText,
};

const delimitedText: Reader = {
  name: 'a table',
  gives: 'table',
  notForMaps: true,
  matches: (head) => head.isPlainText(),
  open: readWholeText,
};

const findOpeningTag = ({ opening }: FileHead): string =>
  /^\s*<(?:[\w.-]+:)?(\w+)[\s>]/.exec(opening.replace(/<!--.*?(-->|$)|<[?!][^>]*>/gs, ''))?.[1] ??
  '';

const gpx: Reader = {
  name: 'GPX',
  gives: 'tracks',
  matches: (head) => findOpeningTag(head) === 'gpx',
  open: async (...args) => (await import('../tracks/gpx.ts')).readGpx(...args),
};

const kml: Reader = {
  name: 'KML',
  gives: 'tracks',
  matches: (head) => ['kml', 'Document', 'Folder'].includes(findOpeningTag(head)),
  open: async (...args) => (await import('../tracks/kml.ts')).readKml(...args),
};

const geojson: Reader = {
  name: 'GeoJSON',
  gives: 'tracks',
  matches: async (...args) => (await import('../tracks/geojson.ts')).isGeojson(...args),
  open: async (...args) => (await import('../tracks/geojson.ts')).readGeojson(...args),
};

const globalDrifterProgram: Reader = {
  name: 'a table',
  gives: 'tracks',
  isAlsoTable: true,
  async matches({ bytes }) {
    const { isGdpText } = await import('../tracks/global-drifter-program.ts');
    return isGdpText(bytes.toString('utf8', 0, OPENING_BYTES));
  },
  open: async (file, context) =>
    (await import('../tracks/global-drifter-program.ts')).readGdpTracks(file, context),
};

const gzip: ArchiveReader = {
  name: 'gzip',
  gives: 'files',
  matches: (head) => head.has('\x1f\x8b'),
  open: async (file, scratch) => [await gunzip(file, scratch)],
};

const kmz: ArchiveReader = {
  name: 'KMZ',
  gives: 'files',
  notForMaps: true,
  matches: (head) =>
    head.isZip() && (/\.kmz$/i.test(head.file.name) || head.hasZipMember('doc.kml')),
  open: unpackKmz,
};

const zip: ArchiveReader = {
  name: 'zip',
  gives: 'files',
  matches: (head) => head.isZip(),
  open: unzip,
};

/**
 * A file goes to the first row that recognises it, among those that the command can use. Add a new
 * format at the top, where it comes before the refusals, the archives and plain text.
 */
export const READERS: readonly ReaderRow[] = [
  classicNetcdf,
  matlab,
  gpx,
  kml,
  workbook,
  otherSpreadsheets,
  gzip,
  kmz,
  zip,
  // A tar archive and a file of MATLAB 7.3 can hold HDF5's signature, so they are refused first.
  otherSignatures,
  netcdf4,
  ncml,
  codarTotals,
  otherDocuments,
  otherMatFiles,
  globalDrifterProgram,
  geojson,
  griddapText,
  delimitedText,
];
