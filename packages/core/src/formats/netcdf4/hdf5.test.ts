import { expect, test } from 'vitest';
import { extractHdf5Cause } from './hdf5.ts';

const makeErrorStack = (cause: string) =>
  new Error(`HDF5-DIAG: Error detected in HDF5:
  #000: H5D.c line 1350 in H5Dwrite(): can't synchronously write data
    major: Dataset
  #001: H5FDsec2.c line 839 in H5FD__sec2_write(): ${cause}
    major: Low-level I/O`);

test('the cause of a failure is the innermost one', () => {
  expect(extractHdf5Cause(makeErrorStack('addr overflow.'))).toBe('addr overflow');
});

test('a full disk is named, and the path is not', () => {
  const cause = `file write failed: time = Sun Jan  1 00:00:00 2017
, filename = '/data/a.nc', file descriptor = 3, errno = 51, error message = 'No space left on device', buf = 0x1`;
  expect(extractHdf5Cause(makeErrorStack(cause))).toBe('No space left on device');
});
