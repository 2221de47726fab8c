import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { distPath } from '../package-files.ts';
import { toErrorReport, SeamendError } from './errors.ts';
import { showLabels, toFlag } from './messages.ts';
import { Warnings } from './warnings.ts';

it('shows a flag to the command and a label to the page, across a thread', () => {
  const template = 'It needs a wind ({option:wind}), {option:maxSpeed} or {option:maxQueue}.';
  const error = SeamendError.from(toErrorReport(new SeamendError('invalid-option', template)));
  expect(error.message).toBe('It needs a wind (--wind), --max-speed or --max-queue.');
  const labels: Record<string, string> = { wind: 'Wind', maxSpeed: 'Largest speed' };
  expect(showLabels(error.template, (key) => labels[key])).toBe(
    'It needs a wind, “Largest speed” or --max-queue.',
  );
});

it('keeps each warning once with its code, and replaces an outdated one', () => {
  const warnings = new Warnings();
  warnings.warn('treated-as-gaps', 'Cells: 1.');
  warnings.warn('assumed-unit', 'See {option:velocityUnit}.');
  warnings.warn('assumed-unit', 'See {option:velocityUnit}.');
  warnings.warn('treated-as-gaps', 'Cells: 2.', 'Cells: 1.');
  expect(warnings.summarise()).toEqual({
    warnings: ['See --velocity-unit.', 'Cells: 2.'],
    warningReports: [
      {
        code: 'assumed-unit',
        message: 'See --velocity-unit.',
        template: 'See {option:velocityUnit}.',
      },
      { code: 'treated-as-gaps', message: 'Cells: 2.' },
    ],
  });
});

it('refers only to options that some command has', () => {
  const help = (...words: string[]) =>
    execFileSync(process.execPath, [distPath('cli.js'), ...words, '--help'], { encoding: 'utf8' });
  const commands = Array.from(help().matchAll(/^ {2}(\w+) \[options\]/gm), ([, name]) => name);
  const flags = new Set(commands.flatMap((name) => help(name).match(/--[a-z-]+/g)));
  const keys = ['../', '../../../../apps/server/src/'].flatMap((relative) => {
    const folder = fileURLToPath(new URL(relative, import.meta.url));
    return readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.ts'))
      .flatMap((name) => [...readFileSync(folder + name, 'utf8').matchAll(/\{option:(\w+)\}/g)])
      .map(([, key]) => key);
  });
  expect(keys.length).toBeGreaterThan(50);
  expect(keys.filter((key) => !flags.has(toFlag(key)))).toEqual([]);
});
