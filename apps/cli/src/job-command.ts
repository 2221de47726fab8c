import { JobFiles } from '@seamend/core/formats/job-files';
import type { CommandFlag, JobKind } from '@seamend/core/jobs/job-kind';
import { loadCommand } from '@seamend/core/jobs/load-kind';
import { VERSION } from '@seamend/core/version';
import { Command, Option } from 'commander';
import { addOptionFlags, readOptionFlags } from './flags.ts';
import { abortOnInterrupt } from './interrupt.ts';
import { openProgressDisplay } from './progress-display.ts';

export function createJobCommand(name: string, kind: JobKind): Command {
  const command = new Command(name).description(kind.description);
  if (kind.hasVersionFlag) command.version(VERSION);
  for (const flag of kind.flags) command.addOption(toCommanderOption(flag));

  return addOptionFlags(command, kind.options).action(async () => {
    const flags = command.opts<{ threads?: number; verbose?: true }>();
    const { runCommand } = await loadCommand(name);
    const files = new JobFiles();
    const options = await readOptionFlags(command, kind.options, files);
    const control = { files, threads: flags.threads, signal: abortOnInterrupt() };
    await runCommand({
      flags,
      options,
      control,
      async showProgress(run) {
        const display = await openProgressDisplay(flags.verbose === true);
        return run({ ...control, onProgress: display.show }).finally(() => display.close());
      },
    });
  });
}

function toCommanderOption(flag: CommandFlag): Option {
  const option = new Option(flag.syntax, flag.help);
  if (flag.help === undefined) option.hideHelp();
  if (flag.isRequired) option.makeOptionMandatory();
  if (flag.isNumber) option.argParser(Number);
  if (flag.choices) option.choices(flag.choices);
  if (flag.conflicts) option.conflicts(flag.conflicts);
  return option;
}
