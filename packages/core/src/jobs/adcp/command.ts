import { formatCount, printWarnings } from '../command-text.ts';
import type { CommandCall } from '../load-kind.ts';
import { runAdcp } from './run.ts';

export async function runCommand(call: CommandCall): Promise<void> {
  const { input, output } = call.flags;
  const summary = await runAdcp(input, output, call.options, call.control);
  const { ensembles, start, end, currents } = summary;
  printWarnings(summary.warnings);
  console.log(
    `Wrote ${output}: ${formatCount(ensembles, 'ensemble')} from ${start} to ${end}, with a current in ${formatCount(currents, 'bin')}.`,
  );
  const { sideLobes, percentGood, errorVelocity } = summary.screened;
  if (sideLobes + percentGood + errorVelocity === 0) return;
  console.log(
    `Screening dropped ${formatCount(sideLobes, 'bin')} in or beyond the side-lobe zone, ${formatCount(percentGood)} by percent good and ${formatCount(errorVelocity)} by error velocity.`,
  );
}
