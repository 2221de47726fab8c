import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { createInterface } from 'node:readline';
import { distPath } from '@seamend/core/package-files';

export interface Program {
  pid: number;
  /** The program printed this line once it had started. */
  greeting: string;
  /** Each line of JSON that it has logged. */
  log: Record<string, unknown>[];
  /** Sends a signal, and gives the program's exit code. */
  kill(signal?: NodeJS.Signals): Promise<number | null>;
}

async function awaitGreeting(child: ChildProcess, ready: RegExp): Promise<Program> {
  const exited = once(child, 'close') as Promise<[number | null]>;
  const log: Program['log'] = [];
  const otherLines: string[] = [];
  createInterface(child.stderr!).on('line', (line) =>
    line.startsWith('{') ? log.push(JSON.parse(line) as Program['log'][0]) : otherLines.push(line),
  );
  const greeting = await new Promise<string>((resolve, reject) => {
    createInterface(child.stdout!).on('line', (line) => ready.test(line) && resolve(line));
    exited.then(() => reject(new Error(`It did not start: ${otherLines.join('\n')}`)), reject);
  });
  const kill: Program['kill'] = async (signal = 'SIGKILL') => {
    child.kill(signal);
    return (await exited)[0];
  };
  return { pid: child.pid!, greeting, log, kill };
}

/** @param through The start of a command line that runs the rest. */
export function startSeamend(words: string[], through: string[] = []): Promise<Program> {
  const [command, ...rest] = [...through, process.execPath, distPath('cli.js'), ...words];
  return awaitGreeting(spawn(command, rest), /^Seamend is/);
}

export const readServerUrl = ({ greeting }: Program): string => greeting.replace(/.* /, '');

/** Starts a Redis on loopback that stores nothing, so that a restart loses all it held. */
export const startRedis = (port: number): Promise<Program> =>
  awaitGreeting(
    spawn('redis-server', ['--bind', '127.0.0.1', '--port', String(port), '--save', '']),
    /Ready to accept/,
  );

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Lists the processes in which a server has started jobs, oldest first. */
export const listJobProcesses = ({ log }: Program): number[] =>
  log.flatMap((line) => (line.msg === 'job started' ? (line.process as number) : []));

/** Reads one of a server's metrics, or gives 0 if it has no value yet. */
export async function readMetric(url: string, sample: string): Promise<number> {
  const lines = (await (await fetch(`${url}/metrics`)).text()).split('\n');
  return Number(lines.find((line) => line.startsWith(`${sample} `))?.slice(sample.length) ?? 0);
}
