const UTF8 = new TextDecoder('utf-8', { fatal: true });

/**
 * This finds the code page that an XML declaration names. UTF-8 and UTF-16 are known by their bytes
 * instead.
 */
const DECLARED_CODE_PAGE = /^\s*<\?xml[^>]*\sencoding\s*=\s*["'](?!utf)([\w.:-]+)["']/i;

/**
 * Node 20 decodes Windows-1252 as Latin-1, which makes control characters of €, – and ’. It does so
 * only on a short cut that it does not take for a stream.
 */
function decodeCodePage(bytes: Uint8Array, codePage = 'windows-1252'): string {
  const decoder = new TextDecoder(codePage);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function decodeBytes(bytes: Uint8Array): string {
  try {
    return UTF8.decode(bytes);
  } catch {
    const declared = DECLARED_CODE_PAGE.exec(decodeCodePage(bytes.subarray(0, 200)))?.[1];
    try {
      return decodeCodePage(bytes, declared);
    } catch {
      // The declaration names a code page that is not known.
      return decodeCodePage(bytes);
    }
  }
}

/** Decodes NetCDF text, which is UTF-8 by the standard and Windows-1252 in older files. A NUL ends it. */
export function decodeText(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  return decodeBytes(end < 0 ? bytes : bytes.subarray(0, end));
}

/**
 * Decodes a text file as editors save it: UTF-8, UTF-16 in either order, or a legacy code page.
 * NULs, which pad the cells of some exports, do not end the text.
 */
export function decodeDocument(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) {
    return new TextDecoder('utf-16le').decode(bytes);
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) {
    return new TextDecoder('utf-16be').decode(bytes);
  }
  const text = first === 0xef && second === 0xbb ? bytes.subarray(3) : bytes;
  return decodeBytes(text.includes(0) ? text.filter(Boolean) : text);
}
