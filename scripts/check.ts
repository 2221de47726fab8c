// The check to run before a commit: the linters, the type checker and the quick unit tests.
// Each tool keeps a cache, so it looks again only at what has changed. CI runs them with none.
import { execFile } from 'node:child_process';
import { availableParallelism } from 'node:os';
import pLimit from 'p-limit';
import { refreshNodeBuild } from './fresh-build.ts';

const CACHE = 'node_modules/.cache';

/** The longest come first, so that the cores finish together. */
const CHECKS = {
  eslint: `eslint --max-warnings 0 --cache --cache-strategy content --cache-location ${CACHE}/eslint .`,
  'quick tests': 'vitest run --mode quick',
  'types of the core, the command and the server': `tsc -p . --incremental --tsBuildInfoFile ${CACHE}/node.tsbuildinfo`,
  'types of the page': `tsc -p apps/web --incremental --tsBuildInfoFile ${CACHE}/web.tsbuildinfo`,
  'imports and exports': 'npm run -s lint:imports',
  prettier: 'prettier --check --cache .',
};

/** Runs one check, and shows its output only if it fails. */
function runCheck(name: string, command: string): Promise<void> {
  const start = performance.now();
  return new Promise((resolve) => {
    execFile(command, { shell: true, maxBuffer: Infinity }, (error, stdout, stderr) => {
      const seconds = Math.round((performance.now() - start) / 1000);
      console.log(`${error ? 'FAILED' : 'Passed'}: ${name} (${seconds} s)`);
      if (error) {
        console.log(stdout + stderr);
        process.exitCode = 1;
      }
      resolve();
    });
  });
}

refreshNodeBuild();
const inTurn = pLimit(availableParallelism());
await Promise.all(Object.entries(CHECKS).map((check) => inTurn(runCheck, ...check)));
