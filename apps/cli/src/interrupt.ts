import { closeSync } from 'node:fs';
import { isatty } from 'node:tty';

/**
 * Gives a signal that aborts on Ctrl-C, `kill` or a closed terminal, so that a job can remove its
 * unfinished files. A second Ctrl-C or `kill` exits at once.
 */
export function abortOnInterrupt(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM']) {
    process.on(name, () => (controller.signal.aborted ? process.exit(130) : controller.abort()));
  }
  // A terminal that closes sends SIGHUP twice, and then fails every write of the progress bar.
  process.on('SIGHUP', () => controller.abort());
  process.stderr.on('error', () => undefined);
  // At its exit Node resets every terminal that is still open, and crashes if one has gone.
  const terminals = [0, 1, 2].filter((descriptor) => isatty(descriptor));
  process.once('SIGHUP', () =>
    process.once('exit', () => terminals.forEach((descriptor) => closeSync(descriptor))),
  );
  return controller.signal;
}
