import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import {
  SeamendError,
  type Comparison,
  type Drifter,
  type DrifterAnswer,
  type DrifterAnswers,
  type DrifterOptions,
  type DrifterTopic,
} from '@seamend/core/contracts';
import { openBathymetry, type Bathymetry } from '@seamend/core/drifter/bathymetry';
import { compareWithCurrents } from '@seamend/core/drifter/compare/compare';
import { sectionFileName, writeSection } from '@seamend/core/drifter/export/write-section';
import { drifterNamed, readDrifters } from '@seamend/core/drifter/read/read-drifters';
import { suggest } from '@seamend/core/drifter/suggest/suggest';
import { openTide, type Tide } from '@seamend/core/drifter/tide';
import {
  checksumOf,
  entrySchema,
  replay,
  type History,
  type Section,
} from '@seamend/core/drifter/workbench/index';
import type { OpenContext } from '@seamend/core/formats/dataset';
import { withOpenContext } from '@seamend/core/formats/open-context';
import { ZipFile } from 'yazl';
import type { Source } from '../inputs/input-store.ts';
import type { Order } from '../threads/job-tasks.ts';

export interface DrifterOrder {
  topic: DrifterTopic;
  options: DrifterOptions;
  log: unknown[];
  sections: number[];
  /** For each option that names further data. */
  sources: Partial<Record<string, Source>>;
}

export interface OpenedDrifters {
  drifters: Drifter[];
  warnings: string[];
  scratchParent: string;
}

/** A chart has no room for more points than this. */
const MAX_SERIES_POINTS = 2000;

export const openDrifters = ({ inputs, options, ...settings }: Order): Promise<OpenedDrifters> =>
  withOpenContext(settings, async (context, warnings) => ({
    drifters: await readDrifters(inputs, options, context),
    warnings: [...warnings],
    scratchParent: settings.scratchParent,
  }));

export function answer(
  { drifters, warnings: ofReading, scratchParent }: OpenedDrifters,
  order: DrifterOrder,
): Promise<DrifterAnswer<DrifterTopic>> {
  return withOpenContext({ scratchParent }, async (context, warnings) => {
    if (order.topic === 'list') {
      const facts = drifters.map(({ id, name, ...track }) => ({
        id,
        name,
        fixes: track.time.length,
        checksum: checksumOf(track),
      }));
      return { drifters: facts, warnings: ofReading };
    }
    const drifter = drifterNamed(drifters, order.options.drifter ?? drifters[0].id, 'drifter');
    const found = await ANSWERS[order.topic](drifter, order, context);
    return { ...found, warnings: [...warnings] };
  });
}

type Answering = {
  [Topic in Exclude<DrifterTopic, 'list'>]: (
    drifter: Drifter,
    order: DrifterOrder,
    context: OpenContext,
  ) => Promise<DrifterAnswers[Topic]>;
};

const ANSWERS: Answering = {
  track: ({ time, lon, lat }) => Promise.resolve({ time, lon, lat }),

  async suggestions(drifter, order, context) {
    const bathymetry = order.sources.bathymetry && (await bathymetryOf(order, context));
    const depths = await bathymetry?.depthsAlong(drifter);
    return { suggestions: await suggest(drifter, order.options, depths) };
  },

  async depths(drifter, order, context) {
    const bathymetry = await bathymetryOf(order, context);
    return { depths: await bathymetry.depthsAlong(historyOf(drifter, order).working) };
  },

  async tide(drifter, order, context) {
    const { seaLevel } = (await tideOf(order, context)).at(historyOf(drifter, order).working.time);
    return { covered: seaLevel.filter(Number.isFinite).length };
  },

  async download(drifter, order, context) {
    const { name, credit } = drifter;
    const { format } = order.options;
    const bathymetry = order.sources.bathymetry && (await bathymetryOf(order, context));
    const tide = order.sources.tide && (await tideOf(order, context));
    const files = new Map<string, string>();
    for (const section of sectionsOf(drifter, order)) {
      const path = await context.scratchPath();
      await writeSection(path, { ...section, name }, format, { bathymetry, tide, credit });
      files.set(sectionFileName(name, section.number, format), path);
    }
    if (files.size === 1) {
      const [[file, path]] = files;
      return { name: file, bytes: new Uint8Array(await readFile(path)) };
    }
    const zip = new ZipFile();
    for (const [file, path] of files) zip.addFile(path, file);
    zip.end();
    return { name: `${name}_sections.zip`, bytes: new Uint8Array(await buffer(zip.outputStream)) };
  },

  async comparison(drifter, order, context) {
    const [inputs, within] = sourceOf('currents', order, context);
    const comparisons: Comparison[] = [];
    for (const section of sectionsOf(drifter, order)) {
      const track = { ...section, name: drifter.name };
      comparisons.push(forCharts(await compareWithCurrents(track, inputs, order.options, within)));
    }
    return { comparisons };
  },
};

function historyOf(drifter: Drifter, { log }: DrifterOrder): History {
  const entries = entrySchema.array().safeParse(log).data;
  if (!entries) throw new SeamendError('invalid-option', 'The log is damaged.', { option: 'log' });
  return replay(drifter, entries);
}

function sectionsOf(drifter: Drifter, order: DrifterOrder): Section[] {
  const wanted = new Set(order.sections);
  const found = historyOf(drifter, order).sections.filter(({ number }) => wanted.has(number));
  if (found.length > 0 && found.length === wanted.size) return found;
  throw new SeamendError('not-found', 'The log punches out no such section.');
}

/** The paths of some further data, and a context that may read them and nothing else. */
function sourceOf(
  name: string,
  { sources }: DrifterOrder,
  context: OpenContext,
): [inputs: string[], context: OpenContext] {
  const source = sources[name];
  if (source) return [source.inputs, { ...context, root: source.root }];
  throw new SeamendError('invalid-option', `The option "${name}" is needed.`, { option: name });
}

function bathymetryOf(order: DrifterOrder, context: OpenContext): Promise<Bathymetry> {
  const [inputs, within] = sourceOf('bathymetry', order, context);
  return openBathymetry(inputs, order.options, within);
}

function tideOf(order: DrifterOrder, context: OpenContext): Promise<Tide> {
  const [inputs, within] = sourceOf('tide', order, context);
  return openTide(inputs, order.options, within);
}

function forCharts({ velocity, separations, ...rest }: Comparison): Comparison {
  return {
    ...rest,
    velocity: velocity && thinned(velocity),
    separations: separations.map(thinned),
  };
}

function thinned<Part extends { series: Record<string, number[]> }>(part: Part): Part {
  const { length } = part.series.time;
  const stride = Math.ceil(length / MAX_SERIES_POINTS);
  const columns = Object.entries(part.series).map(([name, values]) => [
    name,
    values.filter((_, i) => i % stride === 0 || i === length - 1),
  ]);
  return { ...part, series: Object.fromEntries(columns) as Part['series'] };
}
