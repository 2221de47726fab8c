// Many clients use a service on loopback while its programs are killed. `--redis` runs a cluster.
import { setMaxListeners } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';
import { readMetric } from '../apps/server/src/testing/processes.ts';
import { Random } from '../packages/core/src/numerics/random.ts';
import { quantile } from '../packages/core/src/numerics/statistics.ts';
import { runClient, type ClientPlan, type JobOutcome } from './load/client.ts';
import { startService, type Service } from './load/service.ts';
import { prepareTestJobs } from './load/test-jobs.ts';
import { roundFigure, withScratchFolder } from './measure.ts';

const [CLIENTS, JOBS, KILLS] = [50, 200, 10];
/** Whatever has not ended by then counts as lost. */
const DEADLINE_MS = 1_800_000;

/** Times the health route from a thread of its own, which the clients' work does not hold up. */
const PROBE = `
  const { parentPort, workerData } = require('node:worker_threads');
  setInterval(() => {
    const start = performance.now();
    fetch(workerData + '/api/health').then((reply) => reply.text()).then(
      () => parentPort.postMessage(performance.now() - start),
      () => undefined,
    );
  }, 200);`;

export async function run(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: { redis: { type: 'boolean', default: false } } });
  await withScratchFolder(async (folder, context) => {
    const testJobs = await prepareTestJobs(folder);
    const random = new Random(1);
    const plans = Array.from({ length: JOBS }, (_, i): ClientPlan => {
      const draw = random.uniform();
      const behaviour = draw < 0.1 ? 'cancels' : draw < 0.35 ? 'disconnects' : 'waits';
      return {
        testJob: testJobs[i % testJobs.length],
        behaviour,
        afterMs: 40_000 * random.uniform(),
      };
    });
    const service = await startService(join(folder, 'data'), values.redis);
    context.defer(() => service.stop());
    await runLoadTest(service, plans, folder);
  });
}

async function runLoadTest(service: Service, plans: ClientPlan[], folder: string): Promise<void> {
  const { urls } = service;
  const signal = AbortSignal.timeout(DEADLINE_MS);
  setMaxListeners(0, signal);
  const began = performance.now();
  const outcomes: JobOutcome[] = [];
  const healthMs: number[] = [];
  const probe = new Worker(PROBE, { eval: true, workerData: urls[0], execArgv: [] });
  probe.on('message', (ms: number) => healthMs.push(ms));
  const waitUntilEnded = async (ended: number): Promise<void> => {
    while (outcomes.length < ended) await sleep(100);
  };

  const clients = Array.from({ length: CLIENTS }, async (_, client) => {
    const ownUrls = client % 2 ? urls : urls.toReversed();
    for (let plan = plans.pop(); plan; plan = plans.pop()) {
      const download = join(folder, `${client}.nc`);
      outcomes.push(await runClient(plan, ownUrls, download, signal).catch(() => 'lost' as const));
    }
  });

  // The kills come in the first half, so that the second shows the memory of a server that lives on.
  const killed: string[] = [];
  for (let kill = 1; kill <= KILLS; kill++) {
    await waitUntilEnded((kill * JOBS) / 2 / (KILLS + 1));
    killed.push(await service.killOne());
  }
  const megabytes: Record<string, number> = {};
  for (const ended of [0.6, 0.7, 0.8, 0.9, 1].map((share) => Math.round(share * JOBS))) {
    await waitUntilEnded(ended);
    const bytes = await readMetric(urls[0], 'process_resident_memory_bytes');
    megabytes[`after ${ended} jobs`] = roundFigure(bytes / 2 ** 20);
  }
  await Promise.all([...clients, probe.terminate()]);

  const count = (outcome: JobOutcome): number => outcomes.filter((each) => each === outcome).length;
  const [right, cancelled, wrong, lost] = (['right', 'cancelled', 'wrong', 'lost'] as const).map(
    count,
  );
  console.log(`Killed: ${killed.join(', ')}.`);
  console.table([
    { right, cancelled, wrong, lost, seconds: roundFigure((performance.now() - began) / 1000) },
  ]);
  const [median, p99, worst] = [0.5, 0.99, 1].map((share) =>
    roundFigure(quantile(healthMs, share)),
  );
  console.table({ 'health, ms': { median, p99, worst } });
  console.table({ 'server, MB': megabytes });
  if (wrong + lost > 0) process.exitCode = 1;
}
