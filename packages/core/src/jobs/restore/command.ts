import { formatCount, printWarnings } from '../command-text.ts';
import type { CommandCall } from '../load-kind.ts';
import { picturePath } from '../side-outputs.ts';
import { dropIdleSwitches } from './idle-switches.ts';
import { runRestore } from './run.ts';

export async function runCommand({
  flags: { input, output, plot },
  options,
  control,
  showProgress,
}: CommandCall<{ input: string[]; output: string; plot?: true }>): Promise<void> {
  const picture = plot && new (await import('./fullest-frame.ts')).FullestFrame();
  if (plot) control.files.addOutputs(picturePath(output));
  const usedOptions = dropIdleSwitches(options);
  const summary = await showProgress((onProgress) =>
    runRestore(input, output, usedOptions, {
      ...control,
      onProgress,
      watch: picture && ((field) => picture.watch(field)),
    }),
  );

  const { frames, measuredCells, filledCells } = summary;
  printWarnings(summary.warnings);
  console.log(
    `Wrote ${summary.output}: ${formatCount(frames, 'frame')}, ${formatCount(measuredCells, 'cell')} measured and ${formatCount(filledCells)} filled.`,
  );
  if (!picture) return;
  const { writePictureBeside } = await import('../png.ts');
  console.log(`Wrote ${await writePictureBeside(output, picture.draw())}.`);
}
