import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { distPath } from '@seamend/core/package-files';
import { writeClassic } from '@seamend/core/testing/dataset-spec';
import { hasPython, python, scratchFolder } from '@seamend/core/testing/environment';
import {
  disc,
  makeSquareGrid,
  readAll,
  seriesSpec,
  steps,
} from '@seamend/core/testing/restorations';
import { describe, expect, it } from 'vitest';

const folder = scratchFolder();
const series = (frames: number) =>
  seriesSpec(
    makeSquareGrid(20, 20),
    steps(frames, 0, 1),
    (x, y, hour) => [Math.sin(x / 4 + hour), y / 20],
    disc(9, 9, 4),
  );
const input = writeClassic(join(folder, 'in.nc'), series(4));
const seamend = (line: string) =>
  spawnSync(process.execPath, [distPath('cli.js'), ...line.split(' ')], {
    cwd: folder,
    encoding: 'utf8',
  });

describe('the command', () => {
  it("takes restoreio's flags, and draws a picture", async () => {
    const run = seamend(
      'restore -i in.nc -o one.nc --method transport -d 5 -a 15 -L 0 -s -S -T -v -p -t 2020-01-01T02:00:00 --min-lon -149.96',
    );
    expect([run.status, run.stderr]).toEqual([0, '']);
    expect(run.stdout).toMatch(
      /Progress: 1\/1\nWrote one.nc: 1 frame, 311 cells measured and 49 filled/,
    );
    const { dataset, values } = await readAll(join(folder, 'one.nc'));
    expect(values.time).toEqual([2]);
    expect(JSON.parse(dataset.attributes.get('seamend_options') as string)).toMatchObject({
      diffusivity: 5,
      alpha: 15,
      land: 'off',
    });
    expect(readFileSync(join(folder, 'one.png')).toString('latin1', 1, 4)).toBe('PNG');
  });

  it('takes the flags with which restoreio’s scripts leave an option unset', async () => {
    const unset = '--min-lon nan --max-lon NaN --min-lat nan --max-lat nan --min-time  --max-time ';
    const run = seamend(`restore -i in.nc -o unset.nc ${unset} -t  -I  -J  -a -1 -L 0 -l -W`);
    expect(run.stderr).toMatch(/^Warning: --fill-coast does nothing.*\nWarning: --write-members/);
    seamend('restore -i in.nc -o plain.nc -L 0');
    const [given, plain] = await Promise.all(
      ['unset.nc', 'plain.nc'].map(async (name) => {
        const { dataset, values } = await readAll(join(folder, name));
        return [dataset.attributes.get('seamend_options'), values];
      }),
    );
    expect(given).toEqual(plain);
    expect(seamend('scan -i in.nc -O ').status).toBe(0);
    expect(seamend('restore -i in.nc -o no.nc --min-lon west').stderr).toMatch(/must be a number/);
    expect(seamend('restore -i in.nc -o no.nc -a -5').stderr).toMatch(/must be above 0/);
  });

  it('scans to JSON, and with -T reports a failure as JSON too', () => {
    expect(JSON.parse(seamend(`scan -i ${input} -V`).stdout).TimeInfo.DatetimeSize).toBe('4');
    const { status, stdout } = seamend('scan -i absent.nc -T');
    expect([status, JSON.parse(stdout).Scan]).toEqual([
      1,
      { ScanStatus: false, Message: expect.stringContaining('absent.nc') },
    ]);
  });

  it.each([
    ['-i notes.nc', /notes.nc/],
    ['-i in.nc -d much', /Diffusivity \(--diffusivity\) must be a number, not "much"/],
    ['-i in.nc -L 7', /must be one of off, accurate, fast/],
    ['-i in.nc --threads 0', /threads must be a whole number/],
    ['-i in.nc --priors absent.yaml', /absent.yaml/],
    ['-i in.nc --colour', /unknown option '--colour'/],
  ])('refuses %s in one line', (flags, message) => {
    writeFileSync(join(folder, 'notes.nc'), 'These are notes.');
    const { status, stderr } = seamend(`restore -o refused.nc ${flags}`);
    expect([status, stderr.trim().split('\n')]).toEqual([1, [expect.stringMatching(message)]]);
    expect(readdirSync(folder).filter((name) => /refused|part$/.test(name))).toEqual([]);
  });

  it.each([['SIGINT'], ['SIGTERM'], ['SIGHUP', 'SIGHUP'], ['SIGINT', 'SIGTERM']] as const)(
    'leaves no file behind after %s %s',
    async (...signals) => {
      const own = mkdtempSync(join(folder, 'interrupted-'));
      const long = writeClassic(join(folder, 'long.nc'), series(1500));
      const words = ['restore', '-v', '-i', long, '-o', join(own, 'out.nc')];
      const env = { ...process.env, TMPDIR: own };
      const child = spawn(process.execPath, [distPath('cli.js'), ...words], { env });
      await once(child.stdout, 'data');
      expect(readdirSync(own)).toHaveLength(2);
      for (const signal of signals) child.kill(signal);
      expect([(await once(child, 'exit'))[0], readdirSync(own)]).toEqual([130, []]);
    },
  );

  it.skipIf(process.platform === 'win32' || !hasPython('pty'))(
    'exits with 130 when its terminal closes',
    () => {
      const own = mkdtempSync(join(folder, 'hung-up-'));
      const long = writeClassic(join(folder, 'long.nc'), series(1500));
      const script = `
import os, pty, sys
pid, terminal = pty.fork()
if pid == 0: os.execv(sys.argv[1], sys.argv[1:])
os.read(terminal, 1)
os.close(terminal)
print(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))`;
      const words = [distPath('cli.js'), 'restore', '-i', long, '-o', join(own, 'out.nc')];
      expect([python(script, process.execPath, ...words), readdirSync(own)]).toEqual([130, []]);
    },
  );
});
