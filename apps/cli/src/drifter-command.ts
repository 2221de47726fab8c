import { drifterOptions } from '@seamend/core/contracts/drifter-options';
import {
  describeCoverage,
  FAULT_WORDS,
  FAULTS,
  type Comparison,
  type DrifterSummary,
} from '@seamend/core/contracts/track';
import { JobFiles } from '@seamend/core/formats/job-files';
import { Command } from 'commander';
import { interruption, optionsFrom, withOptions } from './flags.ts';
import { counted, printWarnings } from './text.ts';

interface DrifterFlags {
  input: string[];
  output: string;
  auto?: true;
  log?: string;
}

export function drifterCommand(): Command {
  const command = new Command('drifter')
    .description('Clean the tracks of drifters, and write them as sections with their velocity.')
    .requiredOption(
      '-i, --input <inputs...>',
      'Tracks as CSV or other text, xlsx, MATLAB or NetCDF: files, folders, zips or URLs.',
    )
    .requiredOption(
      '-o, --output <folder>',
      'Where the sections and the log go. It is made if need be.',
    );

  return withOptions(command, drifterOptions).action(
    async ({ input, output, auto, log }: DrifterFlags) => {
      const { runDrifter } = await import('@seamend/core/jobs/drifter-job');
      const jobFiles = new JobFiles();
      const options = await optionsFrom(command, drifterOptions, jobFiles);
      const { drifters, comparisons, files, warnings } = await runDrifter(input, output, options, {
        signal: interruption(),
        files: jobFiles,
      });
      printWarnings(warnings);
      const lines = [
        ...drifters.flatMap((drifter) => linesOf(drifter, auto === true)),
        ...comparisons.map(lineOf),
      ];
      const sections = drifters.reduce((count, each) => count + each.sections.length, 0);
      const written = [counted(sections, 'section'), ...files.slice(sections)];
      lines.push(`Wrote ${new Intl.ListFormat('en-GB').format(written)} to ${output}.`);
      if (
        !auto &&
        log === undefined &&
        drifters.some(({ faults }) => Object.keys(faults).some((fault) => fault !== 'order'))
      ) {
        lines.push('The tracks are not cleaned: --auto accepts the suggestions.');
      }
      console.log(lines.join('\n'));
    },
  );
}

function linesOf(
  { id, fixes, faults, sections }: DrifterSummary['drifters'][number],
  isAccepted: boolean,
): string[] {
  const found = FAULTS.flatMap((fault) =>
    faults[fault] ? `${FAULT_WORDS[fault].toLowerCase()} (${counted(faults[fault])})` : [],
  );
  const advice =
    found.length > 0 ? `; ${isAccepted ? 'accepted' : 'suggested'}: ${found.join(', ')}` : '';
  const count = (number: number): string => `${counted(number)} ${number === 1 ? 'fix' : 'fixes'}`;
  return [
    `Drifter ${id}: ${count(fixes)}${advice}.`,
    ...sections.map(
      ({ file, fixes, start, end }) =>
        `  ${file}: ${count(fixes)} from ${start.slice(0, 19)}Z to ${end.slice(0, 19)}Z`,
    ),
  ];
}

function lineOf({ observed, other, velocity, separations, skill, coverage }: Comparison): string {
  const shown = (value: number): number => Number(value.toPrecision(3));
  const finalKm = separations.reduce((sum, each) => sum + each.finalKm, 0) / separations.length;
  const releases = separations.length > 1 ? `, as means of ${separations.length} releases` : '';
  const facts = [
    velocity &&
      `velocities differ by ${shown(velocity.rms)} m/s rms (mean ${shown(velocity.meanU)} east, ${shown(velocity.meanV)} north) over ${describeCoverage(velocity.coverage)}`,
    coverage &&
      `final separation ${shown(finalKm)} km, Liu–Weisberg skill ${skill?.toFixed(3) ?? 'undefined'}${releases}, over ${describeCoverage(coverage)}`,
  ];
  return `${other} against ${observed}: ${facts.filter(Boolean).join('; ')}.`;
}
