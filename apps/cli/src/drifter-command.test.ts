import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { distPath } from '@seamend/core/package-files';
import { scratchFolder } from '@seamend/core/testing/environment';
import { expect, it } from 'vitest';

const folder = scratchFolder();
const rows = [1, 1.01].flatMap((pace, k) =>
  Array.from({ length: 24 }, (_, hour) =>
    [
      `B${k}`,
      `03/04/2024 ${hour}:00`,
      -140 + 0.01 * pace * hour,
      k === 0 && hour === 9 ? 31 : 30,
    ].join(),
  ),
);
writeFileSync(join(folder, 'buoys.csv'), ['id,time (UTC),lon,lat', ...rows, ''].join('\n'));
const drifter = (line: string) =>
  spawnSync(
    process.execPath,
    [distPath('cli.js'), 'drifter', '-i', 'buoys.csv', ...line.split(' ')],
    {
      cwd: folder,
      encoding: 'utf8',
    },
  );

it('asks what the file leaves open', () => {
  expect(drifter('-o asked')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(
      /^ERROR: The order of day and month .* --date-order from dmy, mdy\.\n$/,
    ),
  });
});

it('only suggests until it is told to clean', () => {
  expect(drifter('-o raw --date-order dmy --drifter B0').stdout.split('\n')).toEqual([
    'Drifter B0: 24 fixes; suggested: position spikes (1).',
    '  buoys_B0_000.mat: 24 fixes from 2024-04-03T00:00:00Z to 2024-04-03T23:00:00Z',
    'Wrote 1 section and buoys_B0.log to raw.',
    'The tracks are not cleaned: --auto accepts the suggestions.',
    '',
  ]);
});

it('cleans and compares, and repeats its log', () => {
  const { stdout } = drifter('-o first --date-order mdy --auto --format csv --observed B0');
  expect(stdout).toMatch(
    /accepted: position spikes \(1\)[^]*Liu–Weisberg skill 0\.990, over 100% of the track’s 23 hours/,
  );
  expect(drifter('-o again --log first/buoys.log --format csv').stderr).toBe('');
  const files = readdirSync(join(folder, 'again'));
  expect(files).toEqual(['buoys.log', 'buoys_B0_000.csv', 'buoys_B1_000.csv']);
  const readTexts = (name: string) =>
    files.map((file) => readFileSync(join(folder, name, file), 'utf8'));
  expect(readTexts('again')).toEqual(readTexts('first'));
});
