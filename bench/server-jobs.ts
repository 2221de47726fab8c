import { openAsBlob } from 'node:fs';
import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { readServerUrl, type Program } from '../apps/server/src/testing/processes.ts';
import { isActive, type JobStatus } from '../packages/core/src/jobs/status.ts';
import type { OpenContext } from '../packages/core/src/formats/dataset.ts';

/** Waits for a program to start, and kills it when the context closes. */
export async function keepRunning(
  context: OpenContext,
  starting: Promise<Program>,
): Promise<Program> {
  const program = await starting;
  context.defer(async () => {
    await program.kill();
  });
  return program;
}

/** Asks a server to restore a file, and returns the job's id and URL. */
export async function submitJob(
  server: Program,
  path: string,
  options: object = {},
): Promise<{ id: string; url: string }> {
  const route = `${readServerUrl(server)}/api/jobs`;
  const body = new FormData();
  body.append('file', await openAsBlob(path), basename(path));
  body.append('options', JSON.stringify(options));
  const { id } = (await (await fetch(route, { method: 'POST', body })).json()) as { id: string };
  return { id, url: `${route}/${id}` };
}

/** Polls until a job has ended and `isBusy`, which is called each time, is false. It throws on failure. */
export async function waitForJob(
  url: string,
  intervalMs: number,
  isBusy = (): boolean => false,
): Promise<JobStatus> {
  let status: JobStatus;
  do {
    await sleep(intervalMs);
    status = (await (await fetch(url)).json()) as JobStatus;
  } while (isBusy() || isActive(status));
  if (status.error) throw new Error(status.error.message);
  return status;
}
