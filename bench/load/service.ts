import { setTimeout as sleep } from 'node:timers/promises';
import {
  freePort,
  listJobProcesses,
  startRedis,
  startSeamend,
  type Program,
} from '../../apps/server/src/testing/processes.ts';

/** A program that is started again whenever it has been killed. */
interface RestartableProgram {
  name: string;
  start(): Promise<Program>;
  program: Program;
}

/** The programs under load, all on loopback. */
export interface Service {
  urls: string[];
  /** Kills the next of its programs, or a job's process, in turn. Gives its name. */
  killOne(): Promise<string>;
  stop(): Promise<void>;
}

/** One server, or with `redis` two servers, two workers and a Redis. */
export async function startService(dataDir: string, redis: boolean): Promise<Service> {
  const posts: RestartableProgram[] = [];
  const add = async (name: string, start: RestartableProgram['start']): Promise<void> =>
    void posts.push({ name, start, program: await start() });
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
      const post = posts.at(turn++ % (posts.length + 1));
      if (!post) return killNextJobProcess(posts[posts.length - 1].program);
      await post.program.kill('SIGKILL');
      post.program = await post.start();
      return post.name;
    },
    async stop() {
      await Promise.all(posts.map(({ program }) => program.kill()));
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
