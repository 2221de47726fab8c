import { excerpt } from '../text.ts';

/** This is thrown for a reply that breaks the grammar or the encoding of DAP2. */
export class MalformedReply extends Error {
  /** This is true if the reply only ends too soon, so that asking again may help. */
  readonly cutOff: boolean;

  constructor(fault: string, cutOff = false) {
    super(fault);
    this.cutOff = cutOff;
  }
}

export const makeCutOffError = (): MalformedReply => new MalformedReply('it ends too soon', true);

/** Real structures lie two or three deep. */
const MAX_DEPTH = 32;

/** Splits a DDS or a DAS into words, punctuation marks and quoted strings. */
export class Tokens {
  private readonly pattern: RegExp;
  private readonly text: string;
  private ahead: string | undefined;
  private depth = 0;

  /** @param marks These characters are tokens by themselves. They are spelt as in a character class. */
  constructor(text: string, marks: string) {
    this.text = text;
    this.pattern = new RegExp(`\\s*(?:(#.*)|(["${marks}]|[^\\s"${marks}]+))`, 'y');
  }

  peek(): string {
    while (this.ahead === undefined) {
      const match = this.pattern.exec(this.text);
      if (!match) throw makeCutOffError();
      this.ahead = match[2] === '"' ? this.quoted() : match.at(2);
    }
    return this.ahead;
  }

  next(): string {
    const token = this.peek();
    this.ahead = undefined;
    return token;
  }

  /** Takes the next token if it is this one, in upper or lower case. */
  accept(token: string): boolean {
    return this.peek().toLowerCase() === token.toLowerCase() && Boolean(this.next());
  }

  expect(token: string): void {
    if (!this.accept(token)) throw this.unexpected(`"${token}"`);
  }

  unexpected(wanted: string): MalformedReply {
    const found = this.peek();
    if (this.pattern.lastIndex === this.text.length && /^\w/.test(found)) return makeCutOffError();
    return new MalformedReply(`"${excerpt(found, 30)}" stands where ${wanted} should`);
  }

  block(readItem: () => void): void {
    this.expect('{');
    if (++this.depth > MAX_DEPTH) throw new MalformedReply('it is nested too deeply');
    while (!this.accept('}')) readItem();
    this.depth--;
  }

  private quoted(): string {
    const start = this.pattern.lastIndex - 1;
    let end = start + 1;
    while (end < this.text.length && this.text[end] !== '"') end += this.text[end] === '\\' ? 2 : 1;
    if (end >= this.text.length) throw makeCutOffError();
    this.pattern.lastIndex = end + 1;
    return this.text.slice(start, end + 1);
  }
}
