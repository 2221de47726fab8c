import { unescape } from 'node:querystring';
import { SeamendError } from '../../contracts/errors.ts';
import { isCatalogUrl, readCatalog } from '../dap/catalog.ts';
import { openDap } from '../dap/open-dap.ts';
import type { Dataset } from '../dataset.ts';
import { HttpClient } from '../http/http-client.ts';
import { RemoteFailure } from '../http/remote-failure.ts';
import { redactUrl, parseWebUrl } from '../http/web-url.ts';
import type { SourceFile } from './location.ts';
import type { ScratchSpace } from './scratch-space.ts';

/** A browser shows these suffixes after a dataset's own address. ERDDAP has one for each file type. */
const RESPONSE_SUFFIX =
  /(\.(dmr|html?|dds|das|dods|info|asc(ii)?|ddx|dap(\.nc4?)?|dmr\.xml))+$|(?<=\/(grid|table)dap\/[^/.]+)\.\w+$|(?<=\.nc4?)\.nc4?$/;
const ONLY_DAP = /\/(dodsC|griddap|tabledap)\//;
const ONLY_DOWNLOAD = /\/(fileServer|ncss|erddap\/files)\//;

export type OpenUrl = (address: string, depth: number) => Promise<Dataset | SourceFile>;

/** Opens the URLs of one input, over shared connections. */
export function createUrlOpener(scratch: ScratchSpace): OpenUrl {
  const { context } = scratch;
  const http = new HttpClient(context);
  context.defer(() => http.close());

  /** Opens an OPeNDAP dataset where the address leads to one, and otherwise downloads the file. */
  async function open(address: string, depth: number): Promise<Dataset | SourceFile> {
    const url = parseWebUrl(isCatalogUrl(address) ? await findSoleDataset(address) : address);
    if (ONLY_DOWNLOAD.test(url.pathname)) return download(url, depth);
    const base = new URL(url);
    base.search = '';
    base.pathname = url.pathname.replace(RESPONSE_SUFFIX, '');
    try {
      const dataset = await openDap(base, http, context);
      if (url.search) {
        context.warn(
          'option-adjusted',
          `What follows the "?" in the address of ${dataset.name} is ignored; choose the area and the times with the options.`,
        );
      }
      return dataset;
    } catch (error) {
      const failure = error instanceof RemoteFailure ? error : undefined;
      // A plain server may send the file itself, whatever follows its name.
      const large = error instanceof SeamendError && error.code === 'too-large';
      if (!(failure?.reply.status ?? large) || failure?.busy || ONLY_DAP.test(url.pathname))
        throw error;
      return download(url, depth).catch((second: unknown) => {
        throw failure?.reply.serverMessage === undefined ? second : failure;
      });
    }
  }

  async function findSoleDataset(address: string): Promise<string> {
    const { entries } = await readCatalog(address, context);
    if (entries.length === 1 && entries[0].kind === 'dataset') return entries[0].url;
    const example = entries.find(({ kind }) => kind === 'dataset') ?? entries.at(0);
    const advice = example ? `choose one of its entries, such as ${example.url}` : 'it is empty';
    throw new SeamendError(
      'unsupported-input',
      `${redactUrl(parseWebUrl(address))} is a THREDDS catalogue, not a dataset; ${advice}.`,
    );
  }

  async function download(url: URL, depth: number): Promise<SourceFile> {
    const path = await context.scratchPath();
    const name = unescape(url.pathname.replace(/.*\//, '')) || url.host;
    const origin = await http.get(url, async (reply) => {
      await scratch.write(path, reply.body, name);
      return reply.url.href;
    });
    return { path, name, origin, root: path, depth, incidental: false };
  }

  return open;
}
