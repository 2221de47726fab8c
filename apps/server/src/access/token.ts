import { createHash, createHmac, randomBytes, scryptSync, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { SeamendError } from '@seamend/core/contracts';
import type { Caller } from './caller.ts';
import type { EndedSessions, Session } from './ended-sessions.ts';
import { RateLimit } from './rate-limit.ts';

const SESSION_SECONDS = 30 * 86_400;
const GUESSES_A_SECOND = 10;

/** A cookie holds its expiry, an optional random number, and a signature of both. */
const COOKIE = /^(\w+)=(((\d{1,12})(?:\.[\da-f]{32})?)\.([\da-f]{64}))$/;

/**
 * Checks the secret that users give. A browser then holds a signed cookie in its place, so servers
 * with the same token accept each other's cookies, and a new token signs everybody out.
 */
export class Token {
  readonly #key: Buffer;
  readonly #digest: string;
  /** Cookies ignore ports, so each token has a cookie of its own. */
  readonly #cookieName: string;
  readonly #guesses = new RateLimit(GUESSES_A_SECOND);
  readonly #ended: EndedSessions;

  constructor(secret: string, ended: EndedSessions) {
    this.#ended = ended;
    if (!/^[!-~]+( +[!-~]+)*$/.test(secret.trim())) {
      throw new SeamendError(
        'invalid-option',
        'The token ({option:token}, SEAMEND_TOKEN) must be ASCII text and not blank; make one with: openssl rand -hex 16',
        { option: 'token' },
      );
    }
    // The key is slow to derive, so that a cookie is no quick way to test guesses.
    this.#key = scryptSync(secret.trim(), 'seamend session 1', 32);
    this.#digest = this.#sign(`token ${secret.trim()}`);
    this.#cookieName = `seamend_${this.#sign('cookie').slice(0, 8)}`;
  }

  /** Gives the request's live session, or else refuses it unless it has the token. */
  check({ headers }: IncomingMessage, caller: Caller): Session | undefined {
    const session = this.#findSessions(headers.cookie).at(0);
    if (session) return session;
    const given = /^Bearer +(.+)/i.exec(headers.authorization ?? '')?.[1];
    if (given === undefined) {
      throw new SeamendError(
        'unauthorised',
        'This server needs its token: sign in on its page, or send "Authorization: Bearer TOKEN".',
      );
    }
    this.#checkGuess(given, caller);
    return undefined;
  }

  isLive(session: Session): boolean {
    return 1000 * session.expiry > Date.now() && !this.#ended.has(session);
  }

  /**
   * Checks the token, and gives the `Set-Cookie` header unless the browser is signed in already.
   */
  signIn(given: string, { headers }: IncomingMessage, caller: Caller): string | undefined {
    this.#checkGuess(given, caller);
    // A second session would leave the sockets of the first open after signing out.
    if (this.#findSessions(headers.cookie).length > 0) return undefined;
    const expiry = Math.floor(Date.now() / 1000) + SESSION_SECONDS;
    const claim = `${expiry}.${randomBytes(16).toString('hex')}`;
    return this.#formatCookie(
      `${claim}.${this.#sign(`session ${claim}`)}`,
      SESSION_SECONDS,
      caller,
    );
  }

  /** Ends the request's sessions, and gives the `Set-Cookie` header. */
  async signOut({ headers }: IncomingMessage, caller: Caller): Promise<string> {
    await Promise.all(this.#findSessions(headers.cookie).map((each) => this.#ended.add(each)));
    return this.#formatCookie('', 0, caller);
  }

  #checkGuess(given: string, { address }: Caller): void {
    if (this.#guesses.isSpent(address)) {
      throw new SeamendError(
        'too-many-requests',
        'Too many wrong tokens came from this address; wait a moment.',
      );
    }
    if (areSignaturesEqual(this.#sign(`token ${given.trim()}`), this.#digest)) return;
    this.#guesses.spend(address);
    throw new SeamendError('unauthorised', 'That is not the token of this server.');
  }

  #findSessions(cookies = ''): Session[] {
    return cookies.split(';').flatMap((cookie) => {
      const match = COOKIE.exec(cookie.trim());
      if (match?.[1] !== this.#cookieName) return [];
      const [, , value, claim, expiry, signature] = match;
      if (!areSignaturesEqual(signature, this.#sign(`session ${claim}`))) return [];
      const id = createHash('sha256').update(value).digest('hex');
      const session = { id, expiry: Number(expiry) };
      return this.isLive(session) ? session : [];
    });
  }

  /** A cookie with no `Path` holds below the page, wherever a proxy has put that. */
  #formatCookie(value: string, seconds: number, { isSecure }: Caller): string {
    const rules = `Max-Age=${seconds}; HttpOnly; SameSite=Lax${isSecure ? '; Secure' : ''}`;
    return `${this.#cookieName}=${value}; ${rules}`;
  }

  #sign(text: string): string {
    return createHmac('sha256', this.#key).update(text).digest('hex');
  }
}

/** Compares two signatures of one length, in a time that does not tell where they differ. */
const areSignaturesEqual = (a: string, b: string): boolean =>
  timingSafeEqual(Buffer.from(a), Buffer.from(b));
