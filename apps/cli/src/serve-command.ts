import { once } from 'node:events';
import type { OptionTable, OptionValue } from '@seamend/core/contracts/option-table';
import { serveOptions, workerOptions } from '@seamend/core/contracts/server-options';
import { Command } from 'commander';
import { interruption, optionsFrom, withOptions } from './flags.ts';

type Start = (
  options: Record<string, OptionValue>,
) => Promise<[greeting: string, { close(): Promise<void> }]>;

/** A command that runs until it is interrupted, and then stops gracefully. */
function service(name: string, description: string, table: OptionTable, start: Start): Command {
  const command = withOptions(new Command(name), table, { fromEnvironment: true });
  return command.description(description).action(async () => {
    const [greeting, running] = await start(await optionsFrom(command, table));
    const stopped = once(interruption(), 'abort');
    console.log(greeting);
    await stopped;
    await running.close();
    // Nothing that still waits for Redis may keep the process alive.
    process.exit();
  });
}

export const serveCommand = (): Command =>
  service('serve', 'Serve the web page and the HTTP API.', serveOptions, async (options) => {
    const server = await (await import('@seamend/server')).serve(options);
    return [`Seamend is at ${server.url}`, server];
  });

export const workerCommand = (): Command =>
  service(
    'worker',
    'Work the blocks of servers that share a Redis.',
    workerOptions,
    async (options) => [
      'Seamend is taking blocks.',
      await (await import('@seamend/server/work')).work(options),
    ],
  );
