import type { Progress } from '@seamend/core/contracts/progress';

interface ProgressDisplay {
  show: (progress: Progress) => void;
  close(): void;
}

/** Shows lines for a program if `verbose`, a bar on a terminal, and otherwise nothing. */
export async function openProgressDisplay(verbose: boolean): Promise<ProgressDisplay> {
  let shownHeading: string | undefined;
  const formatHeading = ({ stage, dataset, datasets }: Progress): string =>
    datasets > 1 ? `${stage} ${dataset + 1} of ${datasets}` : stage;
  if (verbose || !process.stderr.isTTY) {
    return {
      show(progress) {
        if (!verbose) return;
        if (shownHeading !== formatHeading(progress))
          console.log(`Message: ${(shownHeading = formatHeading(progress))}`);
        console.log(`Progress: ${progress.done}/${progress.total}`);
      },
      close: () => undefined,
    };
  }

  const { SingleBar, Presets } = await import('cli-progress');
  const format = '{heading} {bar} {value}/{total}, {eta_formatted} left';
  const bar = new SingleBar({ format, clearOnComplete: true, barsize: 30 }, Presets.shades_classic);
  return {
    show(progress) {
      const heading = formatHeading(progress);
      if (heading === shownHeading) bar.update(progress.done);
      else {
        bar.stop();
        bar.start(progress.total, progress.done, { heading });
      }
      shownHeading = heading;
    },
    close: () => bar.stop(),
  };
}
