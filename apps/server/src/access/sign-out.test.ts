import { createHmac, scryptSync } from 'node:crypto';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { eventually, newDataDir, startServer } from '../testing/harness.ts';
import { rawClient } from '../testing/raw-client.ts';

const token = 'ebb';
const FORM = { 'content-type': 'application/x-www-form-urlencoded' };

async function start(dataDir = newDataDir()) {
  const { url, close } = await startServer({ dataDir, token });
  const client = rawClient(url);
  const signIn = async (cookie = '') => {
    const { headers } = await client.send('POST /', { ...FORM, cookie }, `token=${token}`);
    return headers['set-cookie']?.[0].split(';')[0] ?? cookie;
  };
  const signOut = (cookie: string) => client.send('POST /', { ...FORM, cookie }, 'leave=');
  return { ...client, dataDir, close, signIn, signOut };
}

test('signing out ends one session, on every server and over a restart', async () => {
  const one = await start();
  const other = await start(one.dataDir);
  const [cookie, theirs] = await Promise.all([one.signIn(), one.signIn()]);
  const sockets = await Promise.all([
    one.open({ cookie }),
    other.open({ cookie }),
    other.open({ cookie }, 'polling'),
  ]);
  const staying = await Promise.all([
    other.open({ cookie: theirs }),
    other.open({ authorization: `Bearer ${token}` }),
  ]);

  expect((await one.signOut(cookie)).status).toBe(303);
  const reply = await sockets[1]!
    .timeout(5000)
    .emitWithAck('setup', {})
    .catch(() => ({}));
  expect(reply).not.toHaveProperty('answer');
  await eventually(() => sockets.map((socket) => socket!.connected)).toEqual([false, false, false]);
  for (const socket of staying) {
    expect(await socket!.emitWithAck('setup', {})).toHaveProperty('answer');
  }
  await one.close();
  for (const server of [other, await start(one.dataDir)]) {
    expect(await server.verdict({ cookie })).toBe(401);
    expect(await server.verdict({ cookie: theirs })).toBe(200);
  }
  expect(await other.verdict({ cookie: await other.signIn(cookie) })).toBe(200);
});

test('a browser that signs in twice has one session', async () => {
  const server = await start();
  const cookie = await server.signIn();
  await server.signOut(await server.signIn(cookie));
  expect(await server.verdict({ cookie })).toBe(401);
});

test('a cookie with no random number is accepted, until it is signed out of', async () => {
  const key = scryptSync(token, 'seamend session 1', 32);
  const sign = (text: string) => createHmac('sha256', key).update(text).digest('hex');
  const expiry = Math.floor(Date.now() / 1000) + 3600;
  const cookie = `seamend_${sign('cookie').slice(0, 8)}=${expiry}.${sign(`session ${expiry}`)}`;
  const server = await start();
  expect(await server.verdict({ cookie })).toBe(200);
  await server.signOut(cookie);
  expect(await server.verdict({ cookie })).toBe(401);
});

test('signing out says so if the disk cannot record it, and still ends the session', async () => {
  const server = await start();
  const cookie = await server.signIn();
  symlinkSync(join(server.dataDir, 'no', 'such'), join(server.dataDir, 'signed-out'));
  const { status, body } = await server.signOut(cookie);
  expect([status, body]).toEqual([507, expect.stringContaining('until the server restarts')]);
  expect(await server.verdict({ cookie })).toBe(401);
});
