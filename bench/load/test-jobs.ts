import { createHash } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import {
  currents,
  longSeries,
  readStoredVariables,
} from '../../apps/server/src/testing/currents.ts';
import type { Options, QueuedKindName } from '../../packages/core/src/browser.ts';
import { restore, trace, validate } from '../../packages/core/src/index.ts';
import { classicBytes } from '../../packages/core/src/testing/dataset-spec.ts';

/** A test job expects either the hash of its values or the code of its error. */
export interface TestJob {
  kind: QueuedKindName;
  bytes: Uint8Array<ArrayBuffer>;
  options: Options;
  expected: string;
}

/** Hashes every value in a result, leaving out what tells when it was made. */
export async function hashResult(kind: QueuedKindName, path: string): Promise<string> {
  const values: unknown =
    kind === 'validate'
      ? JSON.parse(await readFile(path, 'utf8'))
      : await readStoredVariables(path);
  const text = JSON.stringify(values, (name, value: unknown) => (name === 'seconds' ? 0 : value));
  return createHash('sha256').update(text).digest('hex');
}

/** Prepares jobs of several kinds and sizes, and has the library work out each with no server. */
export async function prepareTestJobs(folder: string): Promise<TestJob[]> {
  const encode = (spec: Parameters<typeof classicBytes>[0]): TestJob['bytes'] =>
    Uint8Array.from(classicBytes(spec));
  const [small, middling, large] = [currents(), longSeries(24), longSeries(640)].map(encode);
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
  const testJobs: TestJob[] = [];
  const [input, output] = [join(folder, 'input.nc'), join(folder, 'expected.nc')];
  for (const testJob of given) {
    const { kind, bytes, options } = testJob;
    await writeFile(input, bytes);
    if (kind === 'validate')
      await writeFile(output, JSON.stringify(await validate(input, options)));
    else await (kind === 'trace' ? trace : restore)(input, output, options);
    testJobs.push({ ...testJob, expected: await hashResult(kind, output) });
  }
  const cutOff = small.slice(0, 2000);
  return [...testJobs, { kind: 'restore', bytes: cutOff, options: {}, expected: 'damaged-input' }];
}
