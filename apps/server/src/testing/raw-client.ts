import { once } from 'node:events';
import { request, type IncomingMessage } from 'node:http';
import { text } from 'node:stream/consumers';
import { io } from 'socket.io-client';
import { onTestFinished } from 'vitest';

export type Headers = Record<string, string>;

/** Makes a client that sends any headers, as `fetch` will not. It connects only to `url`. */
export function rawClient(url: string) {
  async function send(route: string, headers: Headers = {}, body?: string) {
    const [method, path] = route.split(' ');
    const sent = request(url, { method, path, headers, agent: false }).end(body);
    const [response] = (await once(sent, 'response')) as [IncomingMessage];
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  }

  /** Gives the socket, or nothing if it is refused. */
  function open(extraHeaders: Headers, transport: 'websocket' | 'polling' = 'websocket') {
    const socket = io(url, {
      transports: [transport],
      extraHeaders,
      reconnection: false,
      forceNew: true,
    });
    onTestFinished(() => void socket.close());
    return new Promise<typeof socket | undefined>((resolve) => {
      socket.on('connect', () => resolve(socket)).on('connect_error', () => resolve(undefined));
    });
  }

  /** Gives the status that these headers meet over HTTP, if both kinds of socket agree with it. */
  async function verdict(headers: Headers) {
    const { status } = await send('POST /api/access', headers);
    const polled = await send('GET /socket.io/?EIO=4&transport=polling', headers);
    const sockets = [polled.status === 200, (await open(headers)) !== undefined];
    return sockets.every((isOpen) => isOpen === (status === 200)) ? status : { status, sockets };
  }

  return { send, open, verdict };
}
