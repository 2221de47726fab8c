// The entry of every subprocess. The work is on a thread, so that this one is always free to watch it.
import { toErrorReport, SeamendError } from '@seamend/core/contracts/errors';
import type { Policy } from '@seamend/core/contracts/policy';
import type { TaskCall, TaskReply, Usage } from './subprocess/performer.ts';
import { Thread } from './subprocess/thread.ts';

const CHECK_INTERVAL_MS = 100;

const policy = JSON.parse(process.argv[2]) as Policy;
const thread = new Thread(policy);
const send = (message: TaskReply, then?: () => void): void =>
  void process.send?.(message, () => then?.());
const die = (): void => void process.kill(process.pid, 'SIGKILL');

function usage(): Usage {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  return {
    cpuSeconds: Math.round((userCPUTime + systemCPUTime) / 1e4) / 100,
    peakMb: maxRSS >> 10,
  };
}

function limitPassedSince(began: number): string | undefined {
  const { maxJobMemoryMb, maxJobHours } = policy.limits;
  if (process.memoryUsage.rss() > maxJobMemoryMb * 2 ** 20) {
    return `${maxJobMemoryMb} MiB of memory ({option:maxJobMemoryMb})`;
  }
  const isLate = performance.now() - began > maxJobHours * 3_600_000;
  return isLate ? `${maxJobHours} hours ({option:maxJobHours})` : undefined;
}

async function perform({ serial, task, given }: TaskCall): Promise<void> {
  const began = performance.now();
  const watch = setInterval(() => {
    const limit = limitPassedSince(began);
    if (!limit) return;
    const error = new SeamendError('too-large', `The job passes the limit of ${limit}.`);
    send({ serial, error: toErrorReport(error) }, die);
  }, CHECK_INTERVAL_MS);
  try {
    const answer = await thread.call(task, given as never, (news) => send({ serial, news }));
    send({ serial, answer, usage: usage() });
  } catch (error) {
    send({ serial, error: toErrorReport(error) }, thread.hasEnded ? die : undefined);
  } finally {
    clearInterval(watch);
  }
}

process.on('message', (call: TaskCall) => void perform(call));
// It never outlives its server, and leaves it to the server to answer Ctrl-C or a hang-up.
process.on('disconnect', die);
if (!process.connected) die();
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => undefined);
