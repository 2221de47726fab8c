import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, isAbsolute, resolve } from 'node:path';
import { escapePath } from 'tinyglobby';
import { readErrorMessage, SeamendError } from '../../contracts/errors.ts';
import { describeOptions } from '../../contracts/option-table.ts';
import { parsePlumeConfig, type PlumeConfig } from '../../contracts/plume-config.ts';
import { plumeOptions } from '../../contracts/plume-options.ts';
import { JobFiles } from '../../formats/job-files.ts';
import { decodeDocument } from '../../formats/text.ts';

async function readSettingsFile(path: string, files: JobFiles): Promise<string> {
  try {
    await files.addSettingsFile(path);
    return decodeDocument(await readFile(path));
  } catch (cause) {
    throw new SeamendError(
      'input-not-found',
      `${path} cannot be read: ${readErrorMessage(cause)}.`,
      {
        cause,
      },
    );
  }
}

/** A URL, or a path or a pattern from a folder, whose own name is never taken as a pattern. */
function locate(name: string, folder: string): string {
  if (/^[a-z]+:\/\//i.test(name)) return name;
  const own = name.replace(/^~(?=\/)/, homedir);
  const path = resolve(folder, own);
  const isPattern = /[*?[{]/.test(own) && !isAbsolute(own) && !existsSync(path);
  return isPattern ? resolve(escapePath(resolve(folder)), own) : path;
}

/**
 * A configuration file, with its paths made absolute and its priors read.
 * @param overrides They win over the file. An input, or `synthetic`, replaces its survey.
 */
export async function loadPlumeConfig(
  path: string | undefined,
  overrides: PlumeConfig,
  files = new JobFiles(),
): Promise<PlumeConfig> {
  if (path === undefined) return overrides;
  const {
    input,
    options,
    sources = {},
  } = parsePlumeConfig(await readSettingsFile(path, files), path);
  const beside = (name: string): string => locate(name, dirname(path));
  const further: PlumeConfig['sources'] = {};
  for (const { name, isFile, isInput } of describeOptions(plumeOptions)) {
    if (!(name in options) || name in overrides.options) continue;
    if (isInput) further[name] = { inputs: sources[name]?.inputs.map(beside) ?? [] };
    if (isInput) options[name] = beside(String(options[name]));
    if (isFile) options[name] = await readSettingsFile(beside(String(options[name])), files);
  }
  const isReplaced = overrides.input.length > 0 || overrides.options.synthetic === true;
  return {
    input: isReplaced ? overrides.input : input.map(beside),
    options: { ...options, ...(isReplaced && { synthetic: false }), ...overrides.options },
    sources: further,
  };
}
