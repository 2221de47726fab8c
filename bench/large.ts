import { existsSync } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { withOpenContext } from '../packages/core/src/formats/open-context.ts';
import { classicBytes } from '../packages/core/src/testing/dataset-spec.ts';
import { roundFigure } from './measure.ts';
import { createRestorer, runSeamend, type Cost } from './programs.ts';

/** These paths are within SEAMEND_TEST_DATA. */
const REAL_FILES = [
  'grids/radar/202004030900_hfr_usegc_2km_rtv_uwls_NDBC.nc',
  'grids/other/aviso_global.nc',
];
const SIDE = 600;

type VariableSpec = Parameters<typeof classicBytes>[0]['variables'][string];

/** Writes a classic file of hourly maps, each empty but for a radar's disc with a gap that moves. */
async function generate(path: string, bytes: number): Promise<void> {
  const axis = (units: string, first: number, name: string): VariableSpec => ({
    dimensions: [name],
    values: Array.from({ length: SIDE }, (_, i) => first + 0.02 * i),
    attributes: { units },
  });
  const component = {
    type: 'float32' as const,
    dimensions: ['time', 'lat', 'lon'],
    values: new Float32Array(SIDE ** 2),
    attributes: { units: 'm s-1' },
  };
  const time = {
    dimensions: ['time'],
    values: [0],
    attributes: { units: 'hours since 2020-01-01' },
  };
  const variables = {
    lat: axis('degrees_north', 0, 'lat'),
    lon: axis('degrees_east', -150, 'lon'),
    time,
    u: component,
    v: component,
  };
  const oneFrame = classicBytes(
    { dimensions: { time: 1, lat: SIDE, lon: SIDE }, unlimited: 'time', variables },
    2,
  );
  const record = Buffer.alloc(8 + 8 * SIDE ** 2);
  const frames = Math.ceil(bytes / record.length);
  oneFrame.writeInt32BE(frames, 4);
  const file = await open(path, 'w');
  await file.writeFile(oneFrame.subarray(0, -record.length));
  for (let hour = 0; hour < frames; hour++) {
    record.fill(Buffer.from([0x7f, 0xc0, 0, 0])).writeDoubleBE(hour);
    for (let y = -40; y <= 40; y++) {
      for (let x = -40; x <= 40; x++) {
        if (
          Math.hypot(x, y) > 40 ||
          Math.hypot(x - 20 * Math.cos(hour), y - 20 * Math.sin(hour)) < 8
        )
          continue;
        const at = 8 + 4 * ((SIDE / 2 + y) * SIDE + SIDE / 2 + x);
        record.writeFloatBE(0.3 * Math.sin(y / 9 + hour / 2), at);
        record.writeFloatBE(0.3 * Math.cos(x / 7 - hour / 5), at + 4 * SIDE ** 2);
      }
    }
    await file.writeFile(record);
  }
  await file.close();
}

/** Measures time and peak memory on large grids, and on a generated file of some gigabytes. */
export async function run(args: string[]): Promise<void> {
  const options = { gigabytes: { type: 'string', default: '3' } } as const;
  const { positionals, values } = parseArgs({ args, options, allowPositionals: true });
  const real = REAL_FILES.map((path) => join(process.env.SEAMEND_TEST_DATA ?? '', path)).filter(
    existsSync,
  );
  await withOpenContext({}, async (context) => {
    const [generated, output] = [await context.scratchPath(), await context.scratchPath()];
    await generate(generated, 1e9 * Number(values.gigabytes));
    const rows: Record<string, Record<string, number | string>> = {};
    for (const input of [...(positionals.length > 0 ? positionals : real), generated]) {
      const formatCost = ({ seconds, megabytes }: Cost): string =>
        `${roundFigure(seconds)} s, ${roundFigure(megabytes)} MB`;
      rows[input === generated ? 'generated' : basename(input)] = {
        MB: roundFigure((await stat(input)).size / 1e6),
        scan: formatCost(runSeamend('scan', '-i', input)),
        transport: formatCost(createRestorer('--method', 'transport')(input, output)),
        spacetime: formatCost(createRestorer()(input, output)),
      };
    }
    console.log('\nLarge inputs');
    console.table(rows);
  });
}
