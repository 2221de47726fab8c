import { writeFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { io } from 'socket.io-client';
import { isActive, type JobStatus } from '../../packages/core/src/jobs/status.ts';
import { hashResult, type TestJob } from './test-jobs.ts';

export interface ClientPlan {
  testJob: TestJob;
  /** The client does this `afterMs` after it has asked for the job. */
  behaviour: 'waits' | 'cancels' | 'disconnects';
  afterMs: number;
}

export type JobOutcome = 'right' | 'cancelled' | 'wrong' | 'lost';

/** A request is repeated for as long as its server is down. */
async function fetchUntilUp(
  url: string,
  init: RequestInit,
  signal: AbortSignal,
): Promise<Response> {
  for (;;) {
    try {
      const response = await fetch(url, { ...init, signal });
      const body = await response.arrayBuffer();
      return new Response(body.byteLength > 0 ? body : null, response);
    } catch {
      await sleep(250, undefined, { signal });
    }
  }
}

/** Asks one server for a job and follows it on another, as the page does, and judges what comes of it. */
export async function runClient(
  { testJob, behaviour, afterMs }: ClientPlan,
  [first, second = first]: string[],
  download: string,
  signal: AbortSignal,
): Promise<JobOutcome> {
  const body = new FormData();
  body.append('file', new File([testJob.bytes], 'currents.nc'));
  body.append('kind', testJob.kind);
  body.append('options', JSON.stringify(testJob.options));
  const accepted = await fetchUntilUp(`${first}/api/jobs`, { method: 'POST', body }, signal);
  const { id } = (await accepted.json()) as { id: string };
  const route = `${second}/api/jobs/${id}`;

  const socket = io(second, {
    transports: ['websocket'],
    reconnectionDelayMax: 1000,
    forceNew: true,
  });
  const ending = new Promise<JobStatus | undefined>((resolve) => {
    const onStatus = (status?: JobStatus): void => {
      if (!status || !isActive(status)) resolve(status);
    };
    socket.on('status', onStatus);
    socket.on('connect', () =>
      socket.emit('follow', { job: id }, ({ answer }: { answer?: JobStatus }) => onStatus(answer)),
    );
    signal.addEventListener('abort', () => resolve(undefined));
  });
  await Promise.race([sleep(afterMs), ending]);
  if (behaviour === 'disconnects') socket.io.engine.close();
  if (behaviour === 'cancels') await fetchUntilUp(`${route}/cancel`, { method: 'POST' }, signal);
  const status = await ending;
  socket.close();

  if (!status) return 'lost';
  if (status.state === 'cancelled') return behaviour === 'cancels' ? 'cancelled' : 'lost';
  let outcome: string | undefined = status.error?.code;
  if (status.state === 'done') {
    const result = await fetchUntilUp(`${route}/result`, {}, signal);
    await writeFile(download, new Uint8Array(await result.arrayBuffer()));
    outcome = await hashResult(testJob.kind, download);
  }
  if (outcome !== testJob.expected) console.error(status);
  return outcome === testJob.expected ? 'right' : 'wrong';
}
