import { once } from 'node:events';
import { serveOptions, workerOptions } from '@seamend/core/contracts/server-options';
import { Command } from 'commander';
import { addOptionFlags, readOptionFlags } from './flags.ts';
import { abortOnInterrupt } from './interrupt.ts';

export const createServeCommand = (): Command =>
  addOptionFlags(new Command('serve'), serveOptions, { fromEnvironment: true })
    .description('Serve the web page and the HTTP API.')
    .action(async (_, command: Command) => {
      const { serve } = await import('@seamend/server');
      const server = await serve(await readOptionFlags(command, serveOptions));
      await runUntilInterrupted(server, `Seamend is at ${server.url}`);
    });

export const createWorkerCommand = (): Command =>
  addOptionFlags(new Command('worker'), workerOptions, { fromEnvironment: true })
    .description('Work the blocks of servers that share a Redis.')
    .action(async (_, command: Command) => {
      const { startWorkerService } = await import('@seamend/server/work');
      const worker = await startWorkerService(await readOptionFlags(command, workerOptions));
      await runUntilInterrupted(worker, 'Seamend is taking blocks.');
    });

async function runUntilInterrupted(
  service: { close(): Promise<void> },
  greeting: string,
): Promise<void> {
  const interrupted = once(abortOnInterrupt(), 'abort');
  console.log(greeting);
  await interrupted;
  await service.close();
  // Nothing that still waits for Redis may keep the process alive.
  process.exit();
}
