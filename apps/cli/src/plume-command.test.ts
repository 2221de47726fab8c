import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  makeDrifterTable,
  predictLongitude,
  QUICK_PLUME,
  steadySurvey,
  WEST_WIND,
} from '@seamend/core/adcp/testing/steady-survey';
import {
  parseOptions,
  parsePlumeConfig,
  PLUME_EXAMPLES,
  formatPlumeConfig,
  plumeOptions,
} from '@seamend/core/contracts';
import { distPath } from '@seamend/core/package-files';
import { scratchFolder } from '@seamend/core/testing/environment';
import { expect, it } from 'vitest';

const folder = scratchFolder();
const cruise = join(folder, 'cruise (2024)');
mkdirSync(cruise);
const files = {
  'survey.LTA': steadySurvey(),
  'wind.csv': WEST_WIND,
  'north.csv': makeDrifterTable(40.01),
  'south (1).csv': makeDrifterTable(39.99),
  'plume.yaml': `${formatPlumeConfig({ input: ['survey.LTA'], options: QUICK_PLUME })}points: [-30, 40]
wind: wind.csv
windage: 5%
drifters: [north.csv, south (1).csv]
`,
  'pattern.yaml': 'input: "*.LTA"\nsurveyOnly: true',
  'slip.yaml': 'input: survey.LTA\ndepth: 50 ft',
  'lost.yaml': 'input: survey.LTA\ndrifters: [north.csv, gone.csv]',
};
for (const [name, content] of Object.entries(files)) writeFileSync(join(cruise, name), content);

const plume = (...words: string[]) =>
  spawnSync(process.execPath, [distPath('cli.js'), 'plume', '--threads', '1', ...words], {
    cwd: folder,
    encoding: 'utf8',
    env: { ...process.env, XDG_CACHE_HOME: join(folder, 'cache') },
  });
const configured = (name: string, ...words: string[]) =>
  plume('--config', join(cruise, name), ...words);
const readJson = (...path: string[]) => JSON.parse(readFileSync(join(folder, ...path), 'utf8'));

it('finds a configuration’s files beside it, lets flags overrule it, and writes every output', () => {
  const { stdout, status } = configured('plume.yaml', '--hours', '1', '-o', 'out');
  expect(status).toBe(0);
  expect(stdout).toMatch(/At 2024-06-02 02:00 UTC, point 1 is most likely .* 3\.6 km east/);
  expect(readJson('out', 'summary.json').answers[0].lon).toBeCloseTo(predictLongitude(2), 2);
  expect(readFileSync(join(folder, 'out', 'track.svg'), 'utf8')).toMatch(/>north<.*>south \(1\)</s);
  const figures = ['field', 'paths', 'profiles', 'track'].flatMap((name) => [
    `${name}.png`,
    `${name}.svg`,
  ]);
  expect(readdirSync(join(folder, 'out')).sort()).toEqual(
    [...figures, 'field.nc', 'plume.geojson', 'plume.nc', 'summary.json'].sort(),
  );
  expect(readdirSync(join(folder, 'cache', 'seamend', 'adcp'))).toHaveLength(1);
});

it('matches a pattern in the configuration’s folder, whatever that is called', () => {
  expect(configured('pattern.yaml', '-o', 'look').stdout).toContain('72 currents');
});

it.each([
  ['slip.yaml', 'slip.yaml, line 2: "depth" must be a number in m, not "50 ft".'],
  ['lost.yaml', 'gone.csv'],
  ['absent.yaml', 'absent.yaml cannot be read'],
])('refuses %s, and writes nothing', (name, message) => {
  expect(configured(name, '-o', 'refused')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  });
  expect(existsSync(join(folder, 'refused', 'summary.json'))).toBe(false);
});

it('has four valid examples, and runs one by its name', () => {
  const examples = distPath('..', 'examples', 'plume');
  expect(readdirSync(examples).sort()).toEqual(PLUME_EXAMPLES.map((name) => `${name}.yaml`).sort());
  for (const name of PLUME_EXAMPLES) {
    const { options } = parsePlumeConfig(readFileSync(join(examples, `${name}.yaml`), 'utf8'));
    const { synthetic, depth, assimilate } = parseOptions(plumeOptions, options);
    expect([synthetic, depth > 0, assimilate]).toEqual([
      true,
      name.startsWith('sub'),
      name.endsWith('assimilated'),
    ]);
  }
  expect(plume('--example', 'subsurface', '--survey-only', '-o', 'example').status).toBe(0);
  expect(readFileSync(join(folder, 'example', 'track.svg'), 'utf8')).toContain('current at 15 m');
});
