import { setTimeout as sleep } from 'node:timers/promises';
import {
  freePort,
  listJobProcesses,
  startRedis,
  startSeamend,
  type Program,
} from '../../apps/server/src/testing/processes.ts';

interface RestartableProgram {
  name: string;
  start(): Promise<Program>;
  program: Program;
}

/** A service is the programs under load, which all listen on loopback. */
export interface Service {
  urls: string[];
  /** Kills each of its programs and then a job's process, one for each call, and returns the name. */
  killOne(): Promise<string>;
  stop(): Promise<void>;
}

/** Starts one server, or with `redis` two servers, two workers and a Redis. */
export async function startService(dataDir: string, redis: boolean): Promise<Service> {
  const programs: RestartableProgram[] = [];
  const add = async (name: string, start: RestartableProgram['start']): Promise<void> =>
    void programs.push({ name, start, program: await start() });
  const shared = ['--data-dir', dataDir];
  if (redis) {
    const port = await freePort();
    shared.push('--redis', `redis://127.0.0.1:${port}`);
    await add('Redis', () => startRedis(port));
    for (let i = 0; i < 2; i++) {
      await add('worker', () => startSeamend(['worker', '--threads', '1', ...shared]));
    }
  }
  const urls: string[] = [];
  for (let i = 0; i < (redis ? 2 : 1); i++) {
    const port = String(await freePort());
    const threads = redis ? ['--threads', '0'] : [];
    await add('server', () => startSeamend(['serve', '--port', port, ...threads, ...shared]));
    urls.push(`http://127.0.0.1:${port}`);
  }

  let turn = 0;
  return {
    urls,
    async killOne() {
      const target = programs.at(turn++ % (programs.length + 1));
      if (!target) return killNextJobProcess(programs[programs.length - 1].program);
      await target.program.kill('SIGKILL');
      target.program = await target.start();
      return target.name;
    },
    async stop() {
      await Promise.all(programs.map(({ program }) => program.kill()));
    },
  };
}

/** Takes the next process that starts, which is sure to be alive and to be the server's. */
async function killNextJobProcess(server: Program): Promise<string> {
  const before = listJobProcesses(server).length;
  for (let waited = 0; waited < 60_000; waited += 50) {
    const pid = listJobProcesses(server).at(before);
    if (pid !== undefined) {
      process.kill(pid, 'SIGKILL');
      return 'job';
    }
    await sleep(50);
  }
  throw new Error('No job started for a minute.');
}
