import { unescape } from 'node:querystring';

/** Tells whether an input names a scheme, such as `https://`, and so is not a path. */
export const isUrl = (input: string): boolean => /^\s*[a-z][a-z\d+.-]+:\/\//i.test(input);

/** Returns the path that an input names, also as `file:`, or undefined if it lies on a server. */
export function parseLocalPath(input: string): string | undefined {
  if (!/^file:/i.test(input)) return isUrl(input) ? undefined : input;
  const path = unescape(input.replace(/^file:(\/\/(localhost)?(?=\/))?/i, ''));
  return path.replace(/^\/(?=[a-z]:)/i, '');
}

/** A source file lies on this machine, and is or may be part of the input. */
export interface SourceFile {
  path: string;
  name: string;
  /** The file came from this path or URL before any unpacking, and its references are relative to it. */
  origin: string;
  /** The file's references may not leave this folder. */
  root: string | undefined;
  /** The file lies within this many archives and NcML documents. */
  depth: number;
  /**
   * This is true if the file was not named, but found in a folder or an archive, where files of
   * other kinds are passed over.
   */
  incidental: boolean;
}
