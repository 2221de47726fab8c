import { createHmac, scryptSync, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { SeamendError } from '@seamend/core/contracts';
import type { Caller } from './caller.ts';
import { RateLimit } from './rate-limit.ts';

const SESSION_SECONDS = 30 * 86_400;
const GUESSES_A_SECOND = 10;

/**
 * The secret that users give. A browser then holds a signed date of expiry in its place, so servers
 * with the same token accept each other's cookies, and a new token signs everybody out.
 */
export class Token {
  readonly #key: Buffer;
  readonly #digest: string;
  /** Cookies ignore ports, so each token has a cookie of its own. */
  readonly #cookieName: string;
  readonly #guesses = new RateLimit(GUESSES_A_SECOND);

  constructor(secret: string) {
    if (!/^[!-~]+( +[!-~]+)*$/.test(secret.trim())) {
      throw new SeamendError(
        'invalid-option',
        'The token (--token, SEAMEND_TOKEN) must be ASCII text and not blank; make one with: openssl rand -hex 16',
        { option: 'token' },
      );
    }
    // Slow to derive, so that a cookie is no quick way to test guesses.
    this.#key = scryptSync(secret.trim(), 'seamend session 1', 32);
    this.#digest = this.#signed(`token ${secret.trim()}`);
    this.#cookieName = `seamend_${this.#signed('cookie').slice(0, 8)}`;
  }

  /** Refuses a request that has neither the token nor a cookie from signing in. */
  check({ headers }: IncomingMessage, caller: Caller): void {
    if (headers.cookie?.split(';').some((cookie) => this.#isSession(cookie.trim()))) return;
    const given = /^Bearer +(.+)/i.exec(headers.authorization ?? '')?.[1];
    if (given === undefined) {
      throw new SeamendError(
        'unauthorised',
        'This server needs its token: sign in on its page, or send "Authorization: Bearer TOKEN".',
      );
    }
    this.#checkGuess(given, caller);
  }

  /** Gives the `Set-Cookie` header. */
  signIn(given: string, caller: Caller): string {
    this.#checkGuess(given, caller);
    const expiry = Math.floor(Date.now() / 1000) + SESSION_SECONDS;
    return this.#cookie(`${expiry}.${this.#signed(`session ${expiry}`)}`, SESSION_SECONDS, caller);
  }

  signOut(caller: Caller): string {
    return this.#cookie('', 0, caller);
  }

  #checkGuess(given: string, { address }: Caller): void {
    if (this.#guesses.isSpent(address)) {
      throw new SeamendError(
        'too-many-requests',
        'Too many wrong tokens came from this address; wait a moment.',
      );
    }
    if (isSame(this.#signed(`token ${given.trim()}`), this.#digest)) return;
    this.#guesses.spend(address);
    throw new SeamendError('unauthorised', 'That is not the token of this server.');
  }

  #isSession(cookie: string): boolean {
    const match = /^(\w+)=(\d{1,12})\.([\da-f]{64})$/.exec(cookie);
    if (match?.[1] !== this.#cookieName) return false;
    const [, , expiry, signature] = match;
    return isSame(signature, this.#signed(`session ${expiry}`)) && 1000 * +expiry > Date.now();
  }

  /** With no `Path`, it holds below the page, wherever a proxy has put that. */
  #cookie(value: string, seconds: number, { isSecure }: Caller): string {
    const rules = `Max-Age=${seconds}; HttpOnly; SameSite=Lax${isSecure ? '; Secure' : ''}`;
    return `${this.#cookieName}=${value}; ${rules}`;
  }

  #signed(text: string): string {
    return createHmac('sha256', this.#key).update(text).digest('hex');
  }
}

/** Of two signatures, which have one length. It takes as long wherever they differ. */
const isSame = (a: string, b: string): boolean => timingSafeEqual(Buffer.from(a), Buffer.from(b));
