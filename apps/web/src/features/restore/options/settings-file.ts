import { parseOptions, restoreOptions, SeamendError, type Options } from '@seamend/core/contracts';
import { z } from 'zod';

/** The version goes up when an earlier Seamend would misread the file. */
const VERSION = 1;

const settingsFile = z.object({
  seamendSettings: z.int(),
  url: z.string().optional(),
  options: z.record(z.string(), z.unknown()),
});

interface Settings {
  url?: string;
  options: Options;
}

/** Defaults are written out, so that the file means the same if a later version changes them. */
export const formatSettings = ({ url, options }: Settings): string =>
  `${JSON.stringify({ seamendSettings: VERSION, url, options: parseOptions(restoreOptions, options) }, undefined, 2)}\n`;

export function parseSettings(text: string, name: string): Settings {
  let file: z.output<typeof settingsFile>;
  try {
    file = settingsFile.parse(JSON.parse(text));
  } catch {
    throw new SeamendError('unknown-format', `${name} is not a settings file of Seamend.`);
  }
  if (file.seamendSettings > VERSION) {
    throw new SeamendError('unsupported-input', `${name} was saved by a later version of Seamend.`);
  }
  return { url: file.url, options: parseOptions(restoreOptions, file.options) };
}
