import { Socket } from 'node:net';
import { Agent, buildConnector, type Dispatcher } from 'undici';
import { findAllowedHost, type SocketSettings } from './connector.ts';
import { findPort, type ProxySettings } from './proxy-settings.ts';
import { describeNetworkFailure, RemoteFailure } from './remote-failure.ts';

type Request = Omit<Dispatcher.RequestOptions, 'origin' | 'path' | 'headers'> & {
  headers: Record<string, string>;
};

/**
 * Sends requests through one proxy: http by asking it for the whole address, and https through a
 * tunnel. The proxy is the operator's own choice, so the address guard judges only the target.
 */
export class HttpProxy {
  private readonly settings: ProxySettings;
  private readonly toProxy: Agent;
  private readonly tunnels: Agent;

  constructor(settings: ProxySettings, socketSettings: SocketSettings) {
    this.settings = settings;
    const connect = buildConnector(socketSettings);
    this.toProxy = new Agent({
      // A proxy's certificate must bear its own name, and not the one in the Host header.
      connect: (proxy, answer) =>
        connect({ ...proxy, servername: undefined }, (error, socket) => {
          if (error) answer(describeNetworkFailure(this.name, error), null);
          else answer(null, socket);
        }),
      headersTimeout: socketSettings.timeout,
    });
    this.tunnels = new Agent({
      connect: (target, answer) =>
        void this.openTunnel(new URL(`https://${target.host ?? target.hostname}`)).then(
          (httpSocket) => connect({ ...target, httpSocket }, answer),
          (error: unknown) => answer(error as Error, null),
        ),
    });
  }

  private get name(): string {
    return `The proxy that ${this.settings.variable} names`;
  }

  async close(): Promise<void> {
    await Promise.all([this.tunnels.destroy(), this.toProxy.destroy()]);
  }

  async request(target: URL, request: Request): Promise<Dispatcher.ResponseData> {
    const path = target.pathname + target.search;
    if (target.protocol === 'https:') {
      return this.tunnels.request({ ...request, origin: target.origin, path });
    }
    const host = await findAllowedHost(target.hostname);
    return this.toProxy.request({
      ...request,
      origin: this.settings.origin,
      path: `http://${host}${target.port && `:${target.port}`}${path}`,
      headers: { ...request.headers, ...this.settings.headers, host: target.host },
    });
  }

  /** Takes the proxy's password out of a page that may be quoted in a message. */
  redact(text: string): string {
    return this.settings.secrets.reduce((left, secret) => left.replaceAll(secret, '…'), text);
  }

  /** Describes the failure for status 407, with which a proxy asks for a login. */
  describeLoginFailure(): RemoteFailure {
    const fault = this.settings.headers['proxy-authorization']
      ? 'does not accept its user and password'
      : 'asks for a login; write it there as http://user:password@host:port';
    return new RemoteFailure(`${this.name} ${fault}.`, {});
  }

  private async openTunnel(target: URL): Promise<Socket> {
    const authority = `${await findAllowedHost(target.hostname)}:${findPort(target)}`;
    const { statusCode, socket } = await this.toProxy.connect({
      origin: this.settings.origin,
      path: authority,
      headers: { ...this.settings.headers, host: authority },
    });
    if (statusCode >= 200 && statusCode < 300 && socket instanceof Socket) return socket;
    socket.on('error', () => undefined).destroy();
    if (statusCode === 407) throw this.describeLoginFailure();
    throw new RemoteFailure(
      `${this.name} answered ${statusCode} when asked to connect to ${target.host}; list that host in NO_PROXY if it can be reached directly.`,
      { isTransient: statusCode >= 500 },
    );
  }
}
