import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { Server } from 'socket.io';
import { io } from 'socket.io-client';
import { expect, onTestFinished, test } from 'vitest';
import { eventually } from '../testing/harness.ts';
import { SendQueue } from './send-queue.ts';

test('a client that has stopped reading is made few messages, and gets the rest once it reads', async () => {
  const http = createServer().listen(0, '127.0.0.1');
  const server = new Server(http);
  await once(http, 'listening');
  const url = `http://127.0.0.1:${(http.address() as AddressInfo).port}`;
  const client = io(url, { transports: ['websocket'], reconnection: false });
  onTestFinished(() => (client.close(), server.close()));
  const [[socket]] = await Promise.all([
    once(server.sockets, 'connection'),
    once(client as never, 'connect'),
  ]);
  const { ws } = client.io.engine.transport as unknown as { ws: { pause(): void; resume(): void } };
  ws.pause();

  let [made, received] = [0, 0];
  client.on('frame', () => received++);
  const sendQueue = new SendQueue(socket);
  const send = async () => {
    await sleep(1);
    socket.emit('frame', Buffer.alloc(2 ** 20, made++));
  };
  const passes = Array.from({ length: 200 }, () => sendQueue.enqueue(send));
  await sleep(1500);
  // The network's own buffers take a few megabytes.
  expect(made).toBeLessThan(60);
  ws.resume();
  await Promise.all(passes);
  await eventually(() => received).toBe(200);
});
