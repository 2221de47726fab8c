import { once } from 'node:events';
import type { OptionTable, OptionValue } from '@seamend/core/contracts/option-table';
import { serveOptions, workerOptions } from '@seamend/core/contracts/server-options';
import { Command } from 'commander';
import { readOptionFlags, addOptionFlags } from './flags.ts';
import { abortOnInterrupt } from './interrupt.ts';

type StartService = (
  options: Record<string, OptionValue>,
) => Promise<[greeting: string, { close(): Promise<void> }]>;

/** A command that runs until it is interrupted, and then stops gracefully. */
function createServiceCommand(
  name: string,
  description: string,
  table: OptionTable,
  start: StartService,
): Command {
  const command = addOptionFlags(new Command(name), table, { fromEnvironment: true });
  return command.description(description).action(async () => {
    const [greeting, running] = await start(await readOptionFlags(command, table));
    const stopped = once(abortOnInterrupt(), 'abort');
    console.log(greeting);
    await stopped;
    await running.close();
    // Nothing that still waits for Redis may keep the process alive.
    process.exit();
  });
}

export const createServeCommand = (): Command =>
  createServiceCommand(
    'serve',
    'Serve the web page and the HTTP API.',
    serveOptions,
    async (options) => {
      const server = await (await import('@seamend/server')).serve(options);
      return [`Seamend is at ${server.url}`, server];
    },
  );

export const createWorkerCommand = (): Command =>
  createServiceCommand(
    'worker',
    'Work the blocks of servers that share a Redis.',
    workerOptions,
    async (options) => [
      'Seamend is taking blocks.',
      await (await import('@seamend/server/work')).startWorkerService(options),
    ],
  );
