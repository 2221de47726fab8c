import { toErrorReport } from '../../contracts/errors.ts';
import type { CommandCall } from '../load-kind.ts';
import { runScan } from './run.ts';

const printJson = (report: object): void => console.log(JSON.stringify(report, null, 2));

type ScanFlags = { input: string[]; terminate?: true };

export async function runCommand(call: CommandCall<ScanFlags>): Promise<void> {
  try {
    printJson(await runScan(call.flags.input, call.options, call.control));
  } catch (error) {
    const { message } = toErrorReport(error);
    if (call.flags.terminate) printJson({ Scan: { ScanStatus: false, Message: message } });
    throw error;
  }
}
