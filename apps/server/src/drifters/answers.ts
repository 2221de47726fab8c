import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import type {
  Drifter,
  DrifterListing,
  DrifterResponses,
  DrifterTopic,
} from '@seamend/core/contracts';
import { pack } from '@seamend/core/contracts/drifter-transfer';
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

/** A process opens one input, read in one way, and keeps it until the process is stopped. */
let opened: { drifters: Drifter[]; warnings: WarningReport[]; scratchParent: string };
let bathymetryCache: BathymetryCache;

export async function openDrifters({ inputs, options, ...settings }: ReadRequest): Promise<void> {
  const { scratchParent } = settings;
  bathymetryCache = new BathymetryCache(scratchParent);
  opened = await withOpenContext(settings, async (context, warnings) => {
    const drifters = await readDrifters(inputs, options, context);
    return { drifters, warnings: warnings.reports, scratchParent };
  });
}

export function answerOnDrifters(request: ResolvedRequest): Promise<Uint8Array> {
  const { drifters, scratchParent } = opened;
  const chosen = request.options.drifter;
  return withOpenContext({ scratchParent }, async (context, warnings) => {
    const drifter = chosen === undefined ? drifters[0] : findDrifter(drifters, chosen, 'drifter');
    const found = await HANDLERS[request.topic](drifter, request, context);
    return pack({ ...found, ...warnings.summarise() });
  });
}

type Handler<Response> = (
  drifter: Drifter,
  request: ResolvedRequest,
  context: OpenContext,
) => Response | Promise<Response>;

const HANDLERS: { [Topic in DrifterTopic]: Handler<DrifterResponses[Topic]> } = {
  list(_drifter, _request, context) {
    repeatWarnings(opened.warnings, context.warn);
    return { drifters: opened.drifters.map(summariseDrifter) };
  },

  track: ({ time, lon, lat }) => ({ time, lon, lat }),

  async suggestions(drifter, request, context) {
    const depths =
      request.sources.bathymetry && (await selectBathymetry(request, context).depthsAlong(drifter));
    return { suggestions: await suggestEdits(drifter, request.options, depths) };
  },

  async depths(drifter, request, context) {
    const { working } = replayRequestLog(drifter, request.log);
    return { depths: await selectBathymetry(request, context).depthsAlong(working) };
  },

  async tide(drifter, request, context) {
    const { working } = replayRequestLog(drifter, request.log);
    const { seaLevel } = (await openRequestedTide(request, context)).at(working.time);
    return { covered: seaLevel.filter(Number.isFinite).length };
  },

  async download(drifter, request, context) {
    const surroundings = {
      bathymetry: request.sources.bathymetry && selectBathymetry(request, context),
      tide: request.sources.tide && (await openRequestedTide(request, context)),
      credit: drifter.credit,
    };
    const files = new Map<string, string>();
    for (const section of selectSections(drifter, request)) {
      const path = await context.scratchPath();
      await writeSection(path, section, request.options.format, surroundings);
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

  comparison: async (drifter, request, context) => ({
    comparisons: await computeComparisons(drifter, opened.drifters, request, context),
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

const selectBathymetry = (request: ResolvedRequest, { warn }: OpenContext): Bathymetry =>
  bathymetryCache.select(requireSource('bathymetry', request), request.options, warn);

function openRequestedTide(request: ResolvedRequest, context: OpenContext): Promise<Tide> {
  const { inputs, root } = requireSource('tide', request);
  return openTide(inputs, request.options, { ...context, root });
}
