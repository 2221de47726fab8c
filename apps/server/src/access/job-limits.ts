import type { Options } from '@seamend/core/contracts';
import type { Limits } from '@seamend/core/contracts/limits';
import { checkLimit, type LimitName } from '@seamend/core/formats/limits';

/** Refuses a job whose options alone pass a limit, so that it need not wait its turn to fail. */
export function checkJobLimits(options: Options, serverLimits: Limits): void {
  const check = (
    option: string,
    limit: LimitName,
    subject: string,
    amount = options[option],
  ): void => checkLimit({ serverLimits }, limit, Number(amount ?? 0), subject, { option });
  const { refineGrid, members, copies, uncertainty, minFileIndex = 0, maxFileIndex = 0 } = options;

  check('refineGrid', 'refinement', `A grid ${refineGrid} times finer`);
  // A restoration has a number of members even when it draws none.
  if (uncertainty !== false) check('members', 'ensemble', `An ensemble of ${members}`);
  check('copies', 'particles', `A release of ${copies} copies`);
  const files = Number(maxFileIndex) - Number(minFileIndex) + 1;
  check('maxFileIndex', 'members', `A range of ${files} file numbers`, files);
}
