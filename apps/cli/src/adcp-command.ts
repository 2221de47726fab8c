import { adcpOptions } from '@seamend/core/contracts/adcp-options';
import { Command } from 'commander';
import { abortOnInterrupt, readOptionFlags, addOptionFlags } from './flags.ts';
import { formatCount, printWarnings } from './text.ts';

export function adcpCommand(): Command {
  const command = new Command('adcp')
    .description('Export the currents of a ship’s ADCP, with a row for each ensemble and bin.')
    .requiredOption(
      '-i, --input <inputs...>',
      'Teledyne RDI PD0 (LTA, STA, ENX or raw) or CODAS NetCDF: files, folders, globs or zips.',
    )
    .requiredOption('-o, --output <file>', 'The CSV file to write.');

  return addOptionFlags(command, adcpOptions).action(
    async ({ input, output }: { input: string[]; output: string }) => {
      const { runAdcp } = await import('@seamend/core/jobs/adcp/run');
      const { ensembles, start, end, currents, screened, warnings } = await runAdcp(
        input,
        output,
        await readOptionFlags(command, adcpOptions),
        { signal: abortOnInterrupt() },
      );
      printWarnings(warnings);
      console.log(
        `Wrote ${output}: ${formatCount(ensembles, 'ensemble')} from ${start} to ${end}, with a current in ${formatCount(currents, 'bin')}.`,
      );
      const { sideLobes, percentGood, errorVelocity } = screened;
      if (sideLobes + percentGood + errorVelocity === 0) return;
      console.log(
        `Screening dropped ${formatCount(sideLobes, 'bin')} in or beyond the side-lobe zone, ${formatCount(percentGood)} by percent good and ${formatCount(errorVelocity)} by error velocity.`,
      );
    },
  );
}
