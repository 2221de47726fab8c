// The entry of a job's process. The work is on a thread, so that this one is always free to watch it.
import { reportOf, SeamendError } from '@seamend/core/contracts/errors';
import type { Policy } from '@seamend/core/contracts/policy';
import type { Call, Return } from './threads/performer.ts';
import { Thread } from './threads/thread.ts';

const MEMORY_CHECK_MS = 100;

const policy = JSON.parse(process.argv[2]) as Policy;
const thread = new Thread(policy);
const send = (message: Return, then?: () => void): void =>
  void process.send?.(message, () => then?.());
const die = (): void => void process.kill(process.pid, 'SIGKILL');

async function perform({ serial, task, given }: Call): Promise<void> {
  const { maxJobMemoryMb } = policy.limits;
  const watch = setInterval(() => {
    if (process.memoryUsage.rss() <= maxJobMemoryMb * 2 ** 20) return;
    const message = `The job passes the limit of ${maxJobMemoryMb} MiB of memory (--max-job-memory-mb).`;
    send({ serial, error: reportOf(new SeamendError('too-large', message)) }, die);
  }, MEMORY_CHECK_MS);
  try {
    const answer = await thread.call(task, given as never, (news) => send({ serial, news }));
    send({ serial, answer });
  } catch (error) {
    send({ serial, error: reportOf(error) }, thread.hasEnded ? die : undefined);
  } finally {
    clearInterval(watch);
  }
}

process.on('message', (call: Call) => void perform(call));
// It never outlives its server, and leaves it to the server to answer Ctrl-C.
process.on('disconnect', die);
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);
