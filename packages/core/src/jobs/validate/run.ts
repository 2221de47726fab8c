import { parseOptions } from '../../contracts/option-table.ts';
import { restoreOptions, validateOptions } from '../../contracts/options.ts';
import type { ValidationReport } from '../../restore/validation/validation-report.ts';
import { extractField } from '../../field/current-field.ts';
import { openMeasuredSeries } from '../../field/earlier-fills.ts';
import { withOpenContext, type OpenSettings } from '../../formats/open-context.ts';
import { openSource } from '../../formats/source/open-source.ts';
import { validateField } from '../../restore/validation/validate-field.ts';
import { selectFirstDataset, type Input, type JobControl } from '../control.ts';
import { fillOnThreads, Threads } from '../threads.ts';

/** Takes `validateOptions`. Of numbered datasets, the first is validated. */
export async function runValidate(
  input: Input,
  given: unknown,
  control: JobControl & OpenSettings,
): Promise<ValidationReport> {
  const options = parseOptions(restoreOptions, parseOptions(validateOptions, given));
  const inputs = selectFirstDataset(input, options);
  const threads = new Threads(control.threads, control.signal);
  return withOpenContext(control, async (context, warnings) => {
    context.defer(() => threads.close());
    const datasets = await openSource(inputs, context);
    await context.files.refuseOverwrites();
    const field = extractField(
      await openMeasuredSeries(datasets, options, context),
      options,
      context,
    );
    return validateField(field, options, {
      context,
      warnings,
      ...fillOnThreads(threads),
      report: (stage, done, total) =>
        control.onProgress?.({ stage, done, total, dataset: 0, datasets: 1 }),
    });
  });
}
