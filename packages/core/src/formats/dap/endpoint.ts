import type { OpenContext } from '../dataset.ts';
import { readBody, type HttpClient } from '../http/http-client.ts';
import { findDapErrorMessage, describeRefusal, RemoteFailure } from '../http/remote-failure.ts';
import { redactUrl } from '../http/web-url.ts';
import { checkLimit, findLimit } from '../limits.ts';
import { decodeDocument, isWebPage } from '../text.ts';
import { parseDas, type AttributeTables } from './das.ts';
import { parseDataReply, type SentArray } from './data-reply.ts';
import { parseDds, type DapArray } from './dds.ts';
import { MalformedReply } from './tokens.ts';

/** A server that fails while it sends data ends the reply with an error object. */
const TAIL_BYTES = 8192;

const mayBeAboutBrackets = (error: unknown): error is RemoteFailure =>
  error instanceof RemoteFailure && !error.reply.tooBig && !error.busy;

/** Makes the three requests of DAP2 (structure, attributes and data) to one dataset. */
export class Endpoint {
  private base: URL;
  /** This is unknown until a request with brackets has succeeded. */
  private encodesBrackets: boolean | undefined;
  private readonly http: HttpClient;
  private readonly context: OpenContext;

  constructor(base: URL, http: HttpClient, context: OpenContext) {
    this.base = base;
    this.http = http;
    this.context = context;
  }

  /** Later requests go straight to where this one ended, since redirects can spoil a query. */
  structure(): Promise<DapArray[]> {
    return this.ask('.dds', '', 0, (reply, url) => {
      const arrays = parseDds(decodeDocument(reply));
      if (url.pathname.endsWith('.dds')) {
        this.base = new URL(url);
        this.base.pathname = url.pathname.slice(0, -'.dds'.length);
      }
      return arrays;
    });
  }

  attributes(): Promise<AttributeTables> {
    return this.ask('.das', '', 0, (reply) => parseDas(decodeDocument(reply)));
  }

  /** Tomcat refuses bare brackets, and some older servers refuse encoded ones. */
  async data(constraint: string, expectedBytes: number): Promise<SentArray[]> {
    const encoded = encodeURIComponent(constraint).replaceAll('%3A', ':');
    const bare = encoded.replaceAll('%5B', '[').replaceAll('%5D', ']');
    const send = async (encodes: boolean): Promise<SentArray[]> => {
      const sent = await this.ask('.dods', encodes ? encoded : bare, expectedBytes, parseDataReply);
      if (encoded !== bare) this.encodesBrackets = encodes;
      return sent;
    };
    if (this.encodesBrackets !== undefined || encoded === bare) {
      return send(this.encodesBrackets ?? true);
    }
    return send(true).catch((first: unknown) => {
      if (!mayBeAboutBrackets(first) || !first.reply.status) throw first;
      return send(false).catch((second: unknown) => {
        throw mayBeAboutBrackets(second) ? first : second;
      });
    });
  }

  private ask<Result>(
    suffix: string,
    query: string,
    dataBytes: number,
    parse: (reply: Buffer, url: URL) => Result,
  ): Promise<Result> {
    const asked = new URL(this.base);
    asked.pathname += suffix;
    asked.search = query;
    const name = redactUrl(asked);
    return this.http.get(asked, async ({ url, body }) => {
      const reply = await readBody(body, dataBytes + findLimit(this.context, 'textBytes'));
      checkLimit(this.context, 'textBytes', reply.length - dataBytes, name);
      const [head, tail] = [reply.subarray(0, TAIL_BYTES), reply.subarray(-TAIL_BYTES)];
      const failed = (part: Buffer): boolean => findDapErrorMessage(part.toString()) !== undefined;
      const error = [tail, head].find(failed);
      // An attribute such as `history` may quote an error, which is no failure of this request.
      if (error && !/^\s*Attributes/.test(head.toString())) {
        throw describeRefusal(asked, 200, error.toString());
      }
      try {
        return parse(reply, url);
      } catch (cause) {
        if (!(cause instanceof MalformedReply)) throw cause;
        const fault = isWebPage(head.toString())
          ? 'returned a web page (HTML), not OPeNDAP data; it may need a login, or be the wrong address'
          : cause.cutOff
            ? 'was cut off by the server'
            : `is damaged or is not an OPeNDAP (DAP2) reply: ${cause.message}`;
        throw new RemoteFailure(`${name} ${fault}.`, {
          status: 200,
          isTransient: cause.cutOff,
          cause,
        });
      }
    });
  }
}
