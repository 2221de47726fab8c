// Every address here lies in 127.0.0.0/8, and the resolver is replaced for the whole process, so
// nothing can leave this machine even if the guard is broken.
import dns from 'node:dns';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { isIP, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { currentSpec } from '../../testing/current-spec.ts';
import { classicBytes } from '../../testing/dataset-spec.ts';
import { scratchFolder } from '../../testing/environment.ts';
import { readAsServer } from '../../testing/policy.ts';
import { writeTestFolder, readField, catchRefusal } from '../../testing/reading.ts';
import { readCatalog } from '../dap/catalog.ts';

const scratch = scratchFolder();
const [OPEN, CLOSED] = ['127.0.0.2', '127.0.0.1'];
const REFUSED = /^input-forbidden: \S+ is not a public address.*--allow-fetch/;

/** Each name gets these answers in turn, and the last is repeated. */
let answers: Record<string, string[][]>;

function lookUp(name: string, ...rest: unknown[]) {
  const turns = answers[name] ?? [[name === OPEN ? OPEN : CLOSED]];
  const addresses = turns.length > 1 ? turns.shift()! : turns[0];
  const found = addresses.map((address) => ({ address, family: isIP(address) }));
  const reply = (rest[0] as dns.LookupOptions).all ? [found] : Object.values(found[0]);
  process.nextTick(rest.at(-1) as () => void, null, ...reply);
}

beforeEach(() => {
  answers = {};
  const stub = vi.spyOn(dns, 'lookup').mockImplementation(lookUp as never);
  return () => stub.mockRestore();
});

/** Starts two servers on one port. Each serves a map, a catalogue, and redirects to `?to=`. */
async function servers() {
  const connections = { [OPEN]: 0, [CLOSED]: 0 };
  let port = 0;
  for (const address of [CLOSED, OPEN]) {
    const server = createServer(({ url = '' }, response) => {
      const { pathname, searchParams } = new URL(url, 'http://unused');
      const [location, leadsTo] = [searchParams.get('to'), `http://${CLOSED}:${port}/fileServer/`];
      response.writeHead(location ? 302 : 200, { connection: 'close', location: location ?? '' });
      if (pathname.endsWith('.ncml')) response.end(`<netcdf location="${leadsTo}a.nc"/>`);
      else if (pathname.endsWith('.xml')) response.end(formatCatalog(leadsTo));
      else response.end(classicBytes(currentSpec([0])));
    });
    server.on('connection', () => connections[address as typeof OPEN]++);
    await once(server.listen(port, address), 'listening');
    ({ port } = server.address() as AddressInfo);
    onTestFinished(() => void server.close());
  }
  const at = (host: string, path = 'fileServer/a.nc') => `http://${host}:${port}/${path}`;
  return { at, connections };
}

const formatCatalog = (base: string) => `<catalog>
  <service name="s" serviceType="HTTPServer" base="${base}"/>
  <dataset name="a" urlPath="a.nc" serviceName="s"/>
</catalog>`;

/** Only Linux answers at all of 127.0.0.0/8 without being set up to. */
const onLinux = test.runIf(process.platform === 'linux');

onLinux('the command line fetches from anywhere, and a server from what is allowed', async () => {
  const { at, connections } = await servers();
  const { east } = await readField(at(CLOSED));
  readAsServer({ reach: ['public', OPEN] });
  answers['data.test'] = [[OPEN]];
  for (const host of [OPEN, 'data.test']) expect((await readField(at(host))).east).toEqual(east);
  expect(connections).toEqual({ [CLOSED]: 1, [OPEN]: 2 });
});

onLinux.each([
  CLOSED,
  '127.1',
  '2130706433',
  '0x7f000001',
  '0177.0.0.1',
  '127.0.0.1.',
  '%31%32%37.0.0.1',
  encodeURI('①②⑦.0.0.1'),
  '[::ffff:127.0.0.1]',
  '[0:0:0:0:0:ffff:7f00:1]',
  `${OPEN}@${CLOSED}`,
  'localhost',
  'inner.test',
])('%s is never connected to, directly or by a redirect', async (host) => {
  const { at, connections } = await servers();
  readAsServer({ reach: ['public', OPEN] });
  const redirect = (to: string) => `${at(OPEN)}?to=${encodeURIComponent(to)}`;
  const direct = [at(host), at(host, 'dodsC/a'), at(host).replace('http', 'https')];
  for (const url of [...direct, redirect(redirect(at(host)))]) {
    expect(await catchRefusal(readField(url)), url).toMatch(REFUSED);
  }
  expect(connections).toEqual({ [CLOSED]: 0, [OPEN]: 2 });
});

onLinux('of several answers, only the allowed ones are tried', async () => {
  const { at, connections } = await servers();
  readAsServer({ reach: ['public', OPEN] });
  answers['mixed.test'] = [[CLOSED, `::ffff:${CLOSED}`, OPEN]];
  await readField(at('mixed.test'));
  expect(connections).toEqual({ [CLOSED]: 0, [OPEN]: 1 });
});

onLinux('a name that changes its answer is judged at each connection', async () => {
  const { at, connections } = await servers();
  readAsServer({ reach: ['public', OPEN] });
  answers['turning.test'] = [[OPEN], [CLOSED]];
  const refusal = await catchRefusal(readField(`${at('turning.test')}?to=b.nc`));
  expect(refusal).toMatch(REFUSED);
  expect(refusal).not.toContain(CLOSED);
  expect(connections).toEqual({ [CLOSED]: 0, [OPEN]: 1 });
});

onLinux('catalogues and NcML lead no further than a URL does', async () => {
  const { at, connections } = await servers();
  readAsServer({ reach: ['public', OPEN] });
  const root = writeTestFolder(scratch, {
    'a.ncml': `<netcdf location="${at(CLOSED).replace('http', 'dods')}"/>`,
  });
  const readings = [
    () => readCatalog(at(CLOSED, 'thredds/catalog.xml')),
    () => readField(at(OPEN, 'thredds/catalog.xml')),
    () => readField(at(OPEN, 'fileServer/a.ncml')),
    () => readField(join(root, 'a.ncml'), {}, { root }),
  ];
  for (const read of readings) expect(await catchRefusal(read())).toMatch(REFUSED);
  expect(connections).toEqual({ [CLOSED]: 0, [OPEN]: 2 });
});

onLinux('a redirect cannot lead to a file', async () => {
  const { at } = await servers();
  readAsServer({ reach: [OPEN] });
  const root = writeTestFolder(scratch, { 'a.nc': currentSpec([0]) });
  const reading = readField(`${at(OPEN)}?to=file://${root}/a.nc`, {}, { root });
  expect(await catchRefusal(reading)).toMatch(/only http: and https:/);
});

test('a server that may fetch nothing looks up no name', async () => {
  readAsServer();
  expect(await catchRefusal(readField('http://data.test/a.nc'))).toMatch(/not an allowed address/);
  expect(dns.lookup).not.toHaveBeenCalled();
});
