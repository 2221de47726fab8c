// This measures what one frame costs a service, in the job's single process and on the workers.
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import {
  freePort,
  startRedis,
  startSeamend,
  type Program,
} from '../apps/server/src/testing/processes.ts';
import { cellCount } from '../packages/core/src/geo/grid.ts';
import { sum } from '../packages/core/src/numerics/statistics.ts';
import { METHOD_NAMES } from '../packages/core/src/restore/methods/index.ts';
import { roundFigure, withScratchFolder } from './measure.ts';
import { defaultToSample, loadSeries, perturbFrame, saveSeries } from './series.ts';
import { keepRunning, submitJob, waitForJob } from './server-jobs.ts';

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
  const { id, url } = await submitJob(server, path, { method });
  await waitForJob(url, 1000);
  const { headers } = await fetch(`${url}/result`, { method: 'HEAD' });
  await fetch(url, { method: 'DELETE' });
  const readLog = ({ log }: Program, field: string): number[] =>
    log.flatMap((line) =>
      line.job === id.slice(0, 8) && field in line ? Number(line[field]) : [],
    );
  return {
    jobSeconds: readLog(server, 'cpuSeconds')[0],
    workerSeconds: sum(readLog(worker, 'ms')) / 1000,
    jobMb: readLog(server, 'peakMb')[0],
    workerMb: Math.max(...readLog(worker, 'peakMb')),
    resultBytes: Number(headers.get('content-length')),
  };
}

export async function run(args: string[]): Promise<void> {
  const { positionals } = parseArgs({ args, allowPositionals: true });
  await withScratchFolder(async (folder, context) => {
    const port = await freePort();
    await keepRunning(context, startRedis(port));
    const redis = `redis://127.0.0.1:${port}`;
    const shared = ['--data-dir', folder, '--redis', redis, '--log-level', 'debug'];
    const start = (...words: string[]): Promise<Program> =>
      keepRunning(context, startSeamend([...words, ...shared]));
    const server = await start('serve', '--port', '0', '--threads', '0');
    const worker = await start('worker', '--threads', '1');

    const rows = [];
    for (const input of defaultToSample(positionals)) {
      const series = await loadSeries(input);
      const { length } = series.frames;
      const copies = Math.ceil(Math.min(MAX_FRAMES, CELLS / cellCount(series.grid)) / length);
      const short = await saveSeries(series, join(folder, 'short.nc'), copies, perturbFrame);
      const long = await saveSeries(series, join(folder, 'long.nc'), 3 * copies, perturbFrame);
      for (const method of METHOD_NAMES) {
        const less = await measureJob(short, method, server, worker);
        const more = await measureJob(long, method, server, worker);
        const perFrame = (field: keyof Cost): number =>
          (more[field] - less[field]) / (2 * copies * length);
        rows.push({
          input: basename(input),
          method,
          frames: 3 * copies * length,
          'job, s a frame': roundFigure(perFrame('jobSeconds')),
          'workers, s a frame': roundFigure(perFrame('workerSeconds')),
          'result, kB a frame': roundFigure(perFrame('resultBytes') / 1000),
          'job, MB': more.jobMb,
          'worker, MB': more.workerMb,
        });
      }
    }
    console.table(rows);
  });
}
