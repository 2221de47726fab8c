import { writeFile } from 'node:fs/promises';
import { traceOptions, type TraceOptions } from '@seamend/core/contracts/trace-options';
import { FATE_WORDS, FATES, type TraceSummary } from '@seamend/core/contracts/trace-summary';
import { JobFiles } from '@seamend/core/formats/job-files';
import { Command } from 'commander';
import { inputFlag, interruption, optionsFrom, threadsFlag, withOptions } from './flags.ts';
import { progressDisplay } from './progress-display.ts';
import { regionsPath } from './side-outputs.ts';
import { counted, printWarnings } from './text.ts';

interface TraceFlags {
  input: string[];
  output: string;
  format?: TraceOptions['format'];
  verbose?: true;
  threads?: number;
}

export function traceCommand(): Command {
  const command = new Command('trace')
    .description('Follow particles through a current, forward or backward, and map its FTLE.')
    .addOption(inputFlag())
    .requiredOption(
      '-o, --output <file>',
      'The file to write: CSV or GeoJSON by its extension, or else NetCDF-4.',
    )
    .option('-v, --verbose', 'Print progress as lines of text.')
    .addOption(threadsFlag());

  return withOptions(command, traceOptions).action(
    async ({ input, output, format, verbose, threads }: TraceFlags) => {
      const { formatOf, runTrace } = await import('@seamend/core/jobs/trace-job');
      const files = new JobFiles();
      const beside = formatOf(output, { format }) === 'geojson' ? undefined : regionsPath(output);
      if (beside !== undefined) files.addOutputs(beside);
      const options = await optionsFrom(command, traceOptions, files);
      const display = await progressDisplay(verbose === true);
      const control = { threads, files, signal: interruption(), onProgress: display.show };
      const summary = await runTrace(input, output, options, control).finally(() =>
        display.close(),
      );
      printWarnings(summary.warnings);
      console.log(`Wrote ${output}: ${linesOf(summary).join('\n')}`);
      if (summary.regions.length === 0 || beside === undefined) return;

      const { writeWhole } = await import('@seamend/core/formats/whole-file');
      const { regionsGeojson } = await import('@seamend/core/trace/output/geojson');
      await writeWhole(beside, (path) => writeFile(path, regionsGeojson(summary.regions)));
      console.log(`Wrote ${beside}.`);
    },
  );
}

function linesOf({
  particles,
  start,
  end,
  unmoved,
  fates,
  filledShare,
  regions,
}: TraceSummary): string[] {
  const outcomes = FATES.filter((fate) => fates[fate] > 0).map(
    (fate) => `${counted(fates[fate])} ${FATE_WORDS[fate].toLowerCase()}`,
  );
  if (unmoved > 0) outcomes.push(`${counted(unmoved)} never moved`);
  return [
    `${counted(particles, 'particle')} from ${start} to ${end}; ${outcomes.join(', ')}.`,
    ...(filledShare === null
      ? []
      : [`${(100 * filledShare).toFixed(1)}% of the time adrift was in filled cells.`]),
    ...regions.map(
      ({ probability, point, areaKm2 }) =>
        `The ${100 * probability}% region of arrival${point === null ? '' : ` from point ${point}`} covers ${Number(areaKm2.toPrecision(3))} km².`,
    ),
  ];
}
