import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { expect } from 'vitest';
import { SeamendError } from '../contracts/errors.ts';
import type { ReadOptions, SubsetOptions } from '../contracts/options.ts';
import { openField } from '../field/current-field.ts';
import { selectWhole, type Dataset } from '../formats/dataset.ts';
import { withOpenContext, type OpenSettings } from '../formats/open-context.ts';
import { openSource } from '../formats/source/open-source.ts';
import { classicBytes, memoryDataset, type DatasetSpec } from './dataset-spec.ts';

/** The input is paths or URLs, or datasets in memory, which are named 0.nc, 1.nc and so on. */
type TestInput = string | string[] | DatasetSpec | DatasetSpec[];

const HASTY = { retry: { firstPauseMs: 1 } };

/** Reads the whole of an input as a current field, into plain arrays. */
export function readField(
  input: TestInput,
  options: Partial<ReadOptions & SubsetOptions> = {},
  settings: OpenSettings = {},
) {
  const inputs = [input].flat();
  return withOpenContext({ ...HASTY, ...settings }, async (context, warnings) => {
    const datasets = inputs.every((each) => typeof each === 'string')
      ? await openSource(inputs, context)
      : inputs.map((spec, i) => memoryDataset(spec as DatasetSpec, `${i}.nc`));
    const field = await openField(datasets, { qualityFlags: false, ...options }, context);
    const frames = await field.read({ start: 0, count: field.times.length });
    return {
      ...field,
      times: [...field.times],
      lon: [...field.grid.lon],
      lat: [...field.grid.lat],
      east: frames.map(({ east }) => [...east]),
      north: frames.map(({ north }) => [...north]),
      ...warnings.summarise(),
    };
  });
}

export function withDatasets<Result>(
  input: string,
  use: (datasets: Dataset[]) => Promise<Result> | Result,
  settings: OpenSettings = {},
) {
  return withOpenContext({ ...HASTY, ...settings }, async (context) =>
    use(await openSource([input], context)),
  );
}

/** Reads every variable of a dataset, as it is stored. */
export async function readAllVariables({ variables }: Dataset) {
  const values: Record<string, (number | string)[]> = {};
  for (const [name, variable] of variables)
    values[name] = [...(await variable.read(selectWhole(variable)))];
  return values;
}

export const readValues = (input: string, settings?: OpenSettings) =>
  withDatasets(input, (datasets) => Promise.all(datasets.map(readAllVariables)), settings);

/** Writes files into a new folder inside `parent`, and returns that folder. */
export function writeTestFolder(
  parent: string,
  files: Record<string, DatasetSpec | Uint8Array | string>,
) {
  const folder = mkdtempSync(join(parent, 'case-'));
  for (const [name, content] of Object.entries(files)) {
    const isSpec = typeof content === 'object' && 'variables' in content;
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), isSpec ? classicBytes(content, 5) : content);
  }
  return folder;
}

function expectOneSentence(error: unknown) {
  if (!(error instanceof SeamendError)) throw error;
  expect(error.message).toMatch(/^[^\n]{10,700}\.$/);
  return error;
}

/** Returns the code and the message of a refusal, which must be one sentence. */
export async function catchRefusal(reading: Promise<unknown>) {
  const accepted = () => expect.unreachable('The input was accepted.');
  const { code, message } = await reading.then(accepted, expectOneSentence);
  return `${code}: ${message}`;
}

/** Damage may leave a valid input, but it must never end in anything but a result or a refusal. */
export const expectNoCrash = (reading: Promise<unknown>) => reading.catch(expectOneSentence);

/** Draws copies of some bytes with a few of them overwritten, often by the extremes of a length. */
export const mutateBytes = (bytes: Uint8Array, within = bytes.length) =>
  fc
    .array(
      fc.tuple(
        fc.noBias(fc.nat(within - 1)),
        fc.oneof(fc.constantFrom(0, 0x7f, 0xff), fc.nat(255), fc.integer({ min: 48, max: 57 })),
      ),
      { minLength: 1, maxLength: 3 },
    )
    .map((edits) => {
      const copy = Buffer.from(bytes);
      for (const [position, value] of edits) copy[position] = value;
      return copy;
    });
