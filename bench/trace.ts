import { execFileSync } from 'node:child_process';
import { mkdtemp, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { METHODS } from '../packages/core/src/contracts/options.ts';
import { parseOptions } from '../packages/core/src/contracts/option-table.ts';
import { traceOptions } from '../packages/core/src/contracts/trace-options.ts';
import { openField } from '../packages/core/src/field/current-field.ts';
import type { Frame } from '../packages/core/src/field/frame.ts';
import { createNetcdf4, type OutputVariable } from '../packages/core/src/formats/netcdf4/writer.ts';
import { withOpenContext } from '../packages/core/src/formats/open-context.ts';
import { openSource } from '../packages/core/src/formats/source/open-source.ts';
import { cellAt, cellCount, type Grid } from '../packages/core/src/geo/grid.ts';
import { distanceKm } from '../packages/core/src/geo/sphere.ts';
import { restore } from '../packages/core/src/jobs/library.ts';
import { runTrace } from '../packages/core/src/jobs/trace-job.ts';
import { Random } from '../packages/core/src/numerics/random.ts';
import { distPath } from '../packages/core/src/package-files.ts';
import { traceBlock, type TraceBlock } from '../packages/core/src/trace/block.ts';
import { chartComponents } from '../packages/core/src/trace/components.ts';
import { waiting } from '../packages/core/src/trace/particles.ts';
import { fastestSeconds } from './timing.ts';

const HOUR_MS = 3_600_000;
const SIDE = 128;
const GRID: Grid = {
  rows: SIDE,
  columns: SIDE,
  lon: Float64Array.from({ length: SIDE }, (_, i) => -140 + 0.025 * i),
  lat: Float64Array.from({ length: SIDE }, (_, i) => 40 + 0.02 * i),
  curvilinear: false,
  wraps: false,
};
/** Well inside the grid: west, south, east, north. */
const BOX = [-139.6, 40.3, -137.2, 42.2];
const RACE = { side: 256, hours: 6, stepMinutes: 10, rounds: 5 };

const NUMPY_SCRIPT = fileURLToPath(new URL('trace.py', import.meta.url));

const rounded = (value: number): number => Number(value.toPrecision(3));

/** Eddies 45 km across that sway with the tide, at up to 0.4 m/s. */
function eddiesAt(hour: number): Frame {
  const blank = new Float64Array(cellCount(GRID));
  const x = (cell: number): number => 0.15 * (cell % SIDE) + 0.4 * Math.sin(hour / 2);
  const y = (cell: number): number => 0.15 * Math.floor(cell / SIDE);
  return {
    east: blank.map((_, cell) => -0.4 * Math.sin(x(cell)) * Math.cos(y(cell))),
    north: blank.map((_, cell) => 0.4 * Math.cos(x(cell)) * Math.sin(y(cell))),
  };
}

async function save(
  path: string,
  grid: Grid,
  times: ArrayLike<number>,
  frames: Frame[],
  units: string,
): Promise<string> {
  const axis = (name: string, values: ArrayLike<number>, unit: string): OutputVariable => ({
    type: 'float64',
    dimensions: [name],
    values,
    attributes: { units: unit },
  });
  const map: OutputVariable = {
    type: 'float64',
    dimensions: ['time', 'lat', 'lon'],
    attributes: { units },
  };
  const variables = {
    time: axis('time', times, 'milliseconds since 1970-01-01'),
    lat: axis('lat', grid.lat, 'degrees_north'),
    lon: axis('lon', grid.lon, 'degrees_east'),
    u: map,
    v: map,
  };
  const writer = await createNetcdf4(path, { variables });
  writer.write(
    'u',
    [0],
    frames.map(({ east }) => east),
  );
  writer.write(
    'v',
    [0],
    frames.map(({ north }) => north),
  );
  writer.close();
  return path;
}

/** Fails unless NumPy's particles end where `ours` did. */
function numpySeconds(
  path: string,
  style: string,
  ours: Record<'lon' | 'lat', Float64Array>,
): number {
  const python = process.env.SEAMEND_PYTHON ?? '/usr/bin/python3';
  const printed = execFileSync(python, [NUMPY_SCRIPT, JSON.stringify([path, BOX, RACE, style])], {
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });
  const { seconds, lon, lat } = JSON.parse(printed) as {
    seconds: number;
    lon: number[];
    lat: number[];
  };
  const apart = lon.reduce(
    (most, _, i) => Math.max(most, 1000 * distanceKm(ours.lon[i], ours.lat[i], lon[i], lat[i])),
    0,
  );
  if (!(apart < 0.001)) throw new Error(`Seamend and NumPy end ${apart} m apart.`);
  return seconds;
}

/** One thread each, and no reading or writing. They take turns, so that a busy spell slows all. */
function race(path: string, frames: Frame[]): void {
  const { side, hours, stepMinutes, rounds } = RACE;
  const [west, south, east, north] = BOX;
  const blank = new Float64Array(side ** 2);
  const lon = blank.map((_, i) => west + ((east - west) * (i % side)) / (side - 1));
  const lat = blank.map((_, i) => south + ((north - south) * Math.floor(i / side)) / (side - 1));
  const toChart = chartComponents({
    grid: GRID,
    unit: { label: 'm s-1', metresPerSecond: 1 },
    alongGrid: false,
  });
  const snapshots = frames
    .slice(0, hours + 1)
    .map((frame, hour) => ({ elapsed: hour * HOUR_MS, velocity: toChart(frame), fastest: 0.4 }));
  const blockOf = (settings: Partial<TraceBlock['settings']>): TraceBlock => ({
    particles: waiting(0, { lon, lat, releasedAt: blank }),
    grid: GRID,
    land: new Uint8Array(cellCount(GRID)),
    snapshots,
    recordTimes: Float64Array.of(hours * HOUR_MS),
    releaseTimes: Float64Array.of(0),
    recorded: ['lon', 'lat'],
    settings: {
      ...parseOptions(traceOptions, { step: stepMinutes }),
      direction: 1,
      deforms: false,
      ...settings,
    },
  });
  const entrants = {
    'Seamend, bilinear': { interpolation: 'bilinear' },
    'Seamend, bicubic': { interpolation: 'bicubic' },
    'Seamend, bicubic with FTLE': { deforms: true },
  } as const;

  const ours = traceBlock(blockOf({ interpolation: 'bilinear' })).particles;
  const best = new Map<string, number>();
  const note = (name: string, seconds: number): unknown =>
    best.set(name, Math.min(seconds, best.get(name) ?? Infinity));
  for (let round = 0; round < rounds; round++) {
    for (const style of ['plain', 'tuned'])
      note(`NumPy, ${style}`, numpySeconds(path, style, ours));
    for (const [name, settings] of Object.entries(entrants))
      note(
        name,
        fastestSeconds(1, () => traceBlock(blockOf(settings))),
      );
  }
  const steps = (side ** 2 * hours * 60) / stepMinutes;
  console.log(`RK4 with ${side ** 2} particles on one thread; the bilinear paths agree to 1 mm`);
  console.table(
    [...best].map(([tracer, seconds]) => ({
      tracer,
      'million particle-steps/s': rounded(steps / seconds / 1e6),
      'times plain NumPy': rounded((best.get('NumPy, plain') ?? NaN) / seconds),
      'times tuned NumPy': rounded((best.get('NumPy, tuned') ?? NaN) / seconds),
    })),
  );
}

/** The whole job with its default options, in a process of its own so that its memory is its own. */
async function crowd(
  path: string,
  output: string,
  spacingKm: number,
): Promise<Record<string, number>> {
  const script = `
    const [library, input, output, options] = process.argv.slice(1);
    const { particles } = await (await import(library)).trace(input, output, JSON.parse(options));
    console.log(JSON.stringify([particles, performance.now() / 1000, process.resourceUsage().maxRSS]));`;
  const given = [
    pathToFileURL(distPath('index.js')).href,
    path,
    output,
    JSON.stringify({ box: BOX.join(), spacingKm, hours: 24 }),
  ];
  const printed = execFileSync(process.execPath, ['--input-type=module', '-e', script, ...given], {
    encoding: 'utf8',
  });
  const [particles, seconds, kibibytes] = JSON.parse(printed) as number[];
  const { size } = await stat(output);
  return {
    particles,
    seconds: rounded(seconds),
    'peak memory (MB)': Math.round(kibibytes / 976.5625),
    'output (MB)': Math.round(size / 1e6),
  };
}

/** Hides discs of 2 to 4 cells' radius, for 1 to 12 frames each, until a fifth of the data is gone. */
function hideAFifth(grid: Grid, frames: Frame[]): void {
  const random = new Random(1);
  const upTo = (count: number): number => Math.floor(count * random.uniform());
  let left = frames.reduce((sum, { east }) => sum + east.filter(Number.isFinite).length, 0) / 5;
  while (left > 0) {
    const [row, column, first, radius] = [
      upTo(grid.rows),
      upTo(grid.columns),
      upTo(frames.length),
      2 + 2 * random.uniform(),
    ];
    for (const { east } of frames.slice(first, first + 1 + upTo(12))) {
      for (let y = -4; y <= 4; y++) {
        for (let x = -4; x <= 4; x++) {
          const cell = cellAt(grid, row + y, column + x);
          if (Math.hypot(x, y) > radius || !Number.isFinite(east[cell])) continue;
          east[cell] = NaN;
          left--;
        }
      }
    }
  }
}

/** Where a grid of particles is after 12 hours from each start. NaN for those that stopped. */
async function arrivals(
  input: string,
  folder: string,
  starts: string[],
): Promise<[number, number][]> {
  const ends: [number, number][] = [];
  for (const start of starts) {
    await runTrace(
      input,
      join(folder, 'paths.nc'),
      { start, hours: 12, every: 720 },
      {
        watch: () => ({
          add({ records: { lon, lat } }) {
            for (let i = 1; i < lon.length; i += 2) ends.push([lon[i], lat[i]]);
          },
          finish: () => undefined,
        }),
      },
    );
  }
  return ends;
}

async function separation(input: string, folder: string): Promise<void> {
  const { grid, times, unit, frames } = await withOpenContext({}, async (context) => {
    const field = await openField(
      await openSource([input], context),
      { qualityFlags: false },
      context,
    );
    return { ...field, frames: await field.read({ start: 0, count: field.times.length }) };
  });
  hideAFifth(grid, frames);
  const hidden = await save(join(folder, 'hidden.nc'), grid, times, frames, unit.label);
  const starts = [...times]
    .filter((time, i) => i % 6 === 0 && time + 12 * HOUR_MS <= times[times.length - 1])
    .map((time) => new Date(time).toISOString());
  const truth = await arrivals(input, folder, starts);
  const unfilled = await arrivals(hidden, folder, starts);
  const filled = [];
  for (const method of METHODS) {
    const { output } = await restore(hidden, join(folder, `${method}.nc`), {
      method,
      fillUsual: true,
    });
    filled.push({ method, ends: await arrivals(output, folder, starts) });
  }

  const arrives = (ends: number[][], i: number): boolean => !Number.isNaN(ends[i][0]);
  const known = [...truth.keys()].filter((i) => arrives(truth, i));
  const blocked = known.filter((i) => !arrives(unfilled, i));
  const all = filled.map(({ ends }) => ends);
  const compared = blocked.filter((i) => all.every((ends) => arrives(ends, i)));
  console.log(
    `Of ${known.length} paths that last 12 hours in the unhidden field, ${blocked.length} meet a hidden cell, and every method carries ${compared.length} of those to the end.`,
  );
  console.table(
    filled.map(({ method, ends }) => {
      const metres = Float64Array.from(
        compared,
        (i) => 1000 * distanceKm(...truth[i], ...ends[i]),
      ).sort();
      return {
        method,
        'carried to the end': blocked.filter((i) => arrives(ends, i)).length,
        'median (m)': Math.round(metres[metres.length >> 1]),
        'mean (m)': Math.round(metres.reduce((sum, each) => sum + each) / metres.length),
        '90th percentile (m)': Math.round(metres[Math.floor(0.9 * metres.length)]),
      };
    }),
  );
}

/**
 * The tracer beside NumPy, and its memory as the particles grow to millions. With `--hide FILE`,
 * how far paths stray when a fifth of that file, which has 1-D axes, is hidden and restored.
 */
export async function run(args: string[]): Promise<void> {
  const { values } = parseArgs({
    args,
    options: { hide: { type: 'string' }, quick: { type: 'boolean' } },
  });
  const folder = await mkdtemp(join(tmpdir(), 'seamend-bench-'));
  try {
    if (values.hide !== undefined) {
      await separation(values.hide, folder);
      return;
    }
    const frames = Array.from({ length: 25 }, (_, hour) => eddiesAt(hour));
    const path = await save(
      join(folder, 'eddies.nc'),
      GRID,
      frames.map((_, hour) => hour * HOUR_MS),
      frames,
      'm s-1',
    );
    race(path, frames);
    if (values.quick) return;
    const rows = [];
    for (const spacingKm of [0.41, 0.205, 0.145])
      rows.push(await crowd(path, join(folder, 'paths.nc'), spacingKm));
    console.log('24 hours on all cores, bicubic, with hourly positions written to NetCDF');
    console.table(rows);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
