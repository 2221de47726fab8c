import { SeamendError, type Reply } from '@seamend/core/contracts';
import type { Commands } from './worker.ts';

let worker: Worker | undefined;
/** The worker replies in the order in which it was asked. */
const waiting: ((reply: Reply<unknown>) => void)[] = [];

function startWorker(): Worker {
  const started = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  started.onmessage = ({ data }: MessageEvent<Reply<unknown>>) => waiting.shift()?.(data);
  started.onerror = () => {
    const message = 'The workbench has stopped. Reload the page: your work is kept.';
    worker = undefined;
    for (const tell of waiting.splice(0)) tell({ error: { code: 'internal', message } });
  };
  return started;
}

export async function callWorker<Name extends keyof Commands>(
  name: Name,
  ...[given]: Parameters<Commands[Name]>
): Promise<ReturnType<Commands[Name]>> {
  const reply = await new Promise<Reply<unknown>>((tell) => {
    waiting.push(tell);
    (worker ??= startWorker()).postMessage({ name, given });
  });
  if ('error' in reply) throw SeamendError.from(reply.error);
  return reply.answer as ReturnType<Commands[Name]>;
}
