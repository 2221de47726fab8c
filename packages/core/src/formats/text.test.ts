import { expect, test } from 'vitest';
import { decodeDocument, decodeText } from './text.ts';
import { readXml } from './xml.ts';

const bytes = (text: string) => Buffer.from(text, 'latin1');

test.each([decodeText, decodeDocument])('Windows-1252 is not taken for Latin-1: %o', (decode) => {
  const assigned = Uint8Array.from({ length: 32 }, (_, i) => 0x80 + i).filter(
    (byte) => ![0x81, 0x8d, 0x8f, 0x90, 0x9d].includes(byte),
  );
  // Python's cp1252 codec gives this.
  expect(decode(assigned)).toBe('€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ');
});

test.each([
  ['windows-1252', 'C\x9cur \x96 \x80', 'Cœur – €'],
  ['ISO-8859-1', 'C\x9cur \xe9', 'Cœur é'],
  ['ISO-8859-15', 'C\xbdur \xa4', 'Cœur €'],
  ['windows-1250', '\xa3eba', 'Łeba'],
  ['UTF-8', 'C\x9cur', 'Cœur'],
  ['no-such-page', 'C\x9cur', 'Cœur'],
  ['ISO-8859-1', 'C\xc5\x93ur', 'Cœur'],
])('XML that declares %s is read: %j', (encoding, stored, text) => {
  const document = bytes(`<?xml version="1.0" encoding="${encoding}"?><a>${stored}</a>`);
  expect(readXml(document, 'a.xml').text).toBe(text);
});

test('a NUL ends the text of NetCDF, but not a document', () => {
  expect(decodeText(bytes('ab\0c'))).toBe('ab');
  expect(decodeDocument(bytes('ab\0c'))).toBe('abc');
});
