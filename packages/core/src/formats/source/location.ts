/** Whether an input names a scheme, such as `https://`, and so is not a path. */
export const isUrl = (input: string): boolean => /^\s*[a-z][a-z\d+.-]+:\/\//i.test(input);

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
