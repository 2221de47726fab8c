import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { computeProfiles } from '../packages/core/src/adcp/profiles.ts';
import type { Survey } from '../packages/core/src/adcp/survey.ts';
import { pd0, type EnsembleSpec } from '../packages/core/src/adcp/testing/pd0.ts';
import { read } from '../packages/core/src/adcp/testing/reading.ts';
import { MS_PER_HOUR } from '../packages/core/src/contracts/time.ts';
import { withOpenContext } from '../packages/core/src/formats/open-context.ts';
import { Random } from '../packages/core/src/numerics/random.ts';
import { SyntheticCruise } from '../packages/core/src/plume/synthetic/cruise.ts';
import { TEST_FLOWS } from '../packages/core/src/plume/testing/flows.ts';
import {
  holdOut,
  makeBlockFolds,
  makeForecastFolds,
} from '../packages/core/src/plume/testing/holdout.ts';
import {
  computeCoverage,
  computeRmsError,
  makePlumeOptions,
  setUpTwinExperiment,
  type Outcome,
} from '../packages/core/src/plume/testing/twin.ts';
import { formatPercent, roundFigure } from './measure.ts';
import { runSeamend } from './programs.ts';

/** This path is within SEAMEND_TEST_DATA. */
const REAL_SURVEY = 'adcp/taiwan/cr2252001_000000.LTA';
/** Predictions are scored this many hours after the release. */
const LEADS = [1, 3, 6];
/** This noise in m/s is added to each part of an ensemble that is cut into ten. */
const SHORTER_NOISE = 0.1;

type Rows = Record<string, Record<string, number | string>>;

/** At the first depth, longer stretches and forecasts are tried too. */
async function scoreHiddenTrack(survey: Survey, depths: number[]): Promise<Rows> {
  const hours = (survey.time[survey.time.length - 1] - survey.time[0]) / MS_PER_HOUR;
  const origins = Array.from({ length: Math.floor((hours - 24) / 6) }, (_, i) => 24 + 6 * i);
  const experiments = [
    ...(hours < 5
      ? [{ name: '15 minutes', depth: depths[0], folds: makeBlockFolds(0.25) }]
      : depths.map((depth) => ({ name: '1 hour', depth, folds: makeBlockFolds(1) }))),
    { name: '3 hours', depth: depths[0], folds: hours < 15 ? [] : makeBlockFolds(3) },
    { name: 'the next 6 hours', depth: depths[0], folds: makeForecastFolds(6, origins) },
  ];
  const rows: Rows = {};
  for (const { name, depth, folds } of experiments.filter(
    (experiment) => experiment.folds.length > 0,
  )) {
    const { count, coverage, ...errors } = await holdOut(survey, folds, { depth });
    const inCm = Object.entries(errors).map(
      ([way, error]) => [way, roundFigure(100 * error)] as const,
    );
    rows[`${name} at ${depth} m`] = {
      count,
      ...Object.fromEntries(inCm),
      '95%': formatPercent(coverage),
    };
  }
  return rows;
}

async function runTwinExperiments(seeds: number, hours: number): Promise<Rows> {
  const groups = new Map<string, Record<'free' | 'assimilated', Outcome[]>>();
  for (const sea of Object.keys(TEST_FLOWS) as (keyof typeof TEST_FLOWS)[]) {
    for (let seed = 101; seed <= 100 + seeds; seed++) {
      const outcomes = await setUpTwinExperiment(sea, seed, { hours });
      const free = await outcomes({}, LEADS);
      const assimilated = await outcomes({ assimilate: true }, LEADS);
      LEADS.forEach((lead, i) => {
        for (const name of [`${sea}, ${lead} h`, `all, ${lead} h`]) {
          const group = groups.get(name) ?? { free: [], assimilated: [] };
          group.free.push(...free[i]);
          group.assimilated.push(...assimilated[i]);
          groups.set(name, group);
        }
      });
    }
  }
  const rows: Rows = {};
  for (const [name, { free, assimilated }] of [...groups].sort(([a], [b]) => a.localeCompare(b))) {
    const formatPair = (figure: (outcomes: Outcome[]) => number | string): string =>
      [free, assimilated].map(figure).join(' → ');
    rows[name] = {
      'error, km': formatPair((outcomes) => roundFigure(computeRmsError(outcomes))),
      cut: formatPercent(1 - computeRmsError(assimilated) / computeRmsError(free)),
      '50% contour': formatPair((outcomes) => formatPercent(computeCoverage(outcomes, 'in50'))),
      '90% contour': formatPair((outcomes) => formatPercent(computeCoverage(outcomes, 'in90'))),
      '90% distance': formatPair((outcomes) =>
        formatPercent(computeCoverage(outcomes, 'within90')),
      ),
    };
  }
  return rows;
}

