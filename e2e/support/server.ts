import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { distPath } from '../../packages/core/src/package-files.ts';

export interface Server {
  url: string;
  kill(signal?: NodeJS.Signals): Promise<void>;
}

/** Starts the built `seamend serve`, on a free port unless the flags name one. */
export async function startServer(dataDir: string, ...flags: string[]): Promise<Server> {
  const words = [distPath('cli.js'), 'serve', '--port', '0', '--data-dir', dataDir, ...flags];
  const child = spawn(process.execPath, words, {
    env: { ...process.env, SEAMEND_LOG_LEVEL: 'warn' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const [said] = (await Promise.race([once(child.stdout, 'data'), exited])) as unknown[];
  const url = /http\S+/.exec(String(said))?.[0];
  if (!url) throw new Error('The server did not start. Has the project been built?');
  return {
    url,
    async kill(signal) {
      child.kill(signal);
      await exited;
    },
  };
}
