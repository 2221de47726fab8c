import { writeFile } from 'node:fs/promises';
import { validateOptions } from '@seamend/core/contracts/options';
import type { ValidationReport } from '@seamend/core/restore/validation/validation-report';
import { JobFiles } from '@seamend/core/formats/job-files';
import { Command } from 'commander';
import {
  dropIdleSwitches,
  inputFlag,
  abortOnInterrupt,
  readOptionFlags,
  threadsFlag,
  addOptionFlags,
} from './flags.ts';
import { openProgressDisplay } from './progress-display.ts';
import { picturePath } from '@seamend/core/jobs/side-outputs';
import { formatCount, printWarnings } from './text.ts';

interface ValidateFlags {
  input: string[];
  output?: string;
  json?: true;
  threads?: number;
}

export function validateCommand(): Command {
  const command = new Command('validate')
    .description(
      'Hide measurements in shapes like the gaps of a dataset, and score each method on them.',
    )
    .addOption(inputFlag())
    .option(
      '-o, --output <file>',
      'Write the report there as JSON, and beside it a PNG of the scatter and the map.',
    )
    .option('--json', 'Print the report as JSON, instead of a table.')
    .addOption(threadsFlag());

  return addOptionFlags(command, validateOptions).action(
    async ({ input, output, json, threads }: ValidateFlags) => {
      const { runValidate } = await import('@seamend/core/jobs/validate/run');
      const files = new JobFiles();
      if (output !== undefined) files.addOutputs(output, picturePath(output));
      const options = dropIdleSwitches(await readOptionFlags(command, validateOptions, files));
      const display = await openProgressDisplay(false);
      const control = { threads, files, signal: abortOnInterrupt(), onProgress: display.show };
      const report = await runValidate(input, options, control).finally(() => display.close());
      printWarnings(report.warnings);
      console.log(json ? JSON.stringify(report) : formatScoreTable(report));
      if (output === undefined) return;
      const { writeAtomically } = await import('@seamend/core/formats/atomic-write');
      const { writePictureBeside } = await import('@seamend/core/jobs/png');
      const { drawValidation } = await import('@seamend/core/jobs/validate/picture');
      await writeAtomically(output, (path) => writeFile(path, JSON.stringify(report)));
      console.error(
        `Wrote ${output} and ${await writePictureBeside(output, drawValidation(report))}.`,
      );
    },
  );
}

function formatScoreTable({
  unit,
  frames,
  measuredCells,
  hiddenCells,
  scoredCells,
  methods,
}: ValidationReport): string {
  const rows = methods.map(({ method, error, bias, skill, coverage }) => [
    method,
    error.toPrecision(3),
    bias.map((value) => value.toPrecision(2)).join(', '),
    skill?.toFixed(2) ?? 'none',
    coverage === null ? 'no error bars' : `${(100 * coverage).toFixed(1)}%`,
  ]);
  const table = [
    ['Method', `RMS error (${unit})`, 'Bias (east, north)', 'Skill', 'Within 1.96 sigma'],
    ...rows,
  ];
  const widths = table[0].map((_, column) => Math.max(...table.map((row) => row[column].length)));
  return [
    `Of ${formatCount(measuredCells, 'measured cell')} in ${formatCount(frames, 'frame')}, ${formatCount(hiddenCells)} were hidden and ${formatCount(scoredCells)} scored.`,
    ...table.map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join('   ')
        .trimEnd(),
    ),
  ].join('\n');
}
