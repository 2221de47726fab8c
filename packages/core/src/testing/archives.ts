import { buffer } from 'node:stream/consumers';
import { ZipFile } from 'yazl';

/** @param modes This gives the Unix modes of some members, as for a link. */
export function makeZip(
  files: Record<string, Buffer | string>,
  compress = true,
  modes: Record<string, number> = {},
) {
  const zip = new ZipFile();
  for (const [name, content] of Object.entries(files)) {
    const settings = { compress, mtime: new Date(2020, 0), mode: modes[name] ?? 0o100644 };
    zip.addBuffer(Buffer.from(content), name, settings);
  }
  zip.end();
  return buffer(zip.outputStream);
}

/** Replaces text within an archive, to put in what a careful writer would refuse to. */
export const replaceBytes = (bytes: Buffer, from: string, to: string) =>
  Buffer.from(bytes.toString('latin1').replaceAll(from, to), 'latin1');
