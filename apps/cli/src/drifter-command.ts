import { drifterOptions } from '@seamend/core/contracts/drifter-options';
import {
  describeCoverage,
  QC_ISSUE_LABELS,
  QC_ISSUES,
  type Comparison,
  type DrifterSummary,
} from '@seamend/core/contracts/track';
import { JobFiles } from '@seamend/core/formats/job-files';
import { Command } from 'commander';
import { abortOnInterrupt, readOptionFlags, addOptionFlags } from './flags.ts';
import { formatCount, printWarnings } from './text.ts';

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

  return addOptionFlags(command, drifterOptions).action(
    async ({ input, output, auto, log }: DrifterFlags) => {
      const { runDrifter } = await import('@seamend/core/jobs/drifter/run');
      const jobFiles = new JobFiles();
      const options = await readOptionFlags(command, drifterOptions, jobFiles);
      const { drifters, comparisons, files, warnings } = await runDrifter(input, output, options, {
        signal: abortOnInterrupt(),
        files: jobFiles,
      });
      printWarnings(warnings);
      const lines = [
        ...drifters.flatMap((drifter) => describeDrifter(drifter, auto === true)),
        ...comparisons.map(describeComparison),
      ];
      const sections = drifters.reduce((count, each) => count + each.sections.length, 0);
      const written = [formatCount(sections, 'section'), ...files.slice(sections)];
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

function describeDrifter(
  { id, fixes, faults, sections }: DrifterSummary['drifters'][number],
  isAccepted: boolean,
): string[] {
  const found = QC_ISSUES.flatMap((fault) =>
    faults[fault] ? `${QC_ISSUE_LABELS[fault].toLowerCase()} (${formatCount(faults[fault])})` : [],
  );
  const advice =
    found.length > 0 ? `; ${isAccepted ? 'accepted' : 'suggested'}: ${found.join(', ')}` : '';
  const count = (number: number): string =>
    `${formatCount(number)} ${number === 1 ? 'fix' : 'fixes'}`;
  return [
    `Drifter ${id}: ${count(fixes)}${advice}.`,
    ...sections.map(
      ({ file, fixes, start, end }) =>
        `  ${file}: ${count(fixes)} from ${start.slice(0, 19)}Z to ${end.slice(0, 19)}Z`,
    ),
  ];
}

function describeComparison({
  observed,
  other,
  velocity,
  separations,
  skill,
  coverage,
}: Comparison): string {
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
