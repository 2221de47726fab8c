import { MASK } from '../../contracts/mask.ts';
import { formatTimestamp } from '../../field/timestamp.ts';
import type { FrameSink } from '../../restore/restore-dataset.ts';
import { drawBeforeAndAfter, type DrawnField, type Drawing } from './before-and-after.ts';

/** Keeps the frame with the most filled cells, to draw it when the job is done. */
export class FullestFrame {
  #drawing: Drawing | undefined;

  watch(field: DrawnField): FrameSink {
    let [index, mostFilled] = [0, -1];
    return {
      add: (frames) => {
        for (const frame of frames) {
          const filled = frame.mask.reduce(
            (count, kind) => count + Number(kind === MASK.filled),
            0,
          );
          const time = formatTimestamp(field.times[index++], field.timeScale.calendar);
          if (filled > mostFilled) [mostFilled, this.#drawing] = [filled, { field, frame, time }];
        }
      },
    };
  }

  draw(): string {
    if (!this.#drawing) throw new Error('There is no frame to draw.');
    return drawBeforeAndAfter(this.#drawing);
  }
}
