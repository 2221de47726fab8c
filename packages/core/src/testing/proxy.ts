import { once } from 'node:events';
import { createServer, request, type IncomingMessage, type Server } from 'node:http';
import { connect, type AddressInfo, type Socket } from 'node:net';

/** Listens on a free port of loopback. Closing it also ends its connections. */
export async function listenOnLoopback(server: Server) {
  const sockets: Socket[] = [];
  server.on('connection', (socket) => sockets.push(socket));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  const close = () => {
    server.close();
    for (const socket of sockets) socket.destroy();
  };
  return { port, close };
}

/**
 * Starts a forward proxy that takes every request to one port of loopback, whatever host it names.
 * @param login The proxy demands this "user:password", if it is given.
 */
export async function startProxy(targetPort: number, login?: string) {
  const asked: string[] = [];
  const admits = ({ method, url, headers }: IncomingMessage) => {
    asked.push(`${method} ${url}`);
    const expected = login && `Basic ${Buffer.from(login).toString('base64')}`;
    return headers['proxy-authorization'] === expected;
  };
  const server = createServer((incoming, response) => {
    if (!admits(incoming)) return void response.writeHead(407).end(incoming.rawHeaders.join(' '));
    const { 'proxy-authorization': own, ...headers } = incoming.headers;
    const path = incoming.url!.replace(/^http:\/\/[^/]+/, '');
    request({ host: '127.0.0.1', port: targetPort, path, headers }, (reply) =>
      reply.pipe(response.writeHead(reply.statusCode!, reply.headers)),
    )
      .on('error', () => response.destroy())
      .end();
  });
  server.on('connect', (incoming: IncomingMessage, client: Socket) => {
    if (!admits(incoming)) return void client.end('HTTP/1.1 407 Login\r\n\r\n');
    const target = connect(targetPort, '127.0.0.1', () => {
      client.write('HTTP/1.1 200 OK\r\n\r\n');
      client.pipe(target).pipe(client);
    });
    target.on('error', () => client.destroy());
    client.on('error', () => undefined).on('close', () => target.destroy());
  });
  return { asked, ...(await listenOnLoopback(server)) };
}
