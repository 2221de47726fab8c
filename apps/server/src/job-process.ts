// Every subprocess starts here. It passes its calls on to a thread, and so stays free to enforce the limits.
import { Worker } from 'node:worker_threads';
import { SeamendError, toErrorReport } from '@seamend/core/contracts/errors';
import type { Policy } from '@seamend/core/contracts/policy';
import { MS_PER_HOUR } from '@seamend/core/contracts/time';
import { distPath } from '@seamend/core/package-files';
import { explainCrash } from './subprocess/crash.ts';
import type { TaskCall, TaskReply, Usage } from './subprocess/tasks.ts';

const CHECK_INTERVAL_MS = 100;

const policy = JSON.parse(process.argv[2]) as Policy;
const thread = new Worker(distPath('job-thread.js'), { execArgv: [], workerData: policy });
/** Each call that is pending has a timer that checks the limits, kept by its serial number. */
const watchdogs = new Map<number, NodeJS.Timeout>();
let threadCrash: SeamendError | undefined;

const die = (): void => void process.kill(process.pid, 'SIGKILL');

function failAndDie(serial: number, error: SeamendError): void {
  process.send?.({ serial, error: toErrorReport(error) } satisfies TaskReply, die);
}

function measureUsage(): Usage {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  return {
    cpuSeconds: Math.round((userCPUTime + systemCPUTime) / 1e4) / 100,
    peakMb: maxRSS >> 10,
  };
}

function findExceededLimit(startMs: number): string | undefined {
  const { maxJobMemoryMb, maxJobHours } = policy.limits;
  if (process.memoryUsage.rss() > maxJobMemoryMb * 2 ** 20) {
    return `${maxJobMemoryMb} MiB of memory ({option:maxJobMemoryMb})`;
  }
  const isLate = performance.now() - startMs > maxJobHours * MS_PER_HOUR;
  return isLate ? `${maxJobHours} hours ({option:maxJobHours})` : undefined;
}

function startCall(call: TaskCall): void {
  const startMs = performance.now();
  const checkLimits = (): void => {
    const limit = findExceededLimit(startMs);
    if (!limit) return;
    failAndDie(call.serial, new SeamendError('too-large', `The job passes the limit of ${limit}.`));
  };
  watchdogs.set(call.serial, setInterval(checkLimits, CHECK_INTERVAL_MS));
  thread.postMessage(call);
}

function relayReply(reply: TaskReply): void {
  if (!('event' in reply)) {
    clearInterval(watchdogs.get(reply.serial));
    watchdogs.delete(reply.serial);
  }
  process.send?.('answer' in reply ? { ...reply, usage: measureUsage() } : reply, () => undefined);
}

function noteCrash(cause: unknown): void {
  threadCrash ??= explainCrash(cause);
  for (const serial of watchdogs.keys()) failAndDie(serial, threadCrash);
}

thread.on('message', relayReply);
thread.on('error', noteCrash);
thread.on('exit', (code) => noteCrash(`its thread exited with code ${code}`));
process.on('message', (call: TaskCall) =>
  threadCrash ? failAndDie(call.serial, threadCrash) : startCall(call),
);
// The process never outlives its server, and leaves it to the server to answer Ctrl-C or a hang-up.
process.on('disconnect', die);
if (!process.connected) die();
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => undefined);
