import { SeamendError } from '../../contracts/errors.ts';
import { excerpt } from '../text.ts';

/** Parses an http or https address. `dods://` is how NcML marks OPeNDAP over http. */
export function parseWebUrl(text: string, base?: URL): URL {
  const url = URL.parse(text.trim().replace(/^(dods|dap2):/i, 'http:'), base?.href);
  if (!url) {
    const quoted = excerpt(text.replace(/\/\/.*@/s, '//'), 120);
    throw new SeamendError('input-not-found', `"${quoted}" is not a valid URL.`);
  }
  if (url.protocol !== 'http:' && url.protocol !== 'https:') {
    throw new SeamendError(
      'unsupported-input',
      `An address that begins with ${url.protocol} cannot be read, only http: and https:; download the file first.`,
    );
  }
  url.hash = '';
  return url;
}

/** Returns an address without its password and its query, which may hold a token. */
export const redactUrl = ({ origin, pathname }: URL): string => origin + pathname;
