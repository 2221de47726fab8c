#!/usr/bin/env node
import { toErrorReport } from '@seamend/core/contracts/errors';
import { watchWaits } from '@seamend/core/formats/http/waits';
import { VERSION } from '@seamend/core/version';
import { Command } from 'commander';
import { adcpCommand } from './adcp-command.ts';
import { drifterCommand } from './drifter-command.ts';
import { plumeCommand } from './plume-command.ts';
import { restoreCommand } from './restore-command.ts';
import { scanCommand } from './scan-command.ts';
import { createServeCommand, createWorkerCommand } from './serve-command.ts';
import { traceCommand } from './trace-command.ts';
import { validateCommand } from './validate-command.ts';

const program = new Command('seamend')
  .description('Fills the gaps in maps of ocean surface currents.')
  .version(VERSION)
  .enablePositionalOptions();
for (const command of [
  createServeCommand(),
  createWorkerCommand(),
  scanCommand(),
  restoreCommand(),
  validateCommand(),
  traceCommand(),
  drifterCommand(),
  adcpCommand(),
  plumeCommand(),
]) {
  program.addCommand(command.allowExcessArguments(false));
}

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
