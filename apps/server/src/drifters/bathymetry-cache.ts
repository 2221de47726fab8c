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
  openingWarnings: WarningReport[];
  /** These are the warnings of the latest lookup. */
  laterWarnings: WarningReport[];
  close: () => void;
}

/** Keeps the last bathymetry open, since a large one takes seconds to read and every edit may ask it. */
export class BathymetryCache {
  readonly #scratchParent: string;
  /** Lookups run one at a time, so that none has its file closed or gets another's warnings. */
  readonly #oneAtATime = pLimit(1);
  #cached: CachedBathymetry | undefined;

  constructor(scratchParent: string) {
    this.#scratchParent = scratchParent;
  }

  select(source: Source, given: BathymetryOptions, warn: Warn): Bathymetry {
    const options = bathymetryOptions.parse(given);
    const key = JSON.stringify([source, options]);
    return {
      depthsAlong: (track) =>
        this.#oneAtATime(async () => {
          if (this.#cached?.key !== key) {
            this.#cached?.close();
            this.#cached = undefined;
          }
          const cached = (this.#cached ??= await this.#open(key, source, options));
          cached.laterWarnings.length = 0;
          const depths = await cached.bathymetry.depthsAlong(track);
          repeatWarnings([...cached.openingWarnings, ...cached.laterWarnings], warn);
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
        const laterWarnings: WarningReport[] = [];
        const warn: Warn = (code, template) =>
          void laterWarnings.push({ code, ...toMessage(template) });
        const bathymetry = await openBathymetry(inputs, options, { ...context, warn });
        await new Promise<void>((close) =>
          resolve({ key, bathymetry, openingWarnings: [...laterWarnings], laterWarnings, close }),
        );
      }).catch(reject);
    });
  }
}
