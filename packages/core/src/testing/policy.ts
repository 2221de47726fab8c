import { onTestFinished } from 'vitest';
import { DEFAULT_LIMITS, type Limits } from '../contracts/limits.ts';
import { enforcePolicy } from '../formats/policy.ts';

/** Makes the rest of a test read as a server's thread does. It fetches nothing unless told. */
export function readAsServer({
  reach = [],
  ...limits
}: Partial<Limits> & { reach?: string[] } = {}) {
  enforcePolicy({ limits: { ...DEFAULT_LIMITS, ...limits }, reach, privateFolders: [] });
  onTestFinished(() => enforcePolicy(undefined));
}
