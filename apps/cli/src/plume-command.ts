import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { PLUME_EXAMPLES, plumeOptions } from '@seamend/core/contracts/plume-options';
import type { PlumeSummary } from '@seamend/core/contracts/plume-summary';
import { JobFiles } from '@seamend/core/formats/job-files';
import { distPath } from '@seamend/core/package-files';
import { Command, Option } from 'commander';
import { abortOnInterrupt, readOptionFlags, threadsFlag, addOptionFlags } from './flags.ts';
import { openProgressDisplay } from './progress-display.ts';
import { picturePath } from '@seamend/core/jobs/side-outputs';
import { formatCount, printWarnings } from './text.ts';

interface PlumeFlags {
  config?: string;
  example?: string;
  input?: string[];
  output: string;
  cache?: string | false;
  verbose?: true;
  threads?: number;
}

const findDefaultCache = (): string =>
  join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'seamend', 'adcp');

export function plumeCommand(): Command {
  const command = new Command('plume')
    .description('Predict where drifters or dye will go, from a ship’s ADCP.')
    .option('-c, --config <file>', 'A YAML file of the input and the options. Flags override it.')
    .addOption(
      new Option(
        '--example <name>',
        'A configuration that comes with Seamend, on a synthetic survey.',
      )
        .choices(PLUME_EXAMPLES)
        .conflicts('config'),
    )
    .option(
      '-i, --input <inputs...>',
      'Teledyne RDI PD0 or CODAS NetCDF: files, folders, globs or zips.',
    )
    .requiredOption('-o, --output <folder>', 'Where to write NetCDF, GeoJSON and figures.')
    .option(
      '--cache <folder>',
      'Where decoded surveys are kept for next time. (default: ~/.cache/seamend/adcp)',
    )
    .option('--no-cache', 'Decode afresh, and keep nothing.')
    .option('-v, --verbose', 'Print progress as lines of text.')
    .addOption(threadsFlag());

  return addOptionFlags(command, plumeOptions).action(
    async ({
      config,
      example,
      input,
      output,
      cache = findDefaultCache(),
      verbose,
      threads,
    }: PlumeFlags) => {
      const { PLUME_FILES } = await import('@seamend/core/jobs/plume/run');
      const { runConfiguredPlume } = await import('@seamend/core/jobs/plume/library');
      const { writePictureBeside } = await import('@seamend/core/jobs/png');
      const file = example ? distPath('..', 'examples', 'plume', `${example}.yaml`) : config;
      const files = new JobFiles();
      const figures = PLUME_FILES.filter((name) => name.endsWith('.svg'));
      files.addOutputs(...figures.map((name) => picturePath(join(output, name))));
      const options = await readOptionFlags(command, plumeOptions, files);
      const display = await openProgressDisplay(verbose === true);
      const summary = await runConfiguredPlume({ ...options, config: file, input }, output, {
        threads,
        files,
        signal: abortOnInterrupt(),
        onProgress: display.show,
        cacheFolder: cache || undefined,
      }).finally(() => display.close());
      for (const name of summary.files.filter((each) => each.endsWith('.svg')))
        await writePictureBeside(join(output, name), await readFile(join(output, name), 'utf8'));
      printWarnings(summary.warnings);
      console.log(describePlume(summary, output).join('\n'));
    },
  );
}

function describePlume(
  { survey, answers, tides, assimilation, files }: PlumeSummary,
  folder: string,
): string[] {
  const minute = (time: string): string => time.slice(0, 16).replace('T', ' ');
  const mean = tides.length > 0 ? `, and resolves the tides ${tides.join(', ')}` : '';
  const km = (value: number): string => `${Number(value.toPrecision(2))} km`;
  const lines = [
    `Wrote ${files.join(', ')} and each figure as PNG, in ${folder}.`,
    `The survey has ${formatCount(survey.measurements, 'current')} from ${minute(survey.start)} to ${minute(survey.end)} UTC${mean}.`,
  ];
  if (assimilation) {
    const { legs, drifters, corrections } = assimilation;
    lines.push(
      `The Kalman filter took ${formatCount(legs, 'leg')} of ${formatCount(drifters, 'real drifter')}.`,
      ...corrections.map(
        ({ shiftKm, errorBeforeKm, errorAfterKm }, i) =>
          `  ${answers[i].name} moved by ${km(shiftKm)}, and its expected error went from ${km(errorBeforeKm)} to ${km(errorAfterKm)}.`,
      ),
    );
  }
  return [...lines, ...answers.map(({ words }) => `\n${words}`)];
}
