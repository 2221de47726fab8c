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
  bathymetryCache: BathymetryCache;
}

interface RequestContext {
  opened: OpenedDrifters;
  /** This is the drifter that the options choose, or else the first. */
  drifter: Drifter;
  request: ResolvedRequest;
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
    bathymetryCache: new BathymetryCache(settings.scratchParent),
  }));

export function answerDrifterRequest(
  opened: OpenedDrifters,
  request: ResolvedRequest,
): Promise<DrifterResponse<DrifterTopic>> {
  const { drifters, scratchParent } = opened;
  const chosen = request.options.drifter;
  return withOpenContext({ scratchParent }, async (context, warnings) => {
    const drifter = chosen === undefined ? drifters[0] : findDrifter(drifters, chosen, 'drifter');
    const found = await HANDLERS[request.topic]({ opened, drifter, request, context });
    return { ...found, ...warnings.summarise() };
  });
}

type Handlers = {
  [Topic in DrifterTopic]: (
    scope: RequestContext,
  ) => DrifterResponses[Topic] | Promise<DrifterResponses[Topic]>;
};

const HANDLERS: Handlers = {
  list({ opened: { drifters, warnings }, context }) {
    repeatWarnings(warnings, context.warn);
    return { drifters: drifters.map(summariseDrifter) };
  },

  track: ({ drifter: { time, lon, lat } }) => ({ time, lon, lat }),

  async suggestions(scope) {
    const { drifter, request } = scope;
    const depths =
      request.sources.bathymetry && (await selectBathymetry(scope).depthsAlong(drifter));
    return { suggestions: await suggestEdits(drifter, request.options, depths) };
  },

  async depths(scope) {
    const { working } = replayRequestLog(scope.drifter, scope.request.log);
    return { depths: await selectBathymetry(scope).depthsAlong(working) };
  },

  async tide(scope) {
    const { working } = replayRequestLog(scope.drifter, scope.request.log);
    const { seaLevel } = (await openRequestedTide(scope)).at(working.time);
    return { covered: seaLevel.filter(Number.isFinite).length };
  },

  async download(scope) {
    const { drifter, request, context } = scope;
    const surroundings = {
      bathymetry: request.sources.bathymetry && selectBathymetry(scope),
      tide: request.sources.tide && (await openRequestedTide(scope)),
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

  comparison: async ({ opened, drifter, request, context }) => ({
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

const selectBathymetry = ({ opened, request, context }: RequestContext): Bathymetry =>
  opened.bathymetryCache.select(
    requireSource('bathymetry', request),
    request.options,
    context.warn,
  );

function openRequestedTide({ request, context }: RequestContext): Promise<Tide> {
  const { inputs, root } = requireSource('tide', request);
  return openTide(inputs, request.options, { ...context, root });
}
