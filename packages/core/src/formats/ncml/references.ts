import { stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { DeadlineExceeded, withDeadline } from '../deadline.ts';
import { findLimit } from '../limits.ts';
import { registerSourceFile, listFolder } from '../source/local-files.ts';
import { isUrl, parseLocalPath, type SourceFile } from '../source/location.ts';
import type { Element } from '../xml.ts';
import { parseDateInName } from './date-mark.ts';
import type { NcmlDocument } from './document.ts';

const AGE_SECONDS = { s: 1, min: 60, h: 3600, d: 86_400, w: 604_800 };

/** Finds the file or the URL that a `location` names. A document from the web names only URLs. */
export async function resolveLocation(
  location: string,
  document: NcmlDocument,
): Promise<SourceFile | string> {
  const { file, context } = document;
  const path = parseLocalPath(location);
  if (path === undefined) return location;
  if (isUrl(file.origin)) {
    if (path === location) return URL.parse(location, file.origin)?.href ?? location;
    throw document.fault('which came from the web, no local file may be named', 'input-forbidden');
  }
  const folder = dirname(file.origin);
  return registerSourceFile(resolve(folder, path), file, context).catch(async (error: unknown) => {
    // Files that are moved or uploaded together lose the folders that the document remembers.
    const name = path.replace(/.*[\\/]/, '');
    const beside = await registerSourceFile(join(folder, name), file, context).catch(
      () => undefined,
    );
    if (!beside || beside.origin === file.origin) throw error;
    context.warn(
      'assumed-layout',
      `Some files are not where ${file.name} says; those of the same names beside it are used.`,
    );
    return beside;
  });
}

/** Lists the files that a `<scan>` finds, by their dates if it gives any, or else by their paths. */
export async function scanFolder(
  scan: Element,
  document: NcmlDocument,
): Promise<{ file: SourceFile; date: string | undefined }[]> {
  const { file: own, context } = document;
  const { suffix, regExp, subdirs, olderThan, dateFormatMark, numericTimeSettings } =
    scan.attributes;
  if (numericTimeSettings !== undefined) throw document.unsupported('numericTimeSettings');
  const location = document.required(scan, 'location');
  const path = parseLocalPath(location);
  if (path === undefined || isUrl(own.origin)) {
    throw document.unsupported('a <scan> of a folder on a server');
  }
  const folder = resolve(dirname(own.origin), path);
  const recursive = subdirs?.toLowerCase() !== 'false';
  const listed = (await listFolder(folder, own.root, recursive, context)).filter(
    (each) => each !== own.origin,
  );
  const paths = regExp
    ? filterByRegExp(listed, regExp, document)
    : listed.filter((each) => each.endsWith(suffix ?? ''));

  const latest = olderThan ? Date.now() - parseAgeMs(olderThan, document) : undefined;
  const found = [];
  for (const each of paths) {
    const file = {
      ...(await registerSourceFile(each, own, context)),
      incidental: !regExp && !suffix,
    };
    if (latest !== undefined && (await stat(file.path)).mtimeMs > latest) {
      context.files.skipInput(file.path);
      context.warn(
        'files-left-out',
        `Files that changed in the last ${olderThan ?? ''} are left out of ${own.name}.`,
      );
    } else
      found.push({ file, date: dateFormatMark && parseDateInName(each, dateFormatMark, document) });
  }
  if (found.length === 0) {
    const aged = paths.length > 0 ? ' that is old enough' : '';
    throw document.fault(`the <scan> of "${location}" finds no file${aged}`, 'input-not-found');
  }
  return found.sort((a, b) => (a.date && b.date ? Date.parse(a.date) - Date.parse(b.date) : 0));
}

/** The pattern must match the whole name or the whole path. */
function filterByRegExp(paths: string[], regExp: string, document: NcmlDocument): string[] {
  try {
    const pattern = new RegExp(`^(?:${regExp})$`);
    // A pattern can be written to backtrack for years.
    return withDeadline(findLimit(document.context, 'parseMs'), () =>
      paths.filter((path) => pattern.test(basename(path)) || pattern.test(path)),
    );
  } catch (error) {
    const cause = error instanceof DeadlineExceeded ? 'takes too long to match' : 'is not valid';
    throw document.fault(`the regExp "${regExp}" ${cause}`);
  }
}

function parseAgeMs(olderThan: string, document: NcmlDocument): number {
  const match = /^\s*(\d+(?:\.\d+)?)\s*(s|min|h|d|w)[a-z]*\s*$/.exec(olderThan);
  if (!match) throw document.unsupported(`olderThan="${olderThan}"`);
  return 1000 * Number(match[1]) * AGE_SECONDS[match[2] as keyof typeof AGE_SECONDS];
}
