import { readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { MASK } from '@seamend/core/contracts/mask';
import { formatTimestamp } from '@seamend/core/field/timestamp';
import { writeWhole } from '@seamend/core/formats/whole-file';
import { distPath } from '@seamend/core/package-files';
import type { FrameSink } from '@seamend/core/restore/restore-dataset';
import { drawBeforeAndAfter, type DrawnField, type Drawing } from './drawing.ts';

/** Keeps the frame with the most filled cells, to draw it when the job is done. */
export class Picture {
  #drawing: Drawing | undefined;

  watch(field: DrawnField): FrameSink {
    let [index, most] = [0, -1];
    return {
      add: (frames) => {
        for (const frame of frames) {
          const filled = frame.mask.reduce(
            (count, kind) => count + Number(kind === MASK.filled),
            0,
          );
          const time = formatTimestamp(field.times[index++], field.timeScale.calendar);
          if (filled > most) [most, this.#drawing] = [filled, { field, frame, time }];
        }
      },
    };
  }

  async write(path: string): Promise<void> {
    if (!this.#drawing) throw new Error('There is no frame to draw.');
    await initWasm(
      readFile(createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm')),
    );
    const font = { fontBuffers: [await readFile(distPath('picture-font.woff2'))] };
    const image = new Resvg(drawBeforeAndAfter(this.#drawing), {
      font,
      background: 'white',
    }).render();
    await writeWhole(path, (partial) => writeFile(partial, image.asPng()));
  }
}
