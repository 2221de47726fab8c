import { SeamendError } from '../../contracts/errors.ts';
import type { OpenContext } from '../dataset.ts';
import { checkLimit, findLimit } from '../limits.ts';
import { extractHdf5Cause } from '../netcdf4/hdf5.ts';
import { ExternalFileError } from '../netcdf4/confine-to-file.ts';
import { readBytesAt, readWholeFile } from '../source/local-files.ts';
import type { SourceFile } from '../source/location.ts';
import { excerpt } from '../text.ts';
import { readHdf5Mat } from './hdf5-mat.ts';
import { HEADER_BYTES, readLevel5 } from './level5.ts';
import type { MatRecord } from './mat-values.ts';

/** Reads all the variables of a MATLAB file of version 5 to 7.3. */
export async function readMat(file: SourceFile, context: OpenContext): Promise<MatRecord> {
  const { name, path } = file;
  let heldBytes = 0;
  const countBytes = (bytes: number): void =>
    checkLimit(context, 'tableBytes', (heldBytes += bytes), name);
  try {
    if (await isHdf5(file)) return await readHdf5Mat(path, countBytes);
    return readLevel5(
      await readWholeFile(file, context),
      findLimit(context, 'tableBytes'),
      countBytes,
    );
  } catch (cause) {
    if (cause instanceof SeamendError) throw cause;
    if ((cause as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') countBytes(Infinity);
    if (cause instanceof ExternalFileError) {
      throw new SeamendError(
        'input-forbidden',
        `${name} keeps values in other files, which may not be read.`,
      );
    }
    const isDescribed = !(cause instanceof TypeError || cause instanceof RangeError);
    const fault = isDescribed
      ? excerpt(extractHdf5Cause(cause), 120)
      : 'an array lacks some of its parts';
    throw new SeamendError('damaged-input', `${name} is damaged or truncated: ${fault}.`, {
      cause,
    });
  }
}

/** The header ends with its version, 0x0100 or for 7.3 0x0200, and two letters that show the byte order. */
const isHdf5 = async (file: SourceFile): Promise<boolean> =>
  (await readBytesAt(file, HEADER_BYTES - 4, 2)).includes(2);
