import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { PlumeSummary } from '../../contracts/plume-summary.ts';
import { distPath } from '../../package-files.ts';
import { formatCount, printWarnings } from '../command-text.ts';
import type { CommandCall } from '../load-kind.ts';
import { writePictureBeside } from '../png.ts';
import { picturePath } from '../side-outputs.ts';
import { runConfiguredPlume } from './configuration.ts';
import { PLUME_FILES } from './run.ts';

interface PlumeFlags {
  config?: string;
  example?: string;
  input?: string[];
  output: string;
  cache?: string | false;
}

const findDefaultCache = (): string =>
  join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'seamend', 'adcp');

export async function runCommand(call: CommandCall<PlumeFlags>): Promise<void> {
  const { example, input, output, cache = findDefaultCache() } = call.flags;
  const config = example
    ? distPath('..', 'examples', 'plume', `${example}.yaml`)
    : call.flags.config;
  const locateFigures = (names: readonly string[]): string[] =>
    names.filter((name) => name.endsWith('.svg')).map((name) => join(output, name));
  call.control.files.addOutputs(...locateFigures(PLUME_FILES).map(picturePath));
  const summary = await call.showProgress((control) =>
    runConfiguredPlume({ ...call.options, config, input }, output, {
      ...control,
      cacheFolder: cache || undefined,
    }),
  );
  for (const path of locateFigures(summary.files)) {
    await writePictureBeside(path, await readFile(path, 'utf8'));
  }
  printWarnings(summary.warnings);
  console.log(describePlume(summary, output).join('\n'));
}

function describePlume(
  { survey, answers, tides, assimilation, files }: PlumeSummary,
  folder: string,
): string[] {
  const minute = (time: string): string => time.slice(0, 16).replace('T', ' ');
  const mean = tides.length > 0 ? `, and resolves the tides ${tides.join(', ')}` : '';
  const km = (value: number): string => `${Number(value.toPrecision(2))} km`;
  const lines = [
    `Wrote ${files.join(', ')} and each figure as PNG, in ${folder}.`,
    `The survey has ${formatCount(survey.measurements, 'current')} from ${minute(survey.start)} to ${minute(survey.end)} UTC${mean}.`,
  ];
  if (assimilation) {
    const { legs, drifters, corrections } = assimilation;
    lines.push(
      `The Kalman filter took ${formatCount(legs, 'leg')} of ${formatCount(drifters, 'real drifter')}.`,
      ...corrections.map(
        ({ shiftKm, errorBeforeKm, errorAfterKm }, i) =>
          `  ${answers[i].name} moved by ${km(shiftKm)}, and its expected error went from ${km(errorBeforeKm)} to ${km(errorAfterKm)}.`,
      ),
    );
  }
  return [...lines, ...answers.map(({ words }) => `\n${words}`)];
}
