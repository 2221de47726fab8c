import { writeFile } from 'node:fs/promises';
import { validateOptions } from '@seamend/core/contracts/options';
import type { ValidationReport } from '@seamend/core/contracts/validation-report';
import { JobFiles } from '@seamend/core/formats/job-files';
import { Command } from 'commander';
import {
  dropIdleSwitches,
  inputFlag,
  interruption,
  optionsFrom,
  threadsFlag,
  withOptions,
} from './flags.ts';
import { progressDisplay } from './progress-display.ts';
import { picturePath } from './side-outputs.ts';
import { counted, printWarnings } from './text.ts';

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

  return withOptions(command, validateOptions).action(
    async ({ input, output, json, threads }: ValidateFlags) => {
      const { runValidate } = await import('@seamend/core/jobs/validate-job');
      const files = new JobFiles();
      if (output !== undefined) files.addOutputs(output, picturePath(output));
      const options = dropIdleSwitches(await optionsFrom(command, validateOptions, files));
      const display = await progressDisplay(false);
      const control = { threads, files, signal: interruption(), onProgress: display.show };
      const report = await runValidate(input, options, control).finally(() => display.close());
      printWarnings(report.warnings);
      console.log(json ? JSON.stringify(report) : tableOf(report));
      if (output === undefined) return;
      const { writeWhole } = await import('@seamend/core/formats/whole-file');
      const { writePictureBeside } = await import('./picture/png.ts');
      const { drawValidation } = await import('./picture/validation.ts');
      await writeWhole(output, (path) => writeFile(path, JSON.stringify(report)));
      console.error(
        `Wrote ${output} and ${await writePictureBeside(output, drawValidation(report))}.`,
      );
    },
  );
}

function tableOf({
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
    `Of ${counted(measuredCells, 'measured cell')} in ${counted(frames, 'frame')}, ${counted(hiddenCells)} were hidden and ${counted(scoredCells)} scored.`,
    ...table.map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join('   ')
        .trimEnd(),
    ),
  ].join('\n');
}
