// Lists what a built checkout offers to other programs: its flags, its exports and its HTTP API.
// `tsx scripts/released-interface.ts CHECKOUT` prints the list, to be kept with a release's files.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath, pathToFileURL } from 'node:url';

/** The routes that the manual documents. The others serve the page, and may change with it. */
const PUBLIC_ROUTES = /^\/api\/(jobs|inputs|health|ready)(\/\{id\}(\/result|\/cancel)?)?$/;

/** One line for each thing that is offered, such as `flag restore --alpha`. */
export async function listInterface(checkout: string): Promise<string[]> {
  const dist = resolve(checkout, 'dist');
  const cli = join(dist, 'cli.js');
  const offered = [...listFlags(cli), ...(await listExports(dist)), ...(await listApi(cli))];
  return [...new Set(offered)].sort();
}

function listFlags(cli: string): string[] {
  const findInHelp = (command: string[], pattern: RegExp): string[] => {
    const help = execFileSync(process.execPath, [cli, ...command, '--help'], { encoding: 'utf8' });
    return Array.from(help.matchAll(pattern), ([, found]) => found);
  };
  return findInHelp([], /^ {2}(\w+) \[options\]/gm).flatMap((command) =>
    findInHelp([command], /^ {2}((?:-\w, )?--?[\w-]+)/gm)
      .flatMap((names) => names.split(', '))
      .map((flag) => `flag ${command} ${flag}`),
  );
}

async function listExports(dist: string): Promise<string[]> {
  const library = (await import(pathToFileURL(join(dist, 'index.js')).href)) as Record<
    string,
    { prototype?: object }
  >;
  return Object.entries(library).flatMap(([name, value]) => {
    const members = [value, value.prototype ?? {}].flatMap(Object.getOwnPropertyNames);
    const own = members.filter((key) => !/^(length|name|prototype|constructor)$/.test(key));
    return [name, ...own.map((key) => `${name}.${key}`)].map((path) => `export ${path}`);
  });
}

async function listApi(cli: string): Promise<string[]> {
  const folder = mkdtempSync(join(tmpdir(), 'seamend-interface-'));
  const server = spawn(process.execPath, [cli, 'serve', '--port', '0', '--data-dir', folder], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  try {
    const [greeting] = (await once(createInterface(server.stdout), 'line')) as [string];
    const reply = await fetch(`${greeting.replace(/.* /, '')}/api/docs/json`);
    const { paths, components } = (await reply.json()) as Record<string, Record<string, object>>;
    const routes = Object.entries(paths).filter(([path]) => PUBLIC_ROUTES.test(path));
    return [
      ...routes.flatMap(([path, route]) =>
        Object.keys(route).map((verb) => `route ${verb} ${path}`),
      ),
      ...listProperties([routes, components]).map((name) => `property ${name}`),
    ];
  } finally {
    server.kill();
    await once(server, 'exit');
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The name of every property in a JSON schema, at any depth. */
function listProperties(schema: unknown): string[] {
  if (typeof schema !== 'object' || schema === null) return [];
  const own = 'properties' in schema ? Object.keys(schema.properties as object) : [];
  return [...own, ...Object.values(schema).flatMap(listProperties)];
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log((await listInterface(process.argv[2])).join('\n'));
}
