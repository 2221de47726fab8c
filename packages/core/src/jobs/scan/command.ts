import { toErrorReport } from '../../contracts/errors.ts';
import type { CommandCall } from '../load-kind.ts';
import { runScan } from './run.ts';

const printJson = (report: object): void => console.log(JSON.stringify(report, null, 2));

export async function runCommand({
  flags,
  options,
  control,
}: CommandCall<{ input: string[]; terminate?: true }>): Promise<void> {
  try {
    printJson(await runScan(flags.input, options, control));
  } catch (error) {
    const { message } = toErrorReport(error);
    if (flags.terminate) printJson({ Scan: { ScanStatus: false, Message: message } });
    throw error;
  }
}
