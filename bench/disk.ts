// This measures how much of a server's disk a restoration takes, at its peak and once it has ended.
import { readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { startSeamend, type Program } from '../apps/server/src/testing/processes.ts';
import { withOpenContext } from '../packages/core/src/formats/open-context.ts';
import { roundFigure } from './measure.ts';
import { defaultToSample, loadSeries, perturbFrame, saveSeries } from './series.ts';
import { keepRunning, submitJob, waitForJob } from './server-jobs.ts';

const SAMPLING_MS = 20;
const PARTS = ['blocks', 'scratch', 'frames'] as const;

type Usage = Record<(typeof PARTS)[number] | 'total', number>;

/** Adds up the lengths of the files in a job's folder. It gives nothing if they moved meanwhile. */
function measureUsage(folder: string): Usage | undefined {
  const usage = { blocks: 0, scratch: 0, frames: 0, total: 0 };
  try {
    for (const path of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
      const stats = statSync(join(folder, path));
      if (!stats.isFile()) continue;
      usage.total += stats.size;
      const part = PARTS.find((name) => path.split(/[\\/]/).includes(name));
      if (part) usage[part] += stats.size;
    }
  } catch {
    return undefined;
  }
  return usage;
}

async function measureJob(server: Program, dataDir: string, path: string): Promise<object> {
  const { id, url } = await submitJob(server, path);
  const folder = join(dataDir, 'jobs', id);
  let peak: Usage = { blocks: 0, scratch: 0, frames: 0, total: 0 };
  const status = await waitForJob(url, SAMPLING_MS, () => {
    const usage = measureUsage(folder);
    if (usage && usage.total > peak.total) peak = usage;
    return readdirSync(folder).includes('blocks');
  });
  const result = statSync(join(folder, 'output', 'result.nc')).size;
  return {
    frames: status.frames,
    'result, MB': roundFigure(result / 1e6),
    upload: roundFigure(statSync(path).size / result),
    peak: roundFigure(peak.total / result),
    ...Object.fromEntries(PARTS.map((part) => [`peak: ${part}`, roundFigure(peak[part] / result)])),
    kept: roundFigure((measureUsage(folder)?.total ?? NaN) / result),
  };
}

/** `--copies N` repeats each series N times, with each copy altered a little. */
export async function run(args: string[]): Promise<void> {
  const options = { copies: { type: 'string' } } as const;
  const { positionals, values } = parseArgs({ args, options, allowPositionals: true });
  await withOpenContext({}, async (context) => {
    const dataDir = await context.scratchPath();
    const starting = startSeamend(['serve', '--port', '0', '--data-dir', dataDir]);
    const server = await keepRunning(context, starting);
    const rows = [];
    for (const input of defaultToSample(positionals)) {
      const path = values.copies ? await context.scratchPath() : input;
      if (values.copies)
        await saveSeries(await loadSeries(input), path, Number(values.copies), perturbFrame);
      rows.push({ input: basename(input), ...(await measureJob(server, dataDir, path)) });
    }
    console.log('Sizes are multiples of the result’s. The peak and what is kept omit the upload.');
    console.table(rows);
  });
}
