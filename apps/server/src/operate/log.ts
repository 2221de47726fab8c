import type { WorkerOptions } from '@seamend/core/contracts/server-options';
import { destination, pino, stdTimeFunctions, type Logger } from 'pino';

/** Logs lines of JSON on standard error. Someone at a terminal is spared the routine ones. */
export const openLog = ({ logLevel }: Pick<WorkerOptions, 'logLevel'>): Logger =>
  pino(
    {
      level: logLevel ?? (process.stderr.isTTY ? 'warn' : 'info'),
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
    },
    // A log that cannot be written, as on a full disk, must not stop the service.
    destination({ dest: 2, sync: true }).on('error', () => undefined),
  );

/** An id is the key to its job, so a log gives only enough to find its folder. */
export const shortenId = (id: string): string => id.slice(0, 8);
