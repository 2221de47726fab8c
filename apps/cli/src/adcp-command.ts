import { adcpOptions } from '@seamend/core/contracts/adcp-options';
import { Command } from 'commander';
import { interruption, optionsFrom, withOptions } from './flags.ts';
import { counted, printWarnings } from './text.ts';

export function adcpCommand(): Command {
  const command = new Command('adcp')
    .description('Export the currents of a ship’s ADCP, with a row for each ensemble and bin.')
    .requiredOption(
      '-i, --input <inputs...>',
      'Teledyne RDI PD0 (LTA, STA, ENX or raw) or CODAS NetCDF: files, folders, globs or zips.',
    )
    .requiredOption('-o, --output <file>', 'The CSV file to write.');

  return withOptions(command, adcpOptions).action(
    async ({ input, output }: { input: string[]; output: string }) => {
      const { runAdcp } = await import('@seamend/core/jobs/adcp-job');
      const { ensembles, start, end, currents, screened, warnings } = await runAdcp(
        input,
        output,
        await optionsFrom(command, adcpOptions),
        { signal: interruption() },
      );
      printWarnings(warnings);
      console.log(
        `Wrote ${output}: ${counted(ensembles, 'ensemble')} from ${start} to ${end}, with a current in ${counted(currents, 'bin')}.`,
      );
      const { sideLobes, percentGood, errorVelocity } = screened;
      if (sideLobes + percentGood + errorVelocity === 0) return;
      console.log(
        `Screening dropped ${counted(sideLobes, 'bin')} in or beyond the side-lobe zone, ${counted(percentGood)} by percent good and ${counted(errorVelocity)} by error velocity.`,
      );
    },
  );
}