/** Encodes a survey as PD0, with each ensemble cut into parts and the track sailed several times. */
function enlargeSurvey(survey: Survey, parts: number, laps: number): Buffer {
  const { bins, time, lon, lat, depth, u, v } = computeProfiles(
    survey,
    makePlumeOptions(),
    () => undefined,
  );
  const random = new Random(0);
  const noisy = (value: number): number =>
    value + (parts > 1 ? SHORTER_NOISE * random.normal() : 0);
  const specs: EnsembleSpec[] = [];
  const last = time.length - 1;
  const span = ((time[last] - time[0]) * time.length) / last;
  for (let lap = 0; lap < laps; lap++) {
    for (let k = 0; k < time.length * parts; k++) {
      const [i, share] = [Math.floor(k / parts), (k % parts) / parts];
      const from = Math.min(i, last - 1);
      const along = (values: Float64Array): number =>
        values[i] + share * (values[from + 1] - values[from]);
      const fix = {
        time: Math.round(along(time) + lap * span),
        lon: along(lon),
        lat: along(lat),
      };
      specs.push({
        number: specs.length + 1,
        time: fix.time,
        water: Array.from({ length: bins }, (_, bin) => i * bins + bin).map((at) =>
          Number.isNaN(u[at]) ? undefined : [noisy(u[at]), noisy(v[at]), 0],
        ),
        transducerDepth: 0,
        firstBin: Math.round(depth[0]),
        binSize: Math.round(depth[1] - depth[0]),
        vmdas: { first: fix, last: fix, ship: [0, 0] },
      });
    }
  }
  return pd0(specs);
}

/** Measures the whole command, with its defaults and no cache. */
function measureCosts(survey: Survey, path: string | undefined, depth: number): Promise<Rows> {
  return withOpenContext({}, async (context) => {
    const rows: Rows = {};
    const sizes = { 'as it is': [1, 1], '10 times as dense': [10, 1], '10 times as long': [1, 10] };
    for (const [name, [parts, laps]] of Object.entries(sizes)) {
      const input = (parts * laps === 1 ? path : undefined) ?? (await context.scratchPath());
      if (input !== path) await writeFile(input, enlargeSurvey(survey, parts, laps));
      const flags = ['--depth', String(depth), '--average-minutes', '0', '--no-cache'];
      const cost = runSeamend('plume', '-i', input, '-o', await context.scratchPath(), ...flags);
      rows[name] = {
        ensembles: /has ([\d,]+) currents/.exec(cost.stdout)?.[1] ?? 'unknown',
        seconds: roundFigure(cost.seconds),
        MB: roundFigure(cost.megabytes),
      };
    }
    return rows;
  });
}

/** Takes `[SURVEY] [--only holdout|twins|cost] [--depths 20,0] [--seeds 30] [--survey-hours 26]`. */
export async function run(args: string[]): Promise<void> {
  const { positionals, values } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      only: { type: 'string' },
      depths: { type: 'string' },
      seeds: { type: 'string', default: '30' },
      'survey-hours': { type: 'string', default: '26' },
    },
  });
  const defaultSurvey = join(process.env.SEAMEND_TEST_DATA ?? '', REAL_SURVEY);
  const path = positionals.at(0) ?? (existsSync(defaultSurvey) ? defaultSurvey : undefined);
  const survey = path === undefined ? new SyntheticCruise().survey() : (await read(path)).survey;
  const name = path === undefined ? 'the synthetic survey' : basename(path);
  const depths = (values.depths ?? (path === undefined ? '20,0' : '20,0,50,100'))
    .split(',')
    .map(Number);
  const [seeds, hours] = [values.seeds, values['survey-hours']].map(Number);
  const parts: Record<string, [title: string, () => Promise<Rows>]> = {
    cost: [`A plume from ${name}`, () => measureCosts(survey, path, depths[0])],
    holdout: [
      `Hidden track of ${name}: RMS errors in cm/s`,
      () => scoreHiddenTrack(survey, depths),
    ],
    twins: [
      `Twins of ${seeds} seeds, surveyed for ${hours} hours: without → with assimilation`,
      () => runTwinExperiments(seeds, hours),
    ],
  };
  if (values.only !== undefined && !Object.hasOwn(parts, values.only))
    throw new Error(`--only takes one of ${Object.keys(parts).join(', ')}.`);
  for (const [part, [title, measure]] of Object.entries(parts)) {
    if ((values.only ?? part) !== part) continue;
    console.log(`\n${title}`);
    console.table(await measure());
  }
}
