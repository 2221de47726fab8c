// This measures how well faults are found on simulated tracks, and how long a million fixes take.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import Papa from 'papaparse';
import { SECTION_FORMATS } from '../packages/core/src/contracts/drifter-options.ts';
import {
  buildAcceptOperation,
  computeLegs,
  performOperation,
  selectAllFixes,
  startHistory,
  undo,
} from '../packages/core/src/drifter/editing/index.ts';
import { writeSection } from '../packages/core/src/drifter/export/write-section.ts';
import { suggestEdits } from '../packages/core/src/drifter/qc/suggest.ts';
import { readDrifters } from '../packages/core/src/drifter/read/read-drifters.ts';
import {
  poolScores,
  RECEIVERS,
  scoreCleaning,
  simulate,
  type Score,
} from '../packages/core/src/drifter/testing/simulate.ts';
import { withOpenContext } from '../packages/core/src/formats/open-context.ts';
import { formatPercent, withScratchFolder } from './measure.ts';

/** The suggestions were worked out on lower seeds. */
const FIRST_SEED = 10_000;

/** The arguments say how many tracks to score, and how many fixes to time. */
export async function run([tracks = '540', fixes = '1000000']: string[]): Promise<void> {
  await scoreReceivers(Number(tracks));
  await withScratchFolder((folder) => timeSteps(Number(fixes), folder));
}

async function scoreReceivers(count: number): Promise<void> {
  const scores: (Score & { receiver: string })[] = [];
  for (let seed = FIRST_SEED; seed < FIRST_SEED + count; seed++) {
    const track = simulate(seed);
    scores.push({ ...(await scoreCleaning(track)), receiver: track.receiver });
  }

  console.log(
    '\n| Fixes | Good kept | Bad dropped | Tracks with 97% and 90% |\n| --- | --- | --- | --- |',
  );
  for (const name of [...Object.keys(RECEIVERS), 'All']) {
    const own = scores.filter(({ receiver }) => name === receiver || name === 'All');
    const { kept, dropped } = poolScores(own);
    const passing = own.filter(
      (each) => each.kept >= 0.97 * each.good && each.dropped >= 0.9 * each.bad,
    );
    console.log(
      `| ${name} | ${formatPercent(kept)} | ${formatPercent(dropped)} | ${passing.length} of ${own.length} |`,
    );
  }
}

async function timeSteps(count: number, folder: string): Promise<void> {
  const simulated = simulate(FIRST_SEED, {
    receiver: 'GPS, 10 s',
    sea: 'shelf tide',
    fixes: 1.2 * count,
  });
  const [time, lon, lat] = [simulated.time, simulated.lon, simulated.lat].map((values) =>
    values.slice(0, count),
  );
  const track = { name: 'track', time, lon, lat };
  const rows: [step: string, seconds: number][] = [];
  const timed = async <Result>(
    step: string,
    work: () => Result | Promise<Result>,
  ): Promise<Result> => {
    const start = performance.now();
    const result = await work();
    rows.push([step, (performance.now() - start) / 1000]);
    return result;
  };

  const suggestions = await timed('Suggest', () => suggestEdits(track));
  await timed('Speed, heading and step, for the charts', () => computeLegs(track));
  const raw = startHistory(track);
  const accepted = await timed('Accept every suggestion', () => {
    const acceptance = buildAcceptOperation(raw.working, suggestions);
    return acceptance ? performOperation(raw, acceptance) : raw;
  });
  const cut = await timed('Delete', () =>
    performOperation(accepted, { operation: 'delete', from: 10, to: 99 }),
  );
  const regular = await timed('Interpolate', () =>
    performOperation(cut, {
      operation: 'interpolate',
      ...selectAllFixes(cut.working),
      stepSeconds: 10,
    }),
  );
  await timed('Undo the third operation', () => undo(regular));
  const section = { ...track, time: time.toSorted(), isFirst: true, isLast: true };
  for (const format of SECTION_FORMATS) {
    const path = join(folder, `track.${format}`);
    await timed(`Write ${format}`, () => writeSection(path, section, format));
    await timed(`Read that ${format}`, () =>
      withOpenContext({}, (context) => readDrifters([path], {}, context)),
    );
  }
  const text = await readFile(join(folder, 'track.csv'), 'utf8');
  await timed('Papa Parse alone, splitting that csv', () =>
    Papa.parse(text, { step: () => undefined }),
  );

  const [, unit] = rows[rows.length - 1];
  console.log(
    `\n| With ${time.length.toLocaleString('en')} fixes | Seconds | Against the last row |\n| --- | --- | --- |`,
  );
  for (const [step, seconds] of rows)
    console.log(`| ${step} | ${seconds.toFixed(2)} | ${(seconds / unit).toFixed(2)} |`);
}
