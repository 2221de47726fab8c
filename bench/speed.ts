import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { countMeasured } from '../packages/core/src/field/frame.ts';
import { withOpenContext } from '../packages/core/src/formats/open-context.ts';
import { roundFigure } from './measure.ts';
import { createRestorer, findOtherProgram, type Cost } from './programs.ts';
import { defaultToSample, loadSeries, saveSeries } from './series.ts';

const OPTIONS = {
  beside: { type: 'string' },
  copies: { type: 'string', default: '10' },
  runs: { type: 'string', default: '1' },
} as const;

/**
 * Measures whole-process time and peak memory on each file, on several copies of it end to end, and
 * for an ensemble of its middle frame, which is compared with the other program on the whole file.
 */
export async function run(args: string[]): Promise<void> {
  const { positionals, values } = parseArgs({ args, allowPositionals: true, options: OPTIONS });
  const other = findOtherProgram(values.beside);
  for (const file of defaultToSample(positionals)) {
    const series = await loadSeries(file);
    await withOpenContext({}, async (context) => {
      const output = await context.scratchPath();
      const middle = series.frames.findIndex(
        (frame, i) => 2 * i + 1 >= series.frames.length && countMeasured(frame) > 0,
      );
      const single = {
        ...series,
        times: series.times.slice(middle, middle + 1),
        frames: [series.frames[middle]],
      };
      const whole = await saveSeries(series, await context.scratchPath());
      const long = await saveSeries(series, await context.scratchPath(), Number(values.copies));
      const oneFrame = await saveSeries(single, await context.scratchPath());
      const { length } = series.frames;
      const cases = [
        { name: `${length} frames`, input: whole, theirs: whole, flags: [] },
        { name: `${Number(values.copies) * length} frames`, input: long, theirs: long, flags: [] },
        { name: '1000 members', input: oneFrame, theirs: whole, flags: ['-u'] },
      ];
      const rows: Record<string, Record<string, number>> = {};
      for (const { name, input, theirs, flags } of cases) {
        const programs = [
          ...(other ? [{ label: other[0], start: () => other[1](theirs, output) }] : []),
          ...['transport', 'spacetime'].map((label) => ({
            label,
            start: () => createRestorer('-L', '0', '--method', label, ...flags)(input, output),
          })),
        ];
        // They take turns, so that a busy spell on the machine slows them all.
        const rounds = Array.from({ length: Number(values.runs) }, () =>
          programs.map(({ start }) => start()),
        );
        const best = programs.map((_, i): Cost =>
          rounds.map((round) => round[i]).reduce((a, b) => (b.seconds < a.seconds ? b : a)),
        );
        programs.forEach(({ label }, i) => {
          rows[`${name}, ${label}`] = {
            seconds: roundFigure(best[i].seconds),
            ...(other && { 'times as fast': roundFigure(best[0].seconds / best[i].seconds) }),
            ...(best[i].megabytes > 0 && { 'peak MB': roundFigure(best[i].megabytes) }),
          };
        });
      }
      console.log(`\nSpeed on ${basename(file)}`);
      console.table(rows);
    });
  }
}
