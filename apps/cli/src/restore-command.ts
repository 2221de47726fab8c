import { restoreOptions } from '@seamend/core/contracts/options';
import { JobFiles } from '@seamend/core/formats/job-files';
import { VERSION } from '@seamend/core/version';
import { Command, Option } from 'commander';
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

interface RestoreFlags {
  input: string[];
  output: string;
  plot?: true;
  verbose?: true;
  threads?: number;
}

/**
 * restoreio's switches that ask for what Seamend always does: to favour no direction, to save the
 * picture, and to exit with an error.
 */
const NEEDLESS_FLAGS = ['-s, --sweep', '-S, --save', '-T, --terminate'];

export function restoreCommand(): Command {
  const command = new Command('restore')
    .description('Fill the gaps of a dataset, and write the result as NetCDF-4.')
    .version(VERSION)
    .addOption(inputFlag())
    .requiredOption('-o, --output <file>', 'The file to write. It is replaced if it exists.')
    .option('-p, --plot', 'Also write a PNG, before and after, of the frame with the most gaps.')
    .option('-v, --verbose', 'Print progress as lines of text.')
    .addOption(threadsFlag());
  for (const flags of NEEDLESS_FLAGS) command.addOption(new Option(flags).hideHelp());

  return addOptionFlags(command, restoreOptions).action(
    async ({ input, output, plot, verbose, threads }: RestoreFlags) => {
      const { runRestore } = await import('@seamend/core/jobs/restore/run');
      const picture =
        plot && new (await import('@seamend/core/jobs/restore/fullest-frame')).FullestFrame();
      const files = new JobFiles();
      if (plot) files.addOutputs(picturePath(output));
      const options = dropIdleSwitches(await readOptionFlags(command, restoreOptions, files));
      const display = await openProgressDisplay(verbose === true);
      const summary = await runRestore(input, output, options, {
        files,
        threads,
        signal: abortOnInterrupt(),
        onProgress: display.show,
        watch: picture && ((field) => picture.watch(field)),
      }).finally(() => display.close());

      const { frames, measuredCells, filledCells } = summary;
      printWarnings(summary.warnings);
      console.log(
        `Wrote ${summary.output}: ${formatCount(frames, 'frame')}, ${formatCount(measuredCells, 'cell')} measured and ${formatCount(filledCells)} filled.`,
      );
      if (!picture) return;
      const { writePictureBeside } = await import('@seamend/core/jobs/png');
      console.log(`Wrote ${await writePictureBeside(output, picture.draw())}.`);
    },
  );
}
