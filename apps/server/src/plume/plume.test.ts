import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  makeDrifterTable,
  predictLongitude,
  QUICK_PLUME,
  steadySurvey,
  WEST_WIND,
} from '@seamend/core/adcp/testing/steady-survey';
import { formatPlumeConfig } from '@seamend/core/contracts';
import { distPath } from '@seamend/core/package-files';
import { scratchFolder } from '@seamend/core/testing/environment';
import { describe, expect, it } from 'vitest';
import { readStoredVariables } from '../testing/currents.ts';
import { startServer, type Form } from '../testing/harness.ts';

const folder = scratchFolder();
const CONTENTS = {
  'survey.LTA': steadySurvey(),
  'wind.csv': WEST_WIND,
  'buoy.csv': makeDrifterTable(40.01),
};
for (const [name, content] of Object.entries(CONTENTS)) writeFileSync(join(folder, name), content);
const upload = (name: keyof typeof CONTENTS) => new File([CONTENTS[name]], name);
const makeForm = (options: object) => ({
  kind: 'plume',
  options: JSON.stringify({ ...QUICK_PLUME, ...options }),
});

type Server = Awaited<ReturnType<typeof startServer>>;
const give = async (server: Server, file: File) =>
  (await server.json('POST', 'inputs', { file })).id;

/** Gives the error that refuses a job, either when it is submitted or once it runs. */
async function findRefusal(server: Server, form: Form) {
  const { id, error } = await server.json('POST', 'jobs', form);
  return id ? (await server.ended(id)).error : error;
}

describe('a plume', () => {
  it('is the same as the command’s, and keeps its survey decoded', async () => {
    const options = { points: '-30,40', windage: 5, dyeMinutes: 10, dyeParticles: 3 };
    const server = await startServer();
    const [input, wind, drifters] = await Promise.all(
      Object.keys(CONTENTS).map((name) => give(server, upload(name))),
    );
    const id = await server.submit({ input, ...makeForm({ ...options, wind, drifters }) });
    const { predicted, resultName } = await server.ended(id);
    expect(resultName).toMatch(/^survey.*\.zip$/);
    expect(predicted.answers[0].lon).toBeCloseTo(predictLongitude(4), 2);
    expect(readdirSync(join(server.dataDir, 'inputs', input, 'cache'))).toHaveLength(1);

    const named = { ...QUICK_PLUME, ...options, wind: 'wind.csv', drifters: 'buoy.csv' };
    writeFileSync(
      join(folder, 'plume.yaml'),
      formatPlumeConfig({ input: ['survey.LTA'], options: named }),
    );
    const words = 'plume --config plume.yaml -o out --no-cache --threads 1'.split(' ');
    expect(
      spawnSync(process.execPath, [distPath('cli.js'), ...words], { cwd: folder }).status,
    ).toBe(0);

    expect(predicted.files).toHaveLength(8);
    const loose = readdirSync(join(server.dataDir, 'jobs', id, 'output', 'view'));
    expect(loose.filter((name) => predicted.files.includes(name))).toEqual([]);
    for (const name of predicted.files) {
      const [served, written] = [join(folder, name), join(folder, 'out', name)];
      const reply = await server.call('GET', `jobs/${id}/view/${name}`);
      writeFileSync(served, new Uint8Array(await reply.arrayBuffer()));
      const read =
        {
          nc: readStoredVariables,
          geojson: (path) => JSON.parse(readFileSync(path, 'utf8')).features,
        }[name.split('.')[1]] ?? ((path) => readFileSync(path, 'utf8'));
      expect(await read(served), name).toEqual(await read(written));
      expect(readFileSync(served, 'latin1'), name).not.toContain(server.dataDir);
    }
  });

  it('reads no local file that an option or an upload names', async () => {
    const server = await startServer();
    const input = await give(server, upload('survey.LTA'));
    const path = (name: string) => join(folder, name);
    const ncml = (name: string) =>
      new File(
        [
          `<netcdf xmlns="http://www.unidata.ucar.edu/namespaces/netcdf/ncml-2.2" location="${path(name)}"/>`,
        ],
        'link.ncml',
      );
    const refusal = async (options: object) =>
      (await findRefusal(server, { input, ...makeForm(options) }))?.message;

    for (const named of [path('wind.csv'), `file://${path('wind.csv')}`, `../${input}`]) {
      expect(await refusal({ wind: named, windage: 1 })).toContain('Wind must be the id');
      expect(await refusal({ drifters: named })).toContain('Drifters must be the id');
    }
    for (const name of ['input', 'config', 'cacheFolder', 'sources'])
      expect(await refusal({ [name]: path('survey.LTA') })).toContain(`no option "${name}"`);

    // Priors are text: this file would be valid if it were read.
    writeFileSync(path('priors.yaml'), 'version: 1\n');
    expect(await refusal({ covariance: 'fitted', priors: path('priors.yaml') })).toMatch(/priors/i);

    const config = new File([`version: 1\ninput: ${path('survey.LTA')}\n`], 'plume.yaml');
    expect((await findRefusal(server, { file: config, ...makeForm({}) })).message).toContain(
      'no ADCP data in plume.yaml',
    );
    const link = await give(server, ncml('wind.csv'));
    for (const form of [
      { input: link, ...makeForm({}) },
      { input, ...makeForm({ wind: link, windage: 1 }) },
      { input, ...makeForm({ drifters: link }) },
    ])
      expect(await findRefusal(server, form)).toMatchObject({
        code: 'unknown-format',
        message: expect.stringContaining('link.ncml'),
      });
    expect(
      await findRefusal(server, { url: `file://${path('survey.LTA')}`, ...makeForm({}) }),
    ).toMatchObject({ message: expect.stringContaining('http') });
  });

  it('is refused before its fit if it passes a limit, which is named', async () => {
    const server = await startServer({
      maxCells: 5000,
      maxFrames: 100,
      maxMembers: 500,
      maxParticles: 2000,
    });
    const input = await give(server, upload('survey.LTA'));
    // A fit would refuse these tides, and so hide a limit that was checked after it.
    const unfit = { tides: 'no such tide' };
    for (const [options, flag] of [
      [{ members: 501 }, '--max-members'],
      [{ dyeMinutes: 10, dyeParticles: 41 }, '--max-particles'],
      [{ spacingKm: 0.01 }, '--max-cells'],
      [{ mapEvery: 1 }, '--max-frames'],
    ] as const) {
      const { message } = await findRefusal(server, {
        input,
        ...makeForm({ ...unfit, ...options }),
      });
      expect.soft(message).toContain(flag);
    }
    expect((await findRefusal(server, { input, ...makeForm(unfit) })).message).toMatch(
      /no such tide/i,
    );
  });
});
