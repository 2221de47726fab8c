import { spawnSync } from 'node:child_process';
import { linkSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { steadySurvey, WEST_WIND } from '@seamend/core/adcp/testing/steady-survey';
import { distPath } from '@seamend/core/package-files';
import { scratchFolder } from '@seamend/core/testing/environment';
import { writeTestFolder } from '@seamend/core/testing/reading';
import { disc, makeSquareGrid, seriesSpec, steps } from '@seamend/core/testing/restorations';
import { expect, it } from 'vitest';

const hours = (first: number) =>
  seriesSpec(makeSquareGrid(12, 12), steps(3, first, 1), (x) => [0.1, x / 200], disc(6, 6, 1));
const fixes = Array.from({ length: 9 }, (_, i) => `2020-01-01T0${i}:00Z,${-140 + i / 100},30`);
const track = ['time,lon,lat', ...fixes, ''].join('\n');
const folder = writeTestFolder(scratchFolder(), {
  'in/a.nc': hours(0),
  'in/b.nc': hours(3),
  'day1.nc': hours(0),
  'day2.nc': hours(3),
  'odd/bay.png': hours(0),
  'joined.ncml': `<netcdf xmlns="http://www.unidata.ucar.edu/namespaces/netcdf/ncml-2.2">
    <aggregation dimName="time" type="joinExisting"><scan location="in" suffix=".nc"/></aggregation>
  </netcdf>`,
  'priors.yaml': '{}',
  'seeds.csv': 'lon,lat\n-149.95,-0.1\n',
  'p_regions.geojson': 'lon,lat\n-149.95,-0.1\n',
  'tracks/buoy.csv': track,
  'tracks/buoy_000.csv': track,
  'survey/ship.LTA': steadySurvey(),
  'plume/summary.json': 'input: ../survey/ship.LTA\nsurveyOnly: true\n',
  'windy/paths.png': WEST_WIND,
});
symlinkSync('in', join(folder, 'link'));
symlinkSync('in/b.nc', join(folder, 'soft.nc'));
linkSync(join(folder, 'in/b.nc'), join(folder, 'hard.nc'));
linkSync(join(folder, 'day2.nc'), join(folder, 'days.zip'));

const seamend = (line: string) =>
  spawnSync(process.execPath, [distPath('cli.js'), ...line.split(' ')], {
    cwd: folder,
    encoding: 'utf8',
  });
const contents = () =>
  (readdirSync(folder, { recursive: true }) as string[])
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => [name, readFileSync(join(folder, name), 'hex')]);

const TRACE = 'trace --hours 1';
const POINT = '--points=-149.95,-0.1';

it.each([
  ['restore -i in -o in/b.nc', 'b.nc'],
  ['restore -i in/*.nc -o link/b.nc', 'b.nc'],
  ['restore -i joined.ncml -o in/b.nc', 'b.nc'],
  ['restore -i link -o soft.nc', 'b.nc'],
  ['restore -i in -o hard.nc', 'b.nc'],
  ['restore -i in --priors priors.yaml -o priors.yaml', 'priors.yaml'],
  ['restore -i odd -o odd/bay.nc --plot', 'bay.png'],
  ['restore -i day1.nc -I 1 -J 2 -o days.nc --method transport', 'day2.nc'],
  ['validate -i in -o in/a.nc', 'a.nc'],
  ['validate -i odd -o odd/bay.json', 'bay.png'],
  [`${TRACE} ${POINT} -i joined.ncml -o in/b.nc`, 'b.nc'],
  [`${TRACE} ${POINT} -i day1.nc --wind in --windage 1 -o in/a.nc`, 'a.nc'],
  [`${TRACE} -i in --seeds seeds.csv -o seeds.csv`, 'seeds.csv'],
  [`${TRACE} -i in --seeds p_regions.geojson -o p.nc`, 'p_regions.geojson'],
  ['drifter -i tracks -o tracks --format csv', 'buoy_000.csv'],
  ['adcp -i survey -o survey/ship.LTA', 'ship.LTA'],
  ['plume --no-cache -c plume/summary.json -o plume', 'summary.json'],
  [
    'plume --no-cache -i survey --points=-30,40 --hours 1 --wind windy --windage 3 -o windy',
    'paths.png',
  ],
])('refuses %s, and changes no file', (line, input) => {
  const before = contents();
  const { status, stderr } = seamend(line);
  expect(stderr).toContain(`would overwrite the input ${input};`);
  expect([status, contents()]).toEqual([1, before]);
});

it('replaces an earlier output among the inputs, if it holds nothing that is read', () => {
  const line = `${TRACE} ${POINT} -i in -o in/report.geojson`;
  expect([seamend(line).status, seamend(line).status]).toEqual([0, 0]);
});

it('keeps the log that it replays, and writes a longer one beside it', () => {
  const run = (flags: string) => seamend(`drifter -i tracks/buoy.csv -o clean ${flags}`);
  run('--format csv');
  const log = join(folder, 'clean/buoy.log');
  const [text, { ino }] = [readFileSync(log, 'utf8'), statSync(log)];
  expect(run('--format csv --log clean/buoy.log')).toMatchObject({ status: 0, stderr: '' });
  expect(run('--format csv --log clean/buoy.log --year 2020').stderr).toMatch(/is buoy-2\.log/);
  expect([readFileSync(log, 'utf8'), statSync(log).ino]).toEqual([text, ino]);
  expect(readFileSync(join(folder, 'clean/buoy-2.log'), 'utf8')).toContain('"year":2020');
});
