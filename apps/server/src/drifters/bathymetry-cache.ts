import { bathymetryOptions, type BathymetryOptions } from '@seamend/core/contracts';
import { toMessage } from '@seamend/core/contracts/messages';
import { repeatWarnings, type Warn, type WarningReport } from '@seamend/core/contracts/warnings';
import { openBathymetry, type Bathymetry } from '@seamend/core/drifter/bathymetry';
import { withOpenContext } from '@seamend/core/formats/open-context';
import type { Source } from '@seamend/core/jobs/control';
import pLimit from 'p-limit';

interface CachedBathymetry {
  key: string;
  bathymetry: Bathymetry;
  ofOpening: WarningReport[];
  /** What it has warned of since. */
  heard: WarningReport[];
  close: () => void;
}

/** Keeps the last bathymetry open, since a large one takes seconds to read and every edit may ask it. */
export class BathymetryCache {
  readonly #scratchParent: string;
  /** One sounding at a time, so that none loses its file or hears another's warnings. */
  readonly #inTurn = pLimit(1);
  #held: CachedBathymetry | undefined;

  constructor(scratchParent: string) {
    this.#scratchParent = scratchParent;
  }

  of(source: Source, given: BathymetryOptions, warn: Warn): Bathymetry {
    const options = bathymetryOptions.parse(given);
    const key = JSON.stringify([source, options]);
    return {
      depthsAlong: (track) =>
        this.#inTurn(async () => {
          if (this.#held?.key !== key) {
            this.#held?.close();
            this.#held = undefined;
          }
          const held = (this.#held ??= await this.#open(key, source, options));
          held.heard.length = 0;
          const depths = await held.bathymetry.depthsAlong(track);
          repeatWarnings([...held.ofOpening, ...held.heard], warn);
          return depths;
        }),
    };
  }

  #open(
    key: string,
    { inputs, root }: Source,
    options: BathymetryOptions,
  ): Promise<CachedBathymetry> {
    return new Promise((resolve, reject) => {
      withOpenContext({ root, scratchParent: this.#scratchParent }, async (context) => {
        const heard: WarningReport[] = [];
        const warn: Warn = (code, template) => void heard.push({ code, ...toMessage(template) });
        const bathymetry = await openBathymetry(inputs, options, { ...context, warn });
        await new Promise<void>((close) =>
          resolve({ key, bathymetry, ofOpening: [...heard], heard, close }),
        );
      }).catch(reject);
    });
  }
}
