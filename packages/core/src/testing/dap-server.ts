import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { gzipSync } from 'node:zlib';
import { countSliceValues, type Dataset, type OpenContext } from '../formats/dataset.ts';
import { JobFiles } from '../formats/job-files.ts';
import { openSource } from '../formats/source/open-source.ts';
import { formatDas, formatDds, encodeDods, parseConstraint } from './dap-replies.ts';
import { classicBytes, memoryDataset, type DatasetSpec } from './dataset-spec.ts';

/** The server takes the path of a NetCDF file, or a dataset in memory. */
type Served = string | DatasetSpec | Dataset;

/** Real servers differ and misbehave in these ways. */
export interface DapQuirks {
  /** Datasets are served under this path, which is `/thredds/dodsC/` by default. */
  prefix?: string;
  /** Tomcat refuses bare brackets; older servers refuse encoded ones. */
  refuseBrackets?: 'bare' | 'encoded';
  /** A request for more values than this is refused. */
  maxValues?: number;
  gzip?: boolean;
  /** Sees each request first, and returns true if it has answered it. */
  intercept?(request: IncomingMessage, response: ServerResponse): boolean | undefined;
  /** Changes the body of a reply to a request for data. */
  rewriteData?(body: Buffer): Buffer;
}

interface DapServer {
  /** The address has the form `http://127.0.0.1:PORT`. */
  url: string;
  /** This lists the path and query of each request so far, as they were sent. */
  requests: string[];
  close(): Promise<void>;
}

export const errorObject = (code: number, message: string) =>
  `Error {\n    code = ${code};\n    message = "${message}";\n};\n`;

/**
 * Serves datasets on loopback at `/thredds/dodsC/NAME` and `/thredds/fileServer/NAME`, and lists
 * them at `/thredds/catalog/catalog.xml`.
 */
export async function startDapServer(
  served: Record<string, Served>,
  quirks: DapQuirks = {},
): Promise<DapServer> {
  const { prefix = '/thredds/dodsC/' } = quirks;
  const releases: (() => void | Promise<void>)[] = [];
  const context: OpenContext = {
    warn: () => undefined,
    files: new JobFiles(),
    defer: (release) => void releases.push(release),
    scratchPath: () => Promise.reject(new Error('The test server unpacks nothing.')),
  };
  const datasets = new Map<string, Dataset>();
  for (const [name, source] of Object.entries(served)) {
    if (typeof source === 'string') datasets.set(name, (await openSource([source], context))[0]);
    else datasets.set(name, 'remote' in source ? source : memoryDataset(source, name));
  }

  async function answer(target: string): Promise<[number, string | Buffer]> {
    const [path, query = ''] = target.split('?').map(decodeURIComponent);
    if (path === '/thredds/catalog/catalog.xml') return [200, formatCatalog(datasets, prefix)];
    const file = served[path.replace('/thredds/fileServer/', '')];
    if (typeof file === 'string') return [200, await readFile(file)];
    if (file && !('remote' in file)) return [200, classicBytes(file, 5)];

    const [, name, suffix] = /^(.*)\.(dds|das|dods)$/.exec(path.slice(prefix.length)) ?? [];
    const dataset = path.startsWith(prefix) ? datasets.get(name) : undefined;
    if (!dataset) return [404, errorObject(404, `No dataset at ${path}`)];
    if (quirks.refuseBrackets && (quirks.refuseBrackets === 'bare' ? /\[/ : /%5B/i).test(target)) {
      return [400, '<html><body><h1>Invalid character in the request target</h1></body></html>'];
    }
    if (suffix === 'das') return [200, formatDas(dataset)];
    const projections = parseConstraint(dataset, query);
    if (suffix === 'dds') return [200, formatDds(dataset, projections)];
    const size = projections.reduce((sum, { ranges }) => sum + countSliceValues(ranges), 0);
    if (size > (quirks.maxValues ?? Infinity)) {
      return [403, errorObject(403, `Request too big=${size} values, max=${quirks.maxValues}`)];
    }
    const body = await encodeDods(dataset, projections);
    return [200, quirks.rewriteData?.(body) ?? body];
  }

  const requests: string[] = [];
  const server = createServer(async (request, response) => {
    requests.push(request.url!);
    if (quirks.intercept?.(request, response)) return;
    const [status, body] = await answer(request.url!).catch(
      (error: Error) => [400, errorObject(400, error.message)] as const,
    );
    response.writeHead(status, {
      'xdods-server': 'opendap/3.7',
      ...(quirks.gzip && { 'content-encoding': 'gzip' }),
    });
    response.end(quirks.gzip ? gzipSync(body) : body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests,
    async close() {
      server.close().closeAllConnections();
      for (const release of releases) await release();
    },
  };
}

function formatCatalog(datasets: Map<string, Dataset>, prefix: string) {
  const entries = [...datasets.keys()].map(
    (name) => `<dataset name="${name}" ID="test/${name}" urlPath="${name}"/>`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>
<catalog xmlns="http://www.unidata.ucar.edu/namespaces/thredds/InvCatalog/v1.0" name="Test data">
  <service name="all" serviceType="Compound" base="">
    <service name="file" serviceType="HTTPServer" base="/thredds/fileServer/"/>
    <service name="dap" serviceType="OPENDAP" base="${prefix}"/>
  </service>
  <dataset name="Currents">
    <metadata inherited="true"><serviceName>all</serviceName></metadata>
    ${entries.join('\n    ')}
  </dataset>
</catalog>`;
}
