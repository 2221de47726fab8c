import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';

/** @param members This gives the path of each file, by its name in the zip. */
export async function writeZip(path: string, members: ReadonlyMap<string, string>): Promise<void> {
  const { ZipFile } = await import('yazl');
  const zip = new ZipFile();
  // NetCDF-4 is compressed already.
  for (const [name, member] of members)
    zip.addFile(member, name, { compress: !name.endsWith('.nc') });
  zip.end();
  await pipeline(zip.outputStream, createWriteStream(path));
}
