import type { Options } from '../../contracts/job.ts';
import { printWarnings } from '../command-text.ts';

/** restoreio ignores a switch that has nothing to act on, and scripts written for it rely on that. */
export function dropIdleSwitches(options: Options): Options {
  const { fillCoast, writeMembers, ...others } = options;
  const kept = { ...others };
  if (fillCoast && ['0', 'off'].includes(String(options.land))) {
    printWarnings(['--fill-coast does nothing, since land is off.']);
  } else if (fillCoast) kept.fillCoast = true;
  if (writeMembers && !options.uncertainty) {
    printWarnings(['--write-members does nothing without an ensemble (--uncertainty).']);
  } else if (writeMembers) kept.writeMembers = true;
  return kept;
}
