import type { BlockEvent } from '../blocks/checkpoints.ts';
import type { BlockQueue } from '../cluster/block-queue.ts';
import type { Subprocess } from '../subprocess/subprocess.ts';

/** Finds workers for the blocks that a job's process wants, for as long as that process lives. */
export function createBlockDispatcher(
  job: string,
  subprocess: Subprocess,
  blockQueue: BlockQueue,
): (event: BlockEvent) => void {
  const wanted = new Map<string, AbortController>();
  void subprocess.exited.then(() => wanted.forEach((each) => each.abort()));
  return ({ name, state }) => {
    wanted.get(name)?.abort();
    wanted.delete(name);
    if (state !== 'wanted') return;
    const fulfilled = new AbortController();
    wanted.set(name, fulfilled);
    void blockQueue.keepQueued({ job, name }, fulfilled.signal).then(async (failure) => {
      if (failure) await subprocess.stop(failure);
    });
    subprocess.call('noteBusyWorkers', blockQueue.activeCount).catch(() => undefined);
  };
}
