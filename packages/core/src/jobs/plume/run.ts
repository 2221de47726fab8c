import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { readErrorMessage, SeamendError } from '../../contracts/errors.ts';
import { parseOptions } from '../../contracts/option-table.ts';
import { plumeOptions, type PlumeOptions } from '../../contracts/plume-options.ts';
import type { PlumeSummary } from '../../contracts/plume-summary.ts';
import type { PredictionView, SurveyView } from '../../contracts/plume-view.ts';
import type { Progress } from '../../contracts/progress.ts';
import { withOpenContext } from '../../formats/open-context.ts';
import { writeAtomically } from '../../formats/atomic-write.ts';
import { planMapLayout, computeMapFrames, type MapLayout } from '../../plume/map-layout.ts';
import { formatIsoTime, findPredictionPeriod, listRecordTimes } from '../../plume/schedule.ts';
import { reconstruct } from '../../plume/reconstruction.ts';
import { readObservations, type PlumeSources } from '../../plume/observations.ts';
import { drawFieldFigure } from '../../plume/figures/field-figure.ts';
import { drawPathsFigure } from '../../plume/figures/paths-figure.ts';
import { drawProfilesFigure, drawTrackFigure } from '../../plume/figures/survey-figures.ts';
import { FORMAT_VERSION } from '../../plume/output/provenance.ts';
import { writeField } from '../../plume/output/field-netcdf.ts';
import { formatPlumeGeojson } from '../../plume/output/geojson.ts';
import { writePlume } from '../../plume/output/plume-netcdf.ts';
import { buildPredictionView, buildSurveyView } from '../../plume/output/views.ts';
import { collectAnswers, predict } from '../../plume/predict.ts';
import { planScenario } from '../../plume/scenario.ts';
import type { FrameSink } from '../../restore/restore-dataset.ts';
import type { RestoredFrame } from '../../restore/restored-frame.ts';
import { listInputs, type RunControl } from '../control.ts';
import { Threads } from '../threads.ts';
import type { BLOCKS } from './blocks.ts';

export const PLUME_FILES = [
  'track.svg',
  'profiles.svg',
  'field.nc',
  'plume.nc',
  'plume.geojson',
  'field.svg',
  'paths.svg',
  'summary.json',
] as const;

export interface PlumeControl extends RunControl, Pick<PlumeSources, 'cacheFolder'> {
  /** They take the place of the options of those names. */
  sources?: Pick<PlumeSources, 'wind' | 'drifters'>;
  /** Also receives the frames of the current. */
  watch?: (atlas: MapLayout) => Promise<FrameSink>;
}

export interface PlumeOutcome {
  summary: PlumeSummary;
  views: { survey: SurveyView; prediction?: PredictionView };
}

function resolvePlumeSources(
  input: readonly string[],
  options: PlumeOptions,
  control: PlumeControl,
): PlumeSources {
  if (options.synthetic === input.length > 0) {
    const fault = options.synthetic
      ? 'The synthetic survey cannot be combined with an input.'
      : 'There is no survey: name its files as the input, or ask for the synthetic one ({option:synthetic}).';
    throw new SeamendError('invalid-option', fault, { option: 'synthetic' });
  }
  const [wind, drifters] = (['wind', 'drifters'] as const).map((name) => {
    const path = options[name];
    return control.sources?.[name] ?? (path === undefined ? undefined : { inputs: [path] });
  });
  return {
    inputs: options.synthetic ? [] : listInputs(input),
    wind,
    drifters,
    cacheFolder: control.cacheFolder,
  };
}

const describeLayer = ({ depth, layerBottom }: PlumeOptions): string =>
  layerBottom
    ? `from ${depth} to ${layerBottom} m`
    : depth > 0
      ? `at ${depth} m`
      : 'at the surface';

