import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { simulateCruise } from '@seamend/core/adcp/testing/cruise';
import { pd0 } from '@seamend/core/adcp/testing/pd0';
import { saveFile } from '@seamend/core/adcp/testing/reading';
import { distPath } from '@seamend/core/package-files';
import { scratchFolder } from '@seamend/core/testing/environment';
import { expect, it } from 'vitest';

const folder = scratchFolder();
const specs = simulateCruise({ count: 2 }).map((each) => ({
  ...each,
  bottom: undefined,
  percentGood: [10],
}));
const input = saveFile(folder, 'survey.LTA', pd0(specs));
const adcp = (line: string) =>
  spawnSync(process.execPath, [distPath('cli.js'), 'adcp', '-i', input, ...line.split(' ')], {
    cwd: folder,
    encoding: 'utf8',
  });
const firstEast = () => readFileSync(join(folder, 'out.csv'), 'utf8').split('\n')[1].split(',')[5];

it('screens unless told not to, and says what it dropped', () => {
  expect(adcp('-o out.csv').stdout).toMatch(
    /2 ensembles .* 18 bins\.\nScreening dropped .* 2 by percent good/,
  );
  expect(firstEast()).toBe('');
  expect(adcp('-o out.csv --reference gps --no-screen').stdout).toMatch(/ 20 bins\.\n$/);
  expect(Number(firstEast())).toBeCloseTo(0.42, 2);
});

it('refuses a reference that the survey lacks', () => {
  expect(adcp('-o out.csv --reference bottom')).toMatchObject({
    status: 1,
    stderr: 'ERROR: The survey has no bottom track; use --reference gps.\n',
  });
});
