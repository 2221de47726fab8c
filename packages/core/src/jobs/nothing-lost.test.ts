import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { extractField } from '../field/current-field.ts';
import { openSeries } from '../field/series.ts';
import { formatCommand } from '../field/cf-output/history.ts';
import { withOpenContext } from '../formats/open-context.ts';
import { openSource } from '../formats/source/open-source.ts';
import { openDataFiles } from '../formats/source/data-files.ts';
import { writeAtomically } from '../formats/atomic-write.ts';
import { restore, trace, validate, type JobControl } from '../index.ts';
import { cacheOnDisk } from '../restore/disk-cache.ts';
import { serve } from '../testing/dap-quirks.ts';
import { classicBytes, memoryDataset, writeClassic } from '../testing/dataset-spec.ts';
import { scratchFolder } from '../testing/environment.ts';
import { writeTestFolder, readField, catchRefusal } from '../testing/reading.ts';
import { disc, makeSquareGrid, readAll, seriesSpec, steps } from '../testing/restorations.ts';
import { runRestore } from './restore/run.ts';

const folder = scratchFolder();
const series = (frames: number, east = 0.1, first = 0) =>
  seriesSpec(
    makeSquareGrid(20, 20),
    steps(frames, first, 1),
    (x) => [east, x / 200],
    disc(9, 9, 2),
  );
const QUICK = { land: 'off', method: 'transport' } as const;
const DRIFT = { points: '-149.95,-0.15', hours: 2 } as const;

describe('an input that is rewritten while it is read', () => {
  // 1,300 frames of 400 cells are read in two blocks, and the rewriting comes between them.
  const [before, after] = [0.1, 0.2].map((east) => classicBytes(series(1300, east), 5));
  const REWRITES: Record<string, (path: string) => void> = {
    'in place': (path) => fs.writeFileSync(path, after),
    'by a rename': (path) => {
      fs.writeFileSync(`${path}.new`, after);
      fs.renameSync(`${path}.new`, path);
    },
    'with its old date': (path) => {
      fs.writeFileSync(path, after);
      fs.utimesSync(path, 1e9, 1e9);
    },
    'half way': (path) => fs.truncateSync(path, before.length / 2),
  };

  function changing(change: (path: string) => void, stage = 'reading') {
    const own = writeTestFolder(folder, { 'in.nc': before });
    const input = join(own, 'in.nc');
    fs.utimesSync(input, 1e9, 1e9);
    let isChanged = false;
    const control: JobControl = {
      threads: 1,
      onProgress(progress) {
        if (isChanged || progress.stage !== stage) return;
        isChanged = true;
        change(input);
      },
    };
    return { own, input, output: join(own, 'out.nc'), control };
  }

  it.each(Object.keys(REWRITES))('is refused by a restoration: %s', async (way) => {
    const { own, input, output, control } = changing(REWRITES[way]);
    expect(await catchRefusal(restore(input, output, QUICK, control))).toMatch(
      /^input-changed: in\.nc changed while it was being read/,
    );
    expect(fs.readdirSync(own)).toEqual(['in.nc']);
  });

  it('is refused by a trace', async () => {
    const { input, output, control } = changing(REWRITES['in place'], 'tracing');
    expect(await catchRefusal(trace(input, output, DRIFT, control))).toMatch(/^input-changed/);
    expect(fs.existsSync(output)).toBe(false);
  });

  it('is refused when it is a table', async () => {
    const own = writeTestFolder(folder, { 'track.csv': 'time,lon,lat\n' });
    const reading = withOpenContext({}, async (context) => {
      await openDataFiles([own], context);
      fs.appendFileSync(join(own, 'track.csv'), '2020-01-01,1,2\n');
    });
    expect(await catchRefusal(reading)).toMatch(/^input-changed: track\.csv/);
  });

  it('is refused when a server rolls its window under plain arrays', async () => {
    const spec = series(3);
    // With no coordinate variable for its first dimension, the array is not served as a grid.
    const { time, ...others } = spec.variables;
    spec.variables = { ...others, datetime: time };
    const roll = () => Boolean(void (time.values as Float64Array).set([1, 2, 3]));
    const { address } = await serve(
      { intercept: ({ url }) => url!.includes('?v') && roll() },
      spec,
    );
    expect(await catchRefusal(readField(address))).toMatch(/^input-changed: .*a\.nc/);
    expect((await readField(address)).times).toHaveLength(3);
  });

  it('does no harm once it has been read, nor when it only gains a link', async () => {
    const late = changing(REWRITES['in place'], 'filling');
    await restore(late.input, late.output, { ...QUICK, maxTime: '2020-01-01T02:00' }, late.control);
    expect((await readAll(late.output)).values.east_vel[0]).toBe(0.1);
    const linked = changing((path) => fs.linkSync(path, `${path}.copy`));
    const options = { land: 'off', maxTime: '2020-01-01T05:00' } as const;
    expect((await validate(linked.input, options, linked.control)).frames).toBe(6);
  });
});

describe('the temporary folder', () => {
  it.runIf(fs.existsSync('/dev/full'))('is named when it is full', async () => {
    const writing = writeAtomically(join(folder, 'full.nc'), () =>
      withOpenContext({}, async (context) => {
        const datasets = [memoryDataset(series(2))];
        const whole = await openSeries(datasets, { qualityFlags: false }, context);
        const full = { ...context, scratchPath: async () => '/dev/full' };
        await (
          await cacheOnDisk(extractField(whole, {}, context), full)
        ).read({ start: 0, count: 2 });
      }),
    );
    expect(await catchRefusal(writing)).toMatch(
      /^write-failure: The temporary folder is full.*TMPDIR/,
    );
  });

  it('is named when it is missing', async () => {
    const input = writeClassic(join(folder, 'small.nc'), series(1));
    const control = { threads: 1, scratchParent: join(folder, 'absent') };
    expect(await catchRefusal(runRestore(input, join(folder, 'x.nc'), QUICK, control))).toMatch(
      /The temporary folder does not exist/,
    );
  });
});

describe('the command in a history', () => {
  /** Gives the words that a real shell makes of a line, from the name of the job on. */
  const splitWithShell = (line: string) =>
    execFileSync('sh', ['-c', `printf '%s\\n' ${line.replace(/^.*?seamend \S+ /, '')}`], {
      cwd: folder,
      encoding: 'utf8',
    })
      .trimEnd()
      .split('\n');

  it('gives a shell the names of the inputs as they are', async () => {
    const names = ["Bob's bay; $(echo a).nc", '-b (1).nc'];
    const own = writeTestFolder(folder, { [names[0]]: series(2), [names[1]]: series(2, 0.1, 2) });
    const inputs = names.map((name) => join(own, name));
    const [filled, paths] = ['filled.nc', 'paths.nc'].map((name) => join(own, name));
    await restore(inputs, filled, QUICK, { threads: 1 });
    await trace(inputs, paths, DRIFT, { threads: 1 });
    for (const [job, output] of Object.entries({ restore: filled, trace: paths })) {
      const history = await withOpenContext({}, async (context) => {
        const [{ attributes }] = await openSource([output], context);
        return attributes.get('history') as string;
      });
      const words = splitWithShell(history.split('\n')[0]).slice(0, 4);
      expect(words).toEqual([job, '-i', names[0], `./${names[1]}`]);
    }
  });

  it('names a long series by a pattern', () => {
    const names = Array.from({ length: 24 }, (_, hour) => `bay ${100 + hour}00.nc`);
    expect(splitWithShell(formatCommand('restore', names, []))).toEqual([
      'restore',
      '-i',
      'bay 1*00.nc',
    ]);
  });
});
