// Each folder here holds what one release offered and one file of each format that it stored.
// Its files are never written again. The server's tests open a release's data folder.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as seamend from '@seamend/core/index';
import { distPath } from '@seamend/core/package-files';
import { scratchFolder } from '@seamend/core/testing/environment';
import { describe, expect, it } from 'vitest';
import { listInterface } from '../../../../scripts/released-interface.ts';

const here = fileURLToPath(new URL('.', import.meta.url));
const releases = readdirSync(here, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);
const scratch = scratchFolder();
const ONE_THREAD = { threads: 1 };

describe.each(releases)('release %s', (release) => {
  const stored = (name: string) => join(here, release, name);
  const text = (name: string) => readFileSync(stored(name), 'utf8');
  const output = (name: string) => join(scratch, `${release}-${name}`);
  const positions = (path: string) =>
    readFileSync(path, 'utf8')
      .split('\n')
      .map((row) => row.split(',').slice(0, 3));

  it('has lost no flag, export, route or field', async () => {
    const offered = new Set(await listInterface(distPath('..')));
    const released = text('interface.txt').trim().split('\n');
    expect(released.length).toBeGreaterThan(500);
    expect(released.filter((line) => !offered.has(line))).toEqual([]);
  });

  it('has its restored file traced, and restored again with its priors', async () => {
    const trace = { points: '-149.935,0.07', hours: 0.5 };
    const traced = await seamend.trace(stored('restored.nc'), output('paths.csv'), trace);
    expect(traced).toMatchObject({ particles: 1, filledShare: 1 });
    const options = { land: 'off', priors: text('priors.yaml') } as const;
    const again = await seamend.restore(stored('restored.nc'), output('a.nc'), options, ONE_THREAD);
    expect(again).toMatchObject({ frames: 3, measuredCells: 180, filledCells: 12 });
  });

  it('has its drifter log replayed', async () => {
    const options = { log: text('buoys.log'), format: 'csv' } as const;
    const { drifters } = await seamend.drifter(stored('buoys.csv'), output('log'), options);
    expect(drifters.map(({ id, sections }) => [id, sections[0].fixes])).toEqual([
      ['anna', 15],
      ['Anna', 15],
    ]);
    const section = join(output('log'), drifters[0].sections[0].file);
    expect(positions(section)).toEqual(positions(stored('section.csv')));
  });

  it.each(['csv', 'nc', 'mat'])('has its section in %s read', async (format) => {
    const folder = output(format);
    const { drifters } = await seamend.drifter(stored(`section.${format}`), folder, {
      format: 'csv',
    });
    const section = join(folder, drifters[0].sections[0].file);
    expect(positions(section)).toEqual(positions(stored('section.csv')));
  });

  it('has its model read', () => {
    const jets = seamend.modelFromJSON(JSON.parse(text('model.json')));
    expect(jets.instance([20, 3, 60])).toEqual({
      upper: { depth: 20, width: 3 },
      lower: { depth: 60, width: 3, speed: 0.25 },
    });
    expect(jets.logPrior([60, 3, 20])).toBe(-Infinity);
  });

  it('has its plume configuration run', async () => {
    const settings = { config: stored('plume.yaml'), surveyOnly: true };
    await seamend.plume(settings, output('plume'), ONE_THREAD);
    expect(readFileSync(join(output('plume'), 'track.svg'), 'utf8')).toContain('at 15 m');
  });
});
