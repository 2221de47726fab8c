// What one frame costs a service: in the job's own process, which is one, and on the workers, which may be many.
import { openAsBlob } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import {
  freePort,
  startRedis,
  startSeamend,
  readServerUrl,
  type Program,
} from '../apps/server/src/testing/processes.ts';
import { isActive, type JobStatus } from '../packages/core/src/jobs/status.ts';
import { METHODS } from '../packages/core/src/contracts/options.ts';
import { withOpenContext } from '../packages/core/src/formats/open-context.ts';
import { cellCount } from '../packages/core/src/geo/grid.ts';
import { roundFigure } from './programs.ts';
import { loadSeries, defaultToSample, saveSeries, perturbFrame } from './series.ts';

/** The series is repeated to about this many cells and to three times that, so that fixed costs cancel. */
const CELLS = 24e6;
const MAX_FRAMES = 600;

type Cost = Record<'jobSeconds' | 'workerSeconds' | 'jobMb' | 'workerMb' | 'resultBytes', number>;

async function measureJob(
  path: string,
  method: string,
  server: Program,
  worker: Program,
): Promise<Cost> {
  const route = `${readServerUrl(server)}/api/jobs`;
  const body = new FormData();
  body.append('file', await openAsBlob(path), 'series.nc');
  body.append('options', JSON.stringify({ method }));
  const { id } = (await (await fetch(route, { method: 'POST', body })).json()) as { id: string };
  let status: JobStatus;
  do {
    await sleep(1000);
    status = (await (await fetch(`${route}/${id}`)).json()) as JobStatus;
  } while (isActive(status));
  if (status.error) throw new Error(status.error.message);
  const { headers } = await fetch(`${route}/${id}/result`, { method: 'HEAD' });
  await fetch(`${route}/${id}`, { method: 'DELETE' });
  const logged = ({ log }: Program, field: string): number[] =>
    log.flatMap((line) =>
      line.job === id.slice(0, 8) && field in line ? Number(line[field]) : [],
    );
  return {
    jobSeconds: logged(server, 'cpuSeconds')[0],
    workerSeconds: logged(worker, 'ms').reduce((sum, ms) => sum + ms / 1000, 0),
    jobMb: logged(server, 'peakMb')[0],
    workerMb: Math.max(...logged(worker, 'peakMb')),
    resultBytes: Number(headers.get('content-length')),
  };
}

export async function run(args: string[]): Promise<void> {
  const { positionals } = parseArgs({ args, allowPositionals: true });
  await withOpenContext({}, async (context) => {
    const [folder, port] = [await context.scratchPath(), await freePort()];
    await mkdir(folder);
    const running = async (starting: Promise<Program>): Promise<Program> => {
      const program = await starting;
      context.defer(async () => {
        await program.kill();
      });
      return program;
    };
    await running(startRedis(port));
    const shared = [
      '--data-dir',
      folder,
      '--redis',
      `redis://127.0.0.1:${port}`,
      '--log-level',
      'debug',
    ];
    const server = await running(
      startSeamend(['serve', '--port', '0', '--threads', '0', ...shared]),
    );
    const worker = await running(startSeamend(['worker', '--threads', '1', ...shared]));

    const rows = [];
    for (const input of defaultToSample(positionals)) {
      const series = await loadSeries(input);
      const { length } = series.frames;
      const copies = Math.ceil(Math.min(MAX_FRAMES, CELLS / cellCount(series.grid)) / length);
      const short = await saveSeries(series, join(folder, 'short.nc'), copies, perturbFrame);
      const long = await saveSeries(series, join(folder, 'long.nc'), 3 * copies, perturbFrame);
      for (const method of METHODS) {
        const less = await measureJob(short, method, server, worker);
        const more = await measureJob(long, method, server, worker);
        const each = (field: keyof Cost): number =>
          (more[field] - less[field]) / (2 * copies * length);
        rows.push({
          input: basename(input),
          method,
          frames: 3 * copies * length,
          'job, s a frame': roundFigure(each('jobSeconds')),
          'workers, s a frame': roundFigure(each('workerSeconds')),
          'result, kB a frame': roundFigure(each('resultBytes') / 1000),
          'job, MB': more.jobMb,
          'worker, MB': more.workerMb,
        });
      }
    }
    console.table(rows);
  });
}
