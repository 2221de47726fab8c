import { createHash } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import {
  currents,
  longSeries,
  readStoredVariables,
} from '../../apps/server/src/testing/currents.ts';
import type { QueuedKindName, Options } from '../../packages/core/src/browser.ts';
import { restore, trace, validate } from '../../packages/core/src/index.ts';
import { classicBytes } from '../../packages/core/src/testing/dataset-spec.ts';

/** A job to ask for, and what must come of it: the digest of its values, or the code of its error. */
export interface TestJob {
  kind: QueuedKindName;
  bytes: Uint8Array<ArrayBuffer>;
  options: Options;
  expected: string;
}

/** Of every value in a result, leaving out what tells when it was made. */
export async function hashResult(kind: QueuedKindName, path: string): Promise<string> {
  const values: unknown =
    kind === 'validate'
      ? JSON.parse(await readFile(path, 'utf8'))
      : await readStoredVariables(path);
  const text = JSON.stringify(values, (name, value: unknown) => (name === 'seconds' ? 0 : value));
  return createHash('sha256').update(text).digest('hex');
}

/** Jobs of several kinds and sizes, each worked out first by the library, with no server. */
export async function prepareTestJobs(folder: string): Promise<TestJob[]> {
  const bytesOf = (spec: Parameters<typeof classicBytes>[0]): TestJob['bytes'] =>
    Uint8Array.from(classicBytes(spec));
  const [small, middling, large] = [currents(), longSeries(24), longSeries(640)].map(bytesOf);
  const transport = { method: 'transport' };
  const given: Omit<TestJob, 'expected'>[] = [
    { kind: 'restore', bytes: small, options: transport },
    { kind: 'restore', bytes: small, options: {} },
    { kind: 'restore', bytes: middling, options: { ...transport, refineGrid: 2 } },
    { kind: 'restore', bytes: middling, options: {} },
    { kind: 'restore', bytes: large, options: transport },
    { kind: 'validate', bytes: small, options: {} },
    { kind: 'trace', bytes: middling, options: { spacingKm: 2, diffusivity: 2 } },
    { kind: 'trace', bytes: small, options: { spacingKm: 1, ftle: true } },
  ];
  const orders: TestJob[] = [];
  const [input, output] = [join(folder, 'input.nc'), join(folder, 'expected.nc')];
  for (const order of given) {
    const { kind, bytes, options } = order;
    await writeFile(input, bytes);
    if (kind === 'validate')
      await writeFile(output, JSON.stringify(await validate(input, options)));
    else await (kind === 'trace' ? trace : restore)(input, output, options);
    orders.push({ ...order, expected: await hashResult(kind, output) });
  }
  const cutOff = small.slice(0, 2000);
  return [...orders, { kind: 'restore', bytes: cutOff, options: {}, expected: 'damaged-input' }];
}
