import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { minVersion, satisfies } from 'semver';
import { expect, test } from 'vitest';

const ROOT = fileURLToPath(new URL('../../../package.json', import.meta.url));
const readManifest = (path: string) => JSON.parse(readFileSync(path, 'utf8'));

/** Lists the manifests of all that an installed Seamend can load, found as Node finds them. */
function listInstalled() {
  const paths = new Set([ROOT]);
  for (const path of paths) {
    const { dependencies, optionalDependencies } = readManifest(path);
    for (const name of Object.keys({ ...dependencies, ...optionalDependencies })) {
      const found = createRequire(path)
        .resolve.paths(`${name}/`)
        ?.map((folder) => join(folder, name, 'package.json'))
        .find(existsSync);
      if (found) paths.add(realpathSync(found));
      else expect(optionalDependencies, name).toHaveProperty([name]);
    }
  }
  return [...paths].map(readManifest);
}

test('every runtime dependency supports the oldest Node that Seamend does', () => {
  const oldest = minVersion(readManifest(ROOT).engines.node)!;
  const installed = listInstalled();
  expect(installed.map(({ name }) => name)).toContain('cookie');
  const unfit = installed.filter(({ engines }) => !satisfies(oldest, engines?.node ?? '*'));
  expect(unfit.map(({ name, version, engines }) => `${name}@${version}: ${engines.node}`)).toEqual(
    [],
  );
});

// An installation by npm reads no lock file, and takes the newest version that a range allows.
test.each(['@fastify/static', 'light-my-request'])(
  '%s is pinned, since its later versions bring in a package for Node 22',
  (name) => expect(readManifest(ROOT).dependencies[name]).toMatch(/^\d+\.\d+\.\d+$/),
);
