import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { withOpenContext } from '../packages/core/src/formats/open-context.ts';
import { Random } from '../packages/core/src/numerics/random.ts';
import { roundFigure } from './measure.ts';
import { createRestorer, findOtherProgram } from './programs.ts';
import { defaultToSample, loadSeries, saveSeries, type LoadedSeries } from './series.ts';

/** Each kind of round gap has a radius in cells, and lasts some frames. */
const GAPS = { 'single cells': [0, 1], patches: [4, 1], outages: [5, 12] };
const HIDDEN_SHARE = 0.15;

type Place = [frame: number, cell: number];

function hide(
  series: LoadedSeries,
  [radius, duration]: number[],
): { thinned: LoadedSeries; hidden: Place[] } {
  const { columns } = series.grid;
  const frames = structuredClone(series.frames);
  const random = new Random(1);
  const hidden: Place[] = [];
  for (let first = 0; first < frames.length; first += duration) {
    const measured = [...frames[first].east.keys()].filter(
      (cell) => !Number.isNaN(frames[first].east[cell]),
    );
    const gap = new Set<number>();
    while (gap.size < HIDDEN_SHARE * measured.length) {
      const centre = measured[Math.floor(random.uniform() * measured.length)];
      const [row, column] = [Math.floor(centre / columns), centre % columns];
      const isNear = (cell: number): boolean =>
        (Math.floor(cell / columns) - row) ** 2 + ((cell % columns) - column) ** 2 <= radius ** 2;
      for (const cell of radius > 0 ? measured.filter(isNear) : [centre]) gap.add(cell);
    }
    frames.slice(first, first + duration).forEach(({ east, north }, i) => {
      for (const cell of gap) {
        if (!Number.isNaN(east[cell])) hidden.push([first + i, cell]);
        east[cell] = north[cell] = NaN;
      }
    });
  }
  return { thinned: { ...series, frames }, hidden };
}

/** Hides measured cells of each file, and gives each method's RMS vector error on them. */
export async function run(args: string[]): Promise<void> {
  const options = { beside: { type: 'string' } } as const;
  const { positionals, values } = parseArgs({ args, options, allowPositionals: true });
  const other = findOtherProgram(values.beside);
  const programs = [
    ['spacetime', createRestorer('-c', '-L', '0')] as const,
    ['transport', createRestorer('-c', '-L', '0', '--method', 'transport')] as const,
    ...(other ? [other] : []),
  ];
  for (const file of defaultToSample(positionals)) {
    const series = await loadSeries(file);
    const rows: Record<string, Record<string, number>> = {};
    for (const [kind, shape] of Object.entries(GAPS)) {
      rows[kind] = await withOpenContext({}, async (context) => {
        const { thinned, hidden } = hide(series, shape);
        const input = await saveSeries(thinned, await context.scratchPath());
        const outputs = await Promise.all(programs.map(() => context.scratchPath()));
        programs.forEach(([, program], i) => program(input, outputs[i]));
        const results = await Promise.all(outputs.map((output) => loadSeries(output)));
        const errorBars = await loadSeries(outputs[0], {
          eastVariable: 'east_err',
          northVariable: 'north_err',
        });
        const readVector = ({ frames }: LoadedSeries, [frame, cell]: Place): number[] => [
          frames[frame].east[cell],
          frames[frame].north[cell],
        ];
        const scored = hidden.filter((place) =>
          results.every((result) => !Number.isNaN(readVector(result, place)[0])),
        );
        const misses = results.map((result) =>
          scored.flatMap((place) =>
            readVector(result, place).map((value, side) => value - readVector(series, place)[side]),
          ),
        );
        const errors = misses.map((each) =>
          Math.sqrt(each.reduce((sum, miss) => sum + miss ** 2, 0) / scored.length),
        );
        const sigmas = scored.flatMap((place) => readVector(errorBars, place));
        const held = misses[0].filter((miss, i) => Math.abs(miss) <= 1.96 * sigmas[i]).length;
        return {
          cells: scored.length,
          ...Object.fromEntries(programs.map(([name], i) => [name, roundFigure(errors[i])])),
          '% within 1.96 sigma': roundFigure((100 * held) / sigmas.length),
        };
      });
    }
    console.log(`\nRMS error in ${series.unit.label} on hidden cells of ${basename(file)}`);
    console.table(rows);
  }
}
