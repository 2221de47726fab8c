import { parseIpAddress } from '@seamend/core/formats/http/addresses';

/** A client may use this many seconds' worth of its allowance at once. */
const BURST_SECONDS = 10;

/** Gives each client an allowance, which refills at a steady rate. */
export class RateLimit {
  readonly #intervalMs: number;
  readonly #now: () => number;
  /** This holds when each allowance will be full again. A full one needs no entry. */
  readonly #fullAt = new Map<string, number>();
  #sweptAt = 0;

  constructor(perSecond: number, now = (): number => performance.now()) {
    this.#intervalMs = 1000 / perSecond;
    this.#now = now;
  }

  isSpent(address: string): boolean {
    const owedMs = (this.#fullAt.get(identifyClient(address)) ?? 0) - this.#now();
    return owedMs + this.#intervalMs > 1000 * BURST_SECONDS;
  }

  spend(address: string): void {
    const [client, now] = [identifyClient(address), this.#now()];
    this.#fullAt.set(client, Math.max(now, this.#fullAt.get(client) ?? 0) + this.#intervalMs);
    if (now < this.#sweptAt + 1000 * BURST_SECONDS) return;
    this.#sweptAt = now;
    for (const [each, fullAt] of this.#fullAt) if (fullAt <= now) this.#fullAt.delete(each);
  }
}

/** One machine can take any address of its IPv6 network, which the first 64 bits name. */
const identifyClient = (address: string): string =>
  address.includes(':')
    ? (parseIpAddress(address)?.toByteArray().slice(0, 8).join() ?? '')
    : address;
