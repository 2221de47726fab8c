import { writeFile } from 'node:fs/promises';
import { traceOptions, type TraceOptions } from '@seamend/core/contracts/trace-options';
import { FATE_WORDS, FATES, type TraceSummary } from '@seamend/core/contracts/trace-summary';
import { JobFiles } from '@seamend/core/formats/job-files';
import { Command } from 'commander';
import {
  inputFlag,
  abortOnInterrupt,
  readOptionFlags,
  threadsFlag,
  addOptionFlags,
} from './flags.ts';
import { openProgressDisplay } from './progress-display.ts';
import { regionsPath } from '@seamend/core/jobs/side-outputs';
import { formatCount, printWarnings } from './text.ts';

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

  return addOptionFlags(command, traceOptions).action(
    async ({ input, output, format, verbose, threads }: TraceFlags) => {
      const { chooseTraceFormat, runTrace } = await import('@seamend/core/jobs/trace/run');
      const files = new JobFiles();
      const beside =
        chooseTraceFormat(output, { format }) === 'geojson' ? undefined : regionsPath(output);
      if (beside !== undefined) files.addOutputs(beside);
      const options = await readOptionFlags(command, traceOptions, files);
      const display = await openProgressDisplay(verbose === true);
      const control = { threads, files, signal: abortOnInterrupt(), onProgress: display.show };
      const summary = await runTrace(input, output, options, control).finally(() =>
        display.close(),
      );
      printWarnings(summary.warnings);
      console.log(`Wrote ${output}: ${describeTrace(summary).join('\n')}`);
      if (summary.regions.length === 0 || beside === undefined) return;

      const { writeAtomically } = await import('@seamend/core/formats/atomic-write');
      const { regionsGeojson } = await import('@seamend/core/trace/output/geojson');
      await writeAtomically(beside, (path) => writeFile(path, regionsGeojson(summary.regions)));
      console.log(`Wrote ${beside}.`);
    },
  );
}

function describeTrace({
  particles,
  start,
  end,
  unmoved,
  fates,
  filledShare,
  regions,
}: TraceSummary): string[] {
  const outcomes = FATES.filter((fate) => fates[fate] > 0).map(
    (fate) => `${formatCount(fates[fate])} ${FATE_WORDS[fate].toLowerCase()}`,
  );
  if (unmoved > 0) outcomes.push(`${formatCount(unmoved)} never moved`);
  return [
    `${formatCount(particles, 'particle')} from ${start} to ${end}; ${outcomes.join(', ')}.`,
    ...(filledShare === null
      ? []
      : [`${(100 * filledShare).toFixed(1)}% of the time adrift was in filled cells.`]),
    ...regions.map(
      ({ probability, point, areaKm2 }) =>
        `The ${100 * probability}% region of arrival${point === null ? '' : ` from point ${point}`} covers ${Number(areaKm2.toPrecision(3))} km².`,
    ),
  ];
}
