import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isActive, type JobStatus } from '@seamend/core/contracts';
import type { ServeOptions } from '@seamend/core/contracts/server-options';
import { classicBytes, type DatasetSpec } from '@seamend/core/testing/dataset-spec';
import { scratchFolder } from '@seamend/core/testing/environment';
import { io } from 'socket.io-client';
import { expect, onTestFinished } from 'vitest';
import { computeFingerprint } from '../blocks/fingerprint.ts';
import { serve } from '../serve.ts';
import { currents, readStoredVariables } from './currents.ts';
import { startSeamend, readServerUrl, type Program } from './processes.ts';
import { startSlowSource } from './slow-source.ts';

const scratch = scratchFolder();

export type Form = Record<string, string | File | File[]>;

export const makeNetcdfFile = (name: string, spec: DatasetSpec) =>
  new File([classicBytes(spec)], name);

/** This method needs no fit, and so is quick. */
export const QUICK = JSON.stringify({ method: 'transport' });

export const eventually = <Value>(read: () => Value) =>
  expect.poll(read, { timeout: 100_000, interval: 25 });

export const newDataDir = () => mkdtempSync(join(scratch, 'data-'));

/** Starts a server on loopback for one test, and gives the calls that a client makes. */
export async function startServer(settings: Partial<ServeOptions> = {}) {
  const { dataDir = newDataDir(), token } = settings;
  const server = await serve({ port: 0, threads: 1, logLevel: 'error', ...settings, dataDir });
  onTestFinished(() => server.close());
  return { ...server, dataDir, ...createClient(server.url, token) };
}

const asBits = (dataset: Record<string, number[]>) =>
  Object.entries(dataset).map(([name, values]) => [name, Float64Array.from(values)]);

function createClient(url: string, token?: string) {
  const headers: Record<string, string> = token ? { authorization: `Bearer ${token}` } : {};
  const call = (method: string, path: string, form?: Form) => {
    const body = form && new FormData();
    for (const [name, values] of Object.entries(form ?? {})) {
      for (const value of [values].flat()) body!.append(name, value);
    }
    return fetch(`${url}/api/${path}`, { method, body, headers });
  };
  const json = async (...request: Parameters<typeof call>) => (await call(...request)).json();
  const status = (id: string): Promise<JobStatus> => json('GET', `jobs/${id}`);
  const ended = async (id: string) => {
    await eventually(async () => isActive(await status(id))).toBe(false);
    return status(id);
  };
  const result = async (id: string) => {
    expect(await ended(id)).toMatchObject({ state: 'done' });
    const path = join(scratch, id);
    writeFileSync(
      path,
      new Uint8Array(await (await call('GET', `jobs/${id}/result`)).arrayBuffer()),
    );
    return { path, datasets: await readStoredVariables(path) };
  };

  return {
    call,
    json,
    status,
    ended,
    submit: async (form: Form): Promise<string> =>
      (await json('POST', 'jobs', { options: QUICK, ...form })).id,
    /** Waits until a job is done, and reads the datasets of its result. */
    result,
    /** Hashes every bit of every variable in a job's result. */
    fingerprint: async (id: string) => computeFingerprint((await result(id)).datasets.map(asBits)),
    connect() {
      const socket = io(url, {
        extraHeaders: headers,
        transports: ['websocket'],
        reconnection: false,
      });
      onTestFinished(() => void socket.close());
      const ask = async (topic: string, question: unknown) => {
        const reply = await socket.emitWithAck(topic, question);
        if (reply.error) throw Object.assign(new Error(reply.error.message), reply.error);
        return reply.answer;
      };
      return { socket, ask };
    },
  };
}

/** Has a program killed when the test ends. */
export async function killAfterTest(starting: Promise<Program>) {
  const program = await starting;
  onTestFinished(async () => void (await program.kill()));
  return program;
}

/** Starts the built `seamend serve` in a process that can be killed. */
export async function spawnServer(dataDir: string, flags: string[] = [], through?: string[]) {
  const words = ['serve', '--port', '0', '--data-dir', dataDir, '--threads', '1', ...flags];
  const program = await killAfterTest(startSeamend(words, through));
  const url = readServerUrl(program);
  return { ...program, url, ...createClient(url) };
}

/** Serves an OPeNDAP dataset that answers nothing until it is released. */
export async function startHeldSource(spec = currents()) {
  const source = await startSlowSource(spec);
  onTestFinished(() => source.close());
  source.hold();
  return source;
}
