import { SeamendError } from '../contracts/errors.ts';

/** What one input may ask of the machine. Each is far above what real data need. */
export interface InputLimits {
  /** Files and datasets in one series. Ten years of hourly files are 87,660. */
  members: number;
  /** All that is downloaded or unpacked into temporary files. */
  unpackedBytes: number;
  /** Archives in archives, and NcML in NcML. */
  nesting: number;
  /** One document that is held whole: NcML, a CODAR table, a catalogue, OPeNDAP metadata. */
  textBytes: number;
  /** Reading the header of one NetCDF-4 file, or matching the pattern of one NcML scan. */
  parseMs: number;
}

export const DEFAULT_LIMITS: Readonly<InputLimits> = {
  members: 200_000,
  unpackedBytes: 64 * 2 ** 30,
  nesting: 8,
  textBytes: 64 * 2 ** 20,
  parseMs: 15_000,
};

type Counted = Exclude<keyof InputLimits, 'parseMs'>;

const COUNTED: Record<Counted, string> = {
  members: 'files in one input',
  unpackedBytes: 'bytes downloaded or unpacked',
  nesting: 'levels of archives or NcML inside one another',
  textBytes: 'bytes in one text document',
};

interface Limited {
  limits?: Partial<InputLimits>;
}

export const limitOf = ({ limits }: Limited, limit: keyof InputLimits): number =>
  limits?.[limit] ?? DEFAULT_LIMITS[limit];

/** Refuses `name` if it takes `amount` past a limit. */
export function checkLimit(context: Limited, limit: Counted, amount: number, name: string): void {
  const most = limitOf(context, limit);
  if (amount <= most) return;
  throw new SeamendError('too-large', `${name} passes the limit of ${most} ${COUNTED[limit]}.`);
}
