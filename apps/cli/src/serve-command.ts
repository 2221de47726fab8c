import { once } from 'node:events';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { interruption, threadsFlag } from './flags.ts';

interface ServeFlags {
  port: number;
  host: string;
  dataDir: string;
  threads?: number;
  tiles?: string;
}

function portOf(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('A port is a whole number from 0 to 65535.');
}

export function serveCommand(): Command {
  return new Command('serve')
    .description('Serve the web page and the HTTP API.')
    .option('--port <n>', 'The port to listen on; 0 picks a free one.', portOf, 8080)
    .option('--host <address>', 'The address to listen on.', '127.0.0.1')
    .option(
      '--data-dir <folder>',
      'Where uploads and results are kept.',
      join(homedir(), '.seamend'),
    )
    .option('--tiles <url>', 'A tile server for the globe, as a URL with {z}, {x} and {y}.')
    .addOption(threadsFlag())
    .action(async (flags: ServeFlags) => {
      const { serve } = await import('@seamend/server');
      const server = await serve(flags);
      const stopped = once(interruption(), 'abort');
      console.log(`Seamend is at ${server.url}`);
      await stopped;
      await server.close();
    });
}
