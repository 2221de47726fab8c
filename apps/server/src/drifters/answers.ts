import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import type {
  Drifter,
  DrifterAnswer,
  DrifterAnswers,
  DrifterFacts,
  DrifterTopic,
} from '@seamend/core/contracts';
import { repeatWarnings, type WarningReport } from '@seamend/core/contracts/warnings';
import type { Bathymetry } from '@seamend/core/drifter/bathymetry';
import { writeSection } from '@seamend/core/drifter/export/write-section';
import { drifterNamed, readDrifters } from '@seamend/core/drifter/read/read-drifters';
import { suggest } from '@seamend/core/drifter/suggest/suggest';
import { openTide, type Tide } from '@seamend/core/drifter/tide';
import { checksumOf } from '@seamend/core/drifter/workbench/index';
import type { OpenContext } from '@seamend/core/formats/dataset';
import { withOpenContext } from '@seamend/core/formats/open-context';
import { ZipFile } from 'yazl';
import type { Order } from '../threads/job-tasks.ts';
import { comparisonsOf } from './comparisons.ts';
import { historyOf, sectionsOf, sourceOf, type DrifterOrder } from './order.ts';
import { SeaFloor } from './sea-floor.ts';

export interface OpenedDrifters {
  drifters: Drifter[];
  warnings: WarningReport[];
  scratchParent: string;
  seaFloor: SeaFloor;
}

/** All that one question has to hand. */
interface Asking {
  opened: OpenedDrifters;
  /** The one that the options choose, or the first. */
  drifter: Drifter;
  order: DrifterOrder;
  context: OpenContext;
}

export const openDrifters = ({ inputs, options, ...settings }: Order): Promise<OpenedDrifters> =>
  withOpenContext(settings, async (context, warnings) => ({
    drifters: await readDrifters(inputs, options, context),
    warnings: warnings.reports,
    scratchParent: settings.scratchParent,
    seaFloor: new SeaFloor(settings.scratchParent),
  }));

export function answer(
  opened: OpenedDrifters,
  order: DrifterOrder,
): Promise<DrifterAnswer<DrifterTopic>> {
  const { drifters, scratchParent } = opened;
  const chosen = order.options.drifter;
  return withOpenContext({ scratchParent }, async (context, warnings) => {
    const drifter = chosen === undefined ? drifters[0] : drifterNamed(drifters, chosen, 'drifter');
    const found = await ANSWERS[order.topic]({ opened, drifter, order, context });
    return { ...found, ...warnings.summarise() };
  });
}

type Answering = {
  [Topic in DrifterTopic]: (
    asking: Asking,
  ) => DrifterAnswers[Topic] | Promise<DrifterAnswers[Topic]>;
};

const ANSWERS: Answering = {
  list({ opened: { drifters, warnings }, context }) {
    repeatWarnings(warnings, context.warn);
    return { drifters: drifters.map(factsOf) };
  },

  track: ({ drifter: { time, lon, lat } }) => ({ time, lon, lat }),

  async suggestions(asking) {
    const { drifter, order } = asking;
    const depths = order.sources.bathymetry && (await bathymetryOf(asking).depthsAlong(drifter));
    return { suggestions: await suggest(drifter, order.options, depths) };
  },

  async depths(asking) {
    const { working } = historyOf(asking.drifter, asking.order.log);
    return { depths: await bathymetryOf(asking).depthsAlong(working) };
  },

  async tide(asking) {
    const { working } = historyOf(asking.drifter, asking.order.log);
    const { seaLevel } = (await tideOf(asking)).at(working.time);
    return { covered: seaLevel.filter(Number.isFinite).length };
  },

  async download(asking) {
    const { drifter, order, context } = asking;
    const surroundings = {
      bathymetry: order.sources.bathymetry && bathymetryOf(asking),
      tide: order.sources.tide && (await tideOf(asking)),
      credit: drifter.credit,
    };
    const files = new Map<string, string>();
    for (const section of sectionsOf(drifter, order)) {
      const path = await context.scratchPath();
      await writeSection(path, section, order.options.format, surroundings);
      files.set(section.file, path);
    }
    if (files.size === 1) {
      const [[name, path]] = files;
      return { name, bytes: await readFile(path) };
    }
    const zip = new ZipFile();
    // The user is waiting, so it is compressed quickly rather than well.
    for (const [name, path] of files) zip.addFile(path, name, { compressionLevel: 1 });
    zip.end();
    return { name: `${drifter.name}_sections.zip`, bytes: await buffer(zip.outputStream) };
  },

  comparison: async ({ opened, drifter, order, context }) => ({
    comparisons: await comparisonsOf(drifter, opened.drifters, order, context),
  }),
};

const factsOf = ({ id, name, ...track }: Drifter): DrifterFacts => ({
  id,
  name,
  fixes: track.time.length,
  start: track.time.reduce((a, b) => Math.min(a, b)),
  end: track.time.reduce((a, b) => Math.max(a, b)),
  checksum: checksumOf(track),
});

const bathymetryOf = ({ opened, order, context }: Asking): Bathymetry =>
  opened.seaFloor.of(sourceOf('bathymetry', order), order.options, context.warn);

function tideOf({ order, context }: Asking): Promise<Tide> {
  const { inputs, root } = sourceOf('tide', order);
  return openTide(inputs, order.options, { ...context, root });
}
