const UTF8 = new TextDecoder('utf-8', { fatal: true });
const LEGACY = new TextDecoder('windows-1252');

/** NetCDF text: UTF-8 by the standard, a legacy code page in older files, and ended by any NUL. */
export function decodeText(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  const text = end < 0 ? bytes : bytes.subarray(0, end);
  try {
    return UTF8.decode(text);
  } catch {
    return LEGACY.decode(text);
  }
}
