import { unescape } from 'node:querystring';
import type { Attribute } from '../dataset.ts';
import { DAP_TYPES } from './dds.ts';
import { Tokens } from './tokens.ts';

/** The attributes are keyed by the path of their container, joined with dots. The top level is ''. */
export type AttributeTables = Map<string, Map<string, Attribute>>;

/** Reads a Dataset Attribute Structure. */
export function parseDas(text: string): AttributeTables {
  const tokens = new Tokens(text, '{};,');
  const tables: AttributeTables = new Map();
  const container = (path: string[]): void => {
    const table = tables.get(path.join('.')) ?? new Map<string, Attribute>();
    tables.set(path.join('.'), table);
    tokens.block(() => {
      const first = tokens.next();
      if (tokens.peek() === '{') container([...path, unescape(first)]);
      else table.set(unescape(tokens.next()), parseAttribute(first, tokens));
    });
  };
  tokens.expect('Attributes');
  container([]);
  return tables;
}

function parseAttribute(typeName: string, tokens: Tokens): Attribute {
  const words: string[] = [];
  while (!tokens.accept(';')) if (!tokens.accept(',')) words.push(tokens.next());
  const type = DAP_TYPES.get(typeName.toLowerCase()) ?? 'string';
  const texts = words.map(unquote);
  if (type === 'string') return texts.join('\n');
  const values = texts.map((text) => Number(text.replace(/inf(inity)?\.?$/i, 'Infinity')));
  return { type, values: type === 'float32' ? values.map(Math.fround) : values };
}

/** Servers write bytes outside ASCII as octal escapes, and some double the backslash. */
function unquote(word: string): string {
  if (!word.startsWith('"')) return word;
  return word
    .slice(1, -1)
    .replace(/((?:\\{1,2}[0-3][0-7]{2})+)|\\(["\\])/g, (_, octal?: string, mark?: string) => {
      const bytes = octal?.match(/\d+/g)?.map((digits) => parseInt(digits, 8));
      return bytes ? Buffer.from(bytes).toString().replaceAll('\0', '') : (mark ?? '');
    });
}