/** Writes the `FILES` into a folder, which it makes if need be. */
export async function runPlume(
  input: readonly string[],
  folder: string,
  given: unknown,
  control: PlumeControl,
): Promise<PlumeOutcome> {
  const parsed = parseOptions(plumeOptions, given);
  const sources = resolvePlumeSources(input, parsed, control);
  const options = {
    ...parsed,
    wind: sources.wind?.inputs[0],
    drifters: sources.drifters?.inputs[0],
  };
  await mkdir(folder, { recursive: true }).catch((cause: unknown) => {
    throw new SeamendError(
      'write-failure',
      `The folder ${folder} cannot be made: ${readErrorMessage(cause)}.`,
    );
  });
  const threads = new Threads<typeof BLOCKS>('plume', control);
  const report = (stage: Progress['stage'], done: number, total: number): void =>
    control.onProgress?.({ stage, done, total, dataset: 0, datasets: 1 });
  async function* counted<Result>(
    stage: Progress['stage'],
    results: AsyncIterable<Result>,
    total: number,
  ): AsyncGenerator<Result> {
    let done = 0;
    report(stage, done, total);
    for await (const result of results) {
      report(stage, ++done, total);
      yield result;
    }
  }
  const files: string[] = [];
  const save = async (
    name: (typeof PLUME_FILES)[number],
    content: string | ((path: string) => Promise<void>),
  ): Promise<void> => {
    control.signal?.throwIfAborted();
    await writeAtomically(
      join(folder, name),
      typeof content === 'string' ? (path) => writeFile(path, content) : content,
    );
    files.push(name);
  };

  return withOpenContext(control, async (context, warnings) => {
    context.defer(() => threads.close());
    const { warn } = context;
    report('reading', 0, 1);
    context.files.addOutputs(...PLUME_FILES.map((name) => join(folder, name)));
    const evidence = await readObservations(sources, options, context);
    // A ship's survey goes on growing while the prediction runs, which does no harm once it is read.
    await context.files.finishReading();
    await context.files.refuseOverwrites();
    const { currents, profiles, drifters } = evidence;
    const survey = buildSurveyView(currents, profiles, drifters);
    const layer = describeLayer(options);
    const finish = async (
      found: Partial<PlumeSummary>,
      prediction?: PredictionView,
    ): Promise<PlumeOutcome> => {
      await save('track.svg', await drawTrackFigure(survey, layer, options.land));
      await save('profiles.svg', drawProfilesFigure(survey));
      const { time } = currents;
      const summary: PlumeSummary = {
        survey: {
          measurements: time.length,
          start: formatIsoTime(time[0]),
          end: formatIsoTime(time[time.length - 1]),
        },
        answers: [],
        tides: [],
        fitted: [],
        assimilation: null,
        ...found,
        files: [...files, 'summary.json'],
        warnings: [...warnings],
      };
      await save(
        'summary.json',
        `${JSON.stringify({ format: FORMAT_VERSION, ...summary }, null, 2)}\n`,
      );
      return {
        summary: { ...summary, warningReports: warnings.reports },
        views: { survey, prediction },
      };
    };
    if (options.surveyOnly) return finish({});

    const scene = await planScenario(evidence, options, context);
    // The wind is read only now, when the span of the prediction is known.
    await context.files.finishReading();
    await context.files.refuseOverwrites();
    await planMapLayout(currents, scene, options, context);
    report('fitting', 0, 1);
    const { current, fitted } = await reconstruct(
      evidence,
      findPredictionPeriod(scene.schedule),
      options,
      {
        warn,
        // On a thread of its own, so that a cancellation is heard.
        fit: (block) => threads.runOne('covariance', block, Infinity),
      },
    );
    const prediction = await predict(scene, current, drifters, options, {
      warn,
      signal: control.signal,
      runMembers: (blocks) =>
        counted('tracing', threads.run('members', blocks, blocks.length), blocks.length),
    });
    const atlas = await planMapLayout(currents, scene, options, context, prediction);
    const { tides } = current.mean;
    const facts = {
      inputs: sources.inputs,
      options,
      summary: { fitted, tides, warnings: [...warnings] },
    };

    const watcher = await control.watch?.(atlas);
    const answer = listRecordTimes(scene.schedule)[scene.schedule.answerRecord];
    const shown = Math.round((answer - atlas.times[0]) / (atlas.times[1] - atlas.times[0]));
    const kept: RestoredFrame[] = [];
    async function* frames(): AsyncGenerator<RestoredFrame[]> {
      let first = 0;
      for await (const block of computeMapFrames(atlas, prediction.current, (blocks, count) =>
        counted('filling', threads.run('maps', blocks, count), count),
      )) {
        kept.push(...block.filter((_, i) => first + i === shown));
        first += block.length;
        await watcher?.add(block);
        yield block;
      }
    }
    await save('field.nc', (path) =>
      writeField(path, atlas, frames(), { ...facts, lastPing: scene.surveyPeriod[1] }),
    );
    await save('plume.nc', (path) => writePlume(path, scene, prediction, facts));
    await save('plume.geojson', formatPlumeGeojson(currents, drifters, scene, prediction, facts));
    const view = buildPredictionView(scene, prediction, {
      grid: atlas.grid,
      time: atlas.times[shown],
      frame: kept[0],
    });
    await save('field.svg', await drawFieldFigure(view, survey, layer, scene.coastline));
    await save('paths.svg', await drawPathsFigure(view, survey, layer, scene.coastline));
    const { assimilation } = prediction;
    return finish(
      { answers: collectAnswers(scene, prediction), tides, fitted, assimilation },
      view,
    );
  });
}
