import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import type {
  Drifter,
  DrifterResponse,
  DrifterResponses,
  DrifterListing,
  DrifterTopic,
} from '@seamend/core/contracts';
import { repeatWarnings, type WarningReport } from '@seamend/core/contracts/warnings';
import type { Bathymetry } from '@seamend/core/drifter/bathymetry';
import { writeSection } from '@seamend/core/drifter/export/write-section';
import { findDrifter, readDrifters } from '@seamend/core/drifter/read/read-drifters';
import { suggestEdits } from '@seamend/core/drifter/qc/suggest';
import { openTide, type Tide } from '@seamend/core/drifter/tide';
import { computeTrackChecksum } from '@seamend/core/drifter/editing/index';
import type { OpenContext } from '@seamend/core/formats/dataset';
import { withOpenContext } from '@seamend/core/formats/open-context';
import { ZipFile } from 'yazl';
import type { ReadRequest } from '../subprocess/job-tasks.ts';
import { computeComparisons } from './comparisons.ts';
import {
  replayRequestLog,
  selectSections,
  requireSource,
  type ResolvedRequest,
} from './request.ts';
import { BathymetryCache } from './bathymetry-cache.ts';

export interface OpenedDrifters {
  drifters: Drifter[];
  warnings: WarningReport[];
  scratchParent: string;
  seaFloor: BathymetryCache;
}

/** All that one question has to hand. */
interface RequestContext {
  opened: OpenedDrifters;
  /** The one that the options choose, or the first. */
  drifter: Drifter;
  order: ResolvedRequest;
  context: OpenContext;
}

export const openDrifters = ({
  inputs,
  options,
  ...settings
}: ReadRequest): Promise<OpenedDrifters> =>
  withOpenContext(settings, async (context, warnings) => ({
    drifters: await readDrifters(inputs, options, context),
    warnings: warnings.reports,
    scratchParent: settings.scratchParent,
    seaFloor: new BathymetryCache(settings.scratchParent),
  }));

export function answerDrifterRequest(
  opened: OpenedDrifters,
  order: ResolvedRequest,
): Promise<DrifterResponse<DrifterTopic>> {
  const { drifters, scratchParent } = opened;
  const chosen = order.options.drifter;
  return withOpenContext({ scratchParent }, async (context, warnings) => {
    const drifter = chosen === undefined ? drifters[0] : findDrifter(drifters, chosen, 'drifter');
    const found = await HANDLERS[order.topic]({ opened, drifter, order, context });
    return { ...found, ...warnings.summarise() };
  });
}

type Handlers = {
  [Topic in DrifterTopic]: (
    asking: RequestContext,
  ) => DrifterResponses[Topic] | Promise<DrifterResponses[Topic]>;
};

const HANDLERS: Handlers = {
  list({ opened: { drifters, warnings }, context }) {
    repeatWarnings(warnings, context.warn);
    return { drifters: drifters.map(summariseDrifter) };
  },

  track: ({ drifter: { time, lon, lat } }) => ({ time, lon, lat }),

  async suggestions(asking) {
    const { drifter, order } = asking;
    const depths =
      order.sources.bathymetry && (await selectBathymetry(asking).depthsAlong(drifter));
    return { suggestions: await suggestEdits(drifter, order.options, depths) };
  },

  async depths(asking) {
    const { working } = replayRequestLog(asking.drifter, asking.order.log);
    return { depths: await selectBathymetry(asking).depthsAlong(working) };
  },

  async tide(asking) {
    const { working } = replayRequestLog(asking.drifter, asking.order.log);
    const { seaLevel } = (await openRequestedTide(asking)).at(working.time);
    return { covered: seaLevel.filter(Number.isFinite).length };
  },

  async download(asking) {
    const { drifter, order, context } = asking;
    const surroundings = {
      bathymetry: order.sources.bathymetry && selectBathymetry(asking),
      tide: order.sources.tide && (await openRequestedTide(asking)),
      credit: drifter.credit,
    };
    const files = new Map<string, string>();
    for (const section of selectSections(drifter, order)) {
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
    comparisons: await computeComparisons(drifter, opened.drifters, order, context),
  }),
};

const summariseDrifter = ({ id, name, ...track }: Drifter): DrifterListing => ({
  id,
  name,
  fixes: track.time.length,
  start: track.time.reduce((a, b) => Math.min(a, b)),
  end: track.time.reduce((a, b) => Math.max(a, b)),
  checksum: computeTrackChecksum(track),
});

const selectBathymetry = ({ opened, order, context }: RequestContext): Bathymetry =>
  opened.seaFloor.of(requireSource('bathymetry', order), order.options, context.warn);

function openRequestedTide({ order, context }: RequestContext): Promise<Tide> {
  const { inputs, root } = requireSource('tide', order);
  return openTide(inputs, order.options, { ...context, root });
}
