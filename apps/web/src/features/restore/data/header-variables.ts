/** A longer header is left for the server to read. */
const HEADER_BYTES = 2 ** 20;

/** Reads the names of a classic NetCDF file's variables from its first bytes. */
export async function readHeaderVariables(file: File): Promise<string[] | undefined> {
  try {
    if ((await file.slice(0, 3).text()) !== 'CDF') return undefined;
    const { NetCDFReader } = await import('netcdfjs');
    const reader = new NetCDFReader(await file.slice(0, HEADER_BYTES).arrayBuffer());
    return reader.variables.map(({ name }) => name);
  } catch {
    // If something is wrong with the file, the scan will say what.
    return undefined;
  }
}
