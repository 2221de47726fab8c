import type { ErrorReport, Policy } from '@seamend/core/contracts';
import { toPublicReport } from './access/policy.ts';

/** A full disk or a quota, as the system, Seamend's writers and HDF5 each say it. */
const DISK_FULL_PATTERN =
  /\b(ENOSPC|EDQUOT|EFBIG)\b|(the disk|temporary folder) is full|No space left|File too large/;

/** What a client is told of anything that was thrown. */
export function describeFailure(error: unknown, policy: Policy): ErrorReport {
  const report = toPublicReport(error, policy);
  if (!DISK_FULL_PATTERN.test(report.message)) return report;
  return {
    code: 'write-failure',
    message: 'The server’s disk is full; delete some jobs or make room, and try again.',
  };
}
