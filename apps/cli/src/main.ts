#!/usr/bin/env node
import { toErrorReport } from '@seamend/core/contracts/errors';
import { watchWaits } from '@seamend/core/formats/http/waits';
import { JOB_KINDS } from '@seamend/core/jobs/kinds';
import { VERSION } from '@seamend/core/version';
import { Command } from 'commander';
import { createJobCommand } from './job-command.ts';
import { createServeCommand, createWorkerCommand } from './serve-command.ts';

const program = new Command('seamend')
  .description('Fills the gaps in maps of ocean surface currents.')
  .version(VERSION)
  .enablePositionalOptions();
const commands = [
  createServeCommand(),
  createWorkerCommand(),
  ...Object.entries(JOB_KINDS).map(([name, kind]) => createJobCommand(name, kind)),
];
for (const command of commands) program.addCommand(command.allowExcessArguments(false));

// On a terminal, the line takes the place of any progress bar, which is drawn again beneath it.
watchWaits((sentence) => {
  if (sentence) console.error(`${process.stderr.isTTY ? '\r\x1b[K' : ''}Waiting: ${sentence}`);
});

try {
  await program.parseAsync();
} catch (error) {
  const { code, message } = toErrorReport(error);
  console.error(`ERROR: ${message}`);
  // A shell reports a command that was interrupted as 130.
  process.exitCode = code === 'cancelled' ? 130 : 1;
}
