import { unescape } from 'node:querystring';

/** Whether an input names a scheme, such as `https://`, and so is not a path. */
export const isUrl = (input: string): boolean => /^\s*[a-z][a-z\d+.-]+:\/\//i.test(input);

/** The path that an input names, also as `file:`, or undefined if it lies on a server. */
export function parseLocalPath(input: string): string | undefined {
  if (!/^file:/i.test(input)) return isUrl(input) ? undefined : input;
  const path = unescape(input.replace(/^file:(\/\/(localhost)?(?=\/))?/i, ''));
  return path.replace(/^\/(?=[a-z]:)/i, '');
}

/** A file on this machine that is, or may be, part of the input. */
export interface SourceFile {
  path: string;
  /** What messages call it. */
  name: string;
  /** The path or URL that it came from before any unpacking, to which its references are relative. */
  origin: string;
  /** The folder that its references may not leave. */
  root: string | undefined;
  /** How many archives and NcML documents it lies within. */
  depth: number;
  /** Found in a folder or an archive, where files of other kinds are passed over. */
  incidental: boolean;
}
