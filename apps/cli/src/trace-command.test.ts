import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { distPath } from '@seamend/core/package-files';
import { scratchFolder } from '@seamend/core/testing/environment';
import { readAll } from '@seamend/core/testing/restorations';
import { DEGREE, driftSpec, saveFlow } from '@seamend/core/testing/traces';
import { expect, it } from 'vitest';

const folder = scratchFolder();
const input = saveFlow(folder, driftSpec());
const trace = (line: string) =>
  spawnSync(process.execPath, [distPath('cli.js'), 'trace', '-i', input, ...line.split(' ')], {
    cwd: folder,
    encoding: 'utf8',
  });

it('goes backward from seeds that a spreadsheet saved', async () => {
  writeFileSync(join(folder, 'seeds.csv'), '\uFEFFlat;lon\r\n0;-150,0\r\n', 'utf16le');
  const { stdout, stderr } = trace('-o back.nc --seeds seeds.csv --hours -2');
  expect([stdout, stderr]).toEqual([
    'Wrote back.nc: 1 particle from 2020-01-02T00:00:00Z to 2020-01-01T22:00:00Z; 1 still adrift.\n',
    '',
  ]);
  expect((await readAll(join(folder, 'back.nc'))).values.lon[2]).toBeCloseTo(
    -150 - 3600 / DEGREE,
    9,
  );
  expect(trace('-o seeds.csv --seeds seeds.csv').stderr).toMatch(/^ERROR: .*overwrite the input/);
});

it('writes the regions of arrival beside its output', () => {
  const { stdout } = trace('-o cloud.csv --points -150,0 --hours 2 --copies 50 --diffusivity 1');
  expect(stdout).toMatch(/The 90% region of arrival from point 0 covers [\d.]+ km²/);
  const { features } = JSON.parse(readFileSync(join(folder, 'cloud_regions.geojson'), 'utf8'));
  expect(features).toMatchObject(
    [0.5, 0.9].map((probability) => ({ properties: { probability } })),
  );
});
