import { findCodarFileType, isTotalsType } from '../tuv/file-type.ts';
import { findRootName, isWebPage, stripXmlComments } from '../text.ts';
import { OPENING_BYTES } from './file-head.ts';
import type { Refusal } from './reader.ts';

export const HDF5_SIGNATURE = '\x89HDF\r\n\x1a\n';

const SIGNATURES: [signature: string, fault: string, offset?: number][] = [
  ['\x89HDF', 'is damaged, as by a transfer in text mode; copy or download it again'],
  ['GRIB', 'is GRIB, which must be converted to NetCDF first'],
  ['\x0e\x03\x13\x01', 'is HDF4, which must be converted to NetCDF first'],
  ['MATLAB ', 'is a MATLAB file, which must be converted to NetCDF first'],
  ['BZh', 'is compressed with bzip2; unpack it first'],
  ['\xfd7zXZ', 'is compressed with xz; unpack it first'],
  ['\x28\xb5\x2f\xfd', 'is compressed with zstd; unpack it first'],
  ['\x1f\x9d', 'is compressed with compress (.Z); unpack it first'],
  ['version https://git-lfs', 'is a Git LFS pointer, not the data; run git lfs pull'],
  ['ustar', 'is a tar archive; unpack it first', 257],
];

export const otherSignatures: Refusal = {
  gives: 'fault',
  findFault(head) {
    if (head.bytes.length === 0) return 'is empty';
    if (head.has(HDF5_SIGNATURE)) return undefined;
    return SIGNATURES.find(([signature, , offset]) => head.has(signature, offset))?.[1];
  },
};

export const otherDocuments: Refusal = {
  gives: 'fault',
  findFault({ text }) {
    const type = findCodarFileType(text);
    if (type && !isTotalsType(type)) {
      const content = /rdls/i.test(type) ? 'the radials of one site' : `a table of type ${type}`;
      return `holds ${content}, not CODAR total vectors`;
    }
    if (findRootName(text) === 'catalog') {
      return 'is a THREDDS catalogue, not a dataset; choose one of its datasets';
    }
    return isWebPage(stripXmlComments(text))
      ? 'is a web page (HTML), not data; a login or an error page may have come instead'
      : undefined;
  },
};

export const otherSpreadsheets: Refusal = {
  gives: 'fault',
  notForMaps: true,
  async findFault(head) {
    // These are the marks of the formats xls, ods and xlsb.
    const isOther =
      head.has('\xd0\xcf') ||
      (await head.hasZipMember('content.xml')) ||
      (await head.hasZipMember('xl/workbook.bin'));
    return isOther
      ? 'is a spreadsheet of a kind that cannot be read; save it as xlsx or CSV'
      : undefined;
  },
};

/** Version 4 of MATLAB's format has no signature, and `save -ascii` writes text into a .mat file. */
export const otherMatFiles: Refusal = {
  gives: 'fault',
  notForMaps: true,
  findFault: ({ file, bytes }) =>
    /\.mat$/i.test(file.name) && (bytes.length < 2 || bytes.subarray(0, OPENING_BYTES).includes(0))
      ? 'is no MATLAB file of version 5 to 7.3; save it there with -v7'
      : undefined,
};
