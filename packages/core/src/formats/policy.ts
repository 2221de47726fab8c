import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import type { Policy } from '../contracts/policy.ts';

const KEY = 'seamend-policy';

/** From now on, all work in this thread obeys `policy`, and so do the threads that it starts. */
export function enforcePolicy(policy: Policy | undefined): void {
  setEnvironmentData(KEY, policy);
}

/**
 * Returns the server's policy. There is none on the command line or in the library, whose users
 * read on their own behalf.
 */
export const findActivePolicy = (): Policy | undefined =>
  getEnvironmentData(KEY) as Policy | undefined;
