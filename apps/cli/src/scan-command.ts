import { toErrorReport } from '@seamend/core/contracts/errors';
import { scanOptions } from '@seamend/core/contracts/options';
import { Command, Option } from 'commander';
import { inputFlag, abortOnInterrupt, readOptionFlags, addOptionFlags } from './flags.ts';

export function scanCommand(): Command {
  const command = new Command('scan')
    .description('Describe a dataset as JSON: its times, bounds, variables and coverage.')
    .addOption(inputFlag())
    .option('-T, --terminate', 'Also print a failure as JSON.')
    // restoreio scans the velocities only when asked to. Seamend always does.
    .addOption(new Option('-V, --scan-velocity').hideHelp());

  return addOptionFlags(command, scanOptions).action(
    async ({ input, terminate }: { input: string[]; terminate?: true }) => {
      const print = (report: object): void => console.log(JSON.stringify(report, null, 2));
      try {
        const { runScan } = await import('@seamend/core/jobs/scan/run');
        print(
          await runScan(input, await readOptionFlags(command, scanOptions), {
            signal: abortOnInterrupt(),
          }),
        );
      } catch (error) {
        if (terminate)
          print({ Scan: { ScanStatus: false, Message: toErrorReport(error).message } });
        throw error;
      }
    },
  );
}
