import {
  FATE_WORDS,
  FATES,
  isActive,
  type JobStatus,
  type TraceSummary,
} from '@seamend/core/contracts';
import { useEffect, useEffectEvent, useRef, type ReactNode } from 'react';
import { shallow } from 'zustand/shallow';
import { useScan } from '../data/use-scan.ts';
import { Expiry } from '../jobs/Expiry.tsx';
import { showJob } from '../jobs/job-actions.ts';
import { useJob } from '../jobs/job-statuses.ts';
import { CommandLine } from '../result/CommandLine.tsx';
import { useScene } from '../scene/Scene.tsx';
import { update, useSession } from '../session/session.ts';
import { Facts } from '../ui/Facts.tsx';
import { countText, plural, timeText, valueText } from '../ui/format.ts';
import { Notice, Warnings } from '../ui/Notice.tsx';
import { Step } from '../ui/Step.tsx';
import { framesOf } from './trace-clock.ts';
import { ownOptions } from './trace-options.ts';
import { useTraceOfDeletedRestoration } from './use-deleted-restoration.ts';
import { useTraceOrder } from './use-trace-order.ts';
import { useTraced } from './use-traced.ts';

export function TraceResult(): ReactNode {
  const id = useSession((state) => state.trace);
  const { status, error } = useJob(id);
  const step = useRef<HTMLElement>(null);
  const isDone = status?.state === 'done';
  useEffect(() => {
    if (isDone) step.current?.scrollIntoView({ block: 'start' });
  }, [id, isDone]);

  // An address that names only a trace brings back its data and options too.
  const hasInput = useSession((state) => state.input !== undefined);
  useEffect(() => {
    if (status && !hasInput) showJob(status);
  }, [status, hasInput]);

  return (
    <Step ref={step} number={3} title="Paths">
      {!id && <p className="quiet">Press Trace. The paths then grow with the clock.</p>}
      {error && <Notice tone="error">{error.message} Press Trace to run a new one.</Notice>}
      {status?.state === 'cancelled' && <Notice tone="info">The trace was cancelled.</Notice>}
      {status && isActive(status) && (
        <p className="quiet">
          The job runs on the server, so you can leave this page and come back.
        </p>
      )}
      {status?.traced && <Outcome status={status} summary={status.traced} />}
      {status && <Expiry {...status} />}
      {status && <CommandLine {...status} />}
    </Step>
  );
}

function Outcome({ status, summary }: { status: JobStatus; summary: TraceSummary }): ReactNode {
  const { traced, error } = useTraced();
  const { outline } = useScene();
  const { from, found } = useTraceOrder();
  const showsMap = useSession((state) => state.ftleMap);
  const values = useSession((state) => state.traceOptions);
  const form = ownOptions({ hours: found.hours, ...values });
  const isKept = useTraceOfDeletedRestoration() !== undefined;
  const isInputGone = useScan().error?.code === 'not-found' && !outline;
  const isStale = outline && (from !== status.from || !shallow(form, ownOptions(status.options)));

  // A new trace is shown whole, or its map at the time that it belongs to. A link keeps its own time.
  const frames = traced && outline ? framesOf(traced.view, outline.instants) : [];
  const [first, last] = frames.map((index) => outline?.times[index]);
  const best = traced?.map ? first : last;
  const arriveAt = useEffectEvent((time: string) => {
    if (useSession.getState().awaitsPaths)
      update({ time, awaitsPaths: false, playing: false, following: false });
  });
  useEffect(() => {
    if (best) arriveAt(best);
  }, [best, status.id]);

  const choose = (ftleMap: boolean): void =>
    update({ ftleMap, time: ftleMap ? first : last, playing: false });
  const drawn = traced?.view.paths.length ?? 0;
  return (
    <>
      <p role="status">
        <strong>Traced {plural(summary.particles, 'particle')}</strong>
      </p>
      <Facts facts={factsOf(summary)} />
      {traced?.map && (
        <label className="field trace-choice">
          On the globe
          <select
            value={showsMap ? 'map' : 'paths'}
            onChange={({ target }) => choose(target.value === 'map')}
          >
            <option value="map">{traced.map.colouring.label}</option>
            <option value="paths">Paths</option>
          </select>
        </label>
      )}
      {traced && drawn < summary.particles && !(traced.map && showsMap) && (
        <p className="quiet">
          The globe shows {plural(drawn, 'path')}. The download has every particle.
        </p>
      )}
      {error && <Notice tone="error">{error.message}</Notice>}
      {isKept && (
        <Notice tone="info">
          Its restoration was deleted, or has expired. The restored field is kept for as long as its
          traces are.
        </Notice>
      )}
      {isInputGone && (
        <Notice tone="info">
          The current was deleted from the server, so the paths cannot be drawn over it. The
          download has every particle.
        </Notice>
      )}
      {isStale && <Notice tone="info">The form has changed since. Press Trace to use it.</Notice>}
      <Warnings warnings={summary.warnings} />
    </>
  );
}

function factsOf({
  start,
  end,
  unmoved,
  fates,
  filledShare,
  regions,
}: TraceSummary): [string, string][] {
  const facts: [string, string][] = [
    ['From', `${timeText(start.replace('Z', ''))} UTC`],
    [end < start ? 'Back to' : 'To', `${timeText(end.replace('Z', ''))} UTC`],
  ];
  for (const fate of FATES)
    if (fates[fate] > 0) facts.push([FATE_WORDS[fate], countText(fates[fate])]);
  if (unmoved > 0) facts.push(['Never moved', `${countText(unmoved)}, with no current there`]);
  if (filledShare !== null)
    facts.push(['In filled cells', `${(100 * filledShare).toFixed(1)}% of the time`]);
  const isOnly = regions.every(({ point }) => !point);
  for (const { probability, point, areaKm2 } of regions) {
    facts.push([
      `${100 * probability}% region${isOnly ? '' : `, point ${point ?? 0}`}`,
      `${valueText(areaKm2)} km²`,
    ]);
  }
  return facts;
}
