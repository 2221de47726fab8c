import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { eventually, newDataDir, spawnServer } from '../testing/harness.ts';
import { rawClient } from '../testing/raw-client.ts';

test.each([
  ['192.0.2.1', '127.0.0.1', [expect.stringContaining('add 127.0.0.1 to --trust-proxy')]],
  ['192.0.2.1,127.0.0.1', '198.51.100.7', []],
])(
  'with --trust-proxy %s, the log says once if a proxy is ignored',
  async (trusted, client, said) => {
    const { url, log } = await spawnServer(newDataDir(), ['--trust-proxy', trusted]);
    const { send } = rawClient(url);
    for (let i = 0; i < 3; i++)
      await send('POST /api/access', { 'x-forwarded-for': '198.51.100.7' });
    const clients = () => log.flatMap((line) => line.client ?? []);
    await eventually(clients).toEqual([client, client, client]);
    expect(log.filter(({ level }) => level === 'warn').map(({ msg }) => msg)).toEqual(said);
  },
);

test('Compose adds the gateway of its bridge to any proxies that are trusted', () => {
  const path = new URL('../../../../docker/compose.yaml', import.meta.url);
  const { services, networks } = parse(readFileSync(path, 'utf8'), { merge: true });
  const [{ gateway, subnet }] = networks.outside.ipam.config;
  expect(subnet).toBe(gateway.replace(/1$/, '0/24'));
  expect(services.server.environment.SEAMEND_TRUST_PROXY).toBe(
    `\${SEAMEND_TRUST_PROXY:+\${SEAMEND_TRUST_PROXY},${gateway}}`,
  );
});
