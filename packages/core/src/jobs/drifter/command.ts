import {
  describeCoverage,
  QC_ISSUE_LABELS,
  QC_ISSUES,
  type Comparison,
  type DrifterSummary,
} from '../../contracts/track.ts';
import { mean } from '../../numerics/statistics.ts';
import { formatCount, printWarnings } from '../command-text.ts';
import type { CommandCall } from '../load-kind.ts';
import { runDrifter } from './run.ts';

export async function runCommand(call: CommandCall): Promise<void> {
  const { input, output } = call.flags;
  const summary = await runDrifter(input, output, call.options, call.control);
  const { drifters, comparisons, files } = summary;
  printWarnings(summary.warnings);
  const sections = drifters.flatMap((drifter) => drifter.sections).length;
  const written = [formatCount(sections, 'section'), ...files.slice(sections)];
  const lines = [
    ...drifters.flatMap((drifter) => describeDrifter(drifter, call.options.auto === true)),
    ...comparisons.map(describeComparison),
    `Wrote ${new Intl.ListFormat('en-GB').format(written)} to ${output}.`,
  ];
  const needsCleaning = drifters.some(({ faults }) =>
    Object.keys(faults).some((fault) => fault !== 'order'),
  );
  if (needsCleaning && !call.options.auto && call.options.log === undefined) {
    lines.push('The tracks are not cleaned: --auto accepts the suggestions.');
  }
  console.log(lines.join('\n'));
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
  const countFixes = (number: number): string =>
    `${formatCount(number)} ${number === 1 ? 'fix' : 'fixes'}`;
  return [
    `Drifter ${id}: ${countFixes(fixes)}${advice}.`,
    ...sections.map(
      ({ file, fixes, start, end }) =>
        `  ${file}: ${countFixes(fixes)} from ${start.slice(0, 19)}Z to ${end.slice(0, 19)}Z`,
    ),
  ];
}

function describeComparison(comparison: Comparison): string {
  const { observed, other, velocity, separations, skill, coverage } = comparison;
  const round = (value: number): number => Number(value.toPrecision(3));
  const finalKm = mean(separations.map((each) => each.finalKm));
  const releases = separations.length > 1 ? `, as means of ${separations.length} releases` : '';
  const facts = [
    velocity &&
      `velocities differ by ${round(velocity.rms)} m/s rms (mean ${round(velocity.meanU)} east, ${round(velocity.meanV)} north) over ${describeCoverage(velocity.coverage)}`,
    coverage &&
      `final separation ${round(finalKm)} km, Liu–Weisberg skill ${skill?.toFixed(3) ?? 'undefined'}${releases}, over ${describeCoverage(coverage)}`,
  ];
  return `${other} against ${observed}: ${facts.filter(Boolean).join('; ')}.`;
}
