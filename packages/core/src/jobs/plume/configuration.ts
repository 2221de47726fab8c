import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, resolve } from 'node:path';
import { escapePath } from 'tinyglobby';
import type { z } from 'zod';
import { describeOptions } from '../../contracts/option-table.ts';
import { parsePlumeConfig, type PlumeConfig } from '../../contracts/plume-config.ts';
import { plumeOptions } from '../../contracts/plume-options.ts';
import type { PlumeSummary } from '../../contracts/plume-summary.ts';
import { JobFiles } from '../../formats/job-files.ts';
import { listInputs, type Input } from '../control.ts';
import { readSettingsFile } from '../settings-file.ts';
import { runPlume, type PlumeControl } from './run.ts';

export interface PlumeSettings extends z.input<typeof plumeOptions> {
  /** The path of a YAML file, which the other settings override. */
  config?: string;
  /** The files of the ADCP survey. */
  input?: Input;
}

export async function runConfiguredPlume(
  { config, input, ...settings }: PlumeSettings,
  folder: string,
  { files = new JobFiles(), ...control }: PlumeControl,
): Promise<PlumeSummary> {
  const given = Object.entries(settings).filter(([, value]) => (value as unknown) !== undefined);
  const overrides: PlumeConfig = {
    input: input === undefined ? [] : [...listInputs(input)],
    options: Object.fromEntries(given),
  };
  const chosen = config === undefined ? overrides : await loadPlumeConfig(config, overrides, files);
  const runControl = { ...control, files, sources: chosen.sources };
  return (await runPlume(chosen.input, folder, chosen.options, runControl)).summary;
}

/** Resolves a path or a pattern against a folder, whose own name is never taken as a pattern. */
function locate(name: string, folder: string): string {
  if (/^[a-z]+:\/\//i.test(name)) return name;
  const own = name.replace(/^~(?=\/)/, homedir);
  const path = resolve(folder, own);
  const isPattern = /[*?[{]/.test(own) && !isAbsolute(own) && !existsSync(path);
  return isPattern ? resolve(escapePath(resolve(folder)), own) : path;
}

/**
 * Reads a configuration file, makes its paths absolute and reads its priors.
 * @param overrides They win over the file. An input, or `synthetic`, replaces its survey.
 */
async function loadPlumeConfig(
  path: string,
  overrides: PlumeConfig,
  files: JobFiles,
): Promise<PlumeConfig> {
  const {
    input,
    options,
    sources = {},
  } = parsePlumeConfig(await readSettingsFile(path, files), path);
  const fromConfigFolder = (name: string): string => locate(name, dirname(path));
  const furtherSources: PlumeConfig['sources'] = {};
  for (const { name, isFile, isInput } of describeOptions(plumeOptions)) {
    if (!(name in options) || name in overrides.options) continue;
    if (isInput)
      furtherSources[name] = { inputs: sources[name]?.inputs.map(fromConfigFolder) ?? [] };
    if (isInput) options[name] = fromConfigFolder(String(options[name]));
    if (isFile)
      options[name] = await readSettingsFile(fromConfigFolder(String(options[name])), files);
  }
  const isReplaced = overrides.input.length > 0 || overrides.options.synthetic === true;
  return {
    input: isReplaced ? overrides.input : input.map(fromConfigFolder),
    options: { ...options, ...(isReplaced && { synthetic: false }), ...overrides.options },
    sources: furtherSources,
  };
}
