import type { ErrorReport, Policy } from '@seamend/core/contracts';
import { toPublicReport } from './access/policy.ts';

/**
 * This matches a full disk or a quota, in the words of the system, of Seamend's writers and of
 * HDF5.
 */
const DISK_FULL_PATTERN =
  /\b(ENOSPC|EDQUOT|EFBIG)\b|(the disk|temporary folder) is full|No space left|File too large/;

/** Turns anything that was thrown into the report that a client is given. */
export function describeFailure(error: unknown, policy: Policy): ErrorReport {
  const report = toPublicReport(error, policy);
  if (!DISK_FULL_PATTERN.test(report.message)) return report;
  return {
    code: 'write-failure',
    message: 'The server’s disk is full; delete some jobs or make room, and try again.',
  };
}
