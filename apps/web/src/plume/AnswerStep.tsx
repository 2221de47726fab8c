import {
  isActive,
  type Assimilation,
  type PlumeSummary,
  type PredictionView,
} from '@seamend/core/contracts';
import { useEffect, useRef, type ReactNode } from 'react';
import { Expiry } from '../jobs/Expiry.tsx';
import { FittedPriors } from '../priors/FittedPriors.tsx';
import { update, useSession } from '../session/session.ts';
import { Facts } from '../ui/Facts.tsx';
import { countText, instantText, plural } from '../ui/format.ts';
import { Notice, Warnings } from '../ui/Notice.tsx';
import { Step } from '../ui/Step.tsx';
import { nearest, useClock } from './clock.ts';
import { Exports } from './Exports.tsx';
import { formOf } from './form.ts';
import { useIsStale, usePlume } from './use-plume.ts';
import { setClock, useView } from './view.ts';

export function AnswerStep(): ReactNode {
  const { hasSurvey, look, status, prediction, jobFault } = usePlume();
  const isStale = useIsStale(status);
  const hasJob = useSession((state) => state.plume !== undefined);
  const step = useRef<HTMLElement>(null);
  // The survey's facts, once they arrive, push the answer down.
  const hasLook = look !== undefined;
  useEffect(() => {
    if (prediction) step.current?.scrollIntoView({ block: 'start' });
  }, [prediction, hasLook]);

  // An address that names only a job brings back its survey and options too.
  useEffect(() => {
    if (status && !hasSurvey) update(formOf(status));
  }, [status, hasSurvey]);

  return (
    <Step ref={step} number={4} title="Answer">
      {!hasJob && <p className="quiet">Press Predict. The plume then moves with the clock.</p>}
      {jobFault && <Notice tone="error">{jobFault.message} Press Predict to run a new one.</Notice>}
      {status?.state === 'cancelled' && <Notice tone="info">The prediction was cancelled.</Notice>}
      {status?.state === 'failed' && <p className="quiet">The last prediction failed.</p>}
      {status && isActive(status) && (
        <p className="quiet">
          The job runs on the server, so you can leave this page and come back.
        </p>
      )}
      {prediction && status?.predicted && (
        <>
          <Words {...prediction} />
          {isStale && (
            <Notice tone="info">The form has changed since. Press Predict to use it.</Notice>
          )}
          <Outcome {...status.predicted} />
          <Exports job={status} />
          <Expiry {...status} />
        </>
      )}
    </Step>
  );
}

function Words({ times, releases }: PredictionView): ReactNode {
  const clock = useClock();
  const isPlaying = useView((view) => view.isPlaying);
  const record = nearest(times, clock?.time ?? Infinity);
  const shown = `${instantText(times[record])} UTC`;
  return (
    <>
      <label className="plume-when">
        <span>
          Answer for <strong>{shown}</strong>
        </span>
        <input
          type="range"
          aria-label="Time of the answer"
          aria-valuetext={shown}
          max={times.length - 1}
          value={record}
          onChange={({ target }) => setClock(times[target.valueAsNumber])}
        />
      </label>
      <ul
        className="stack plume-words"
        aria-label="Where it is"
        aria-live={isPlaying ? 'off' : 'polite'}
      >
        {releases.map(({ name, moments }) => (
          <li key={name}>{moments[record]?.words ?? `${name} is not adrift at this time.`}</li>
        ))}
      </ul>
      {clock && clock.record === undefined && (
        <Notice tone="info">
          The clock is outside the prediction, so the map shows no plume.{' '}
          <button className="link" onClick={() => setClock(times[record])}>
            Go to it
          </button>
        </Notice>
      )}
    </>
  );
}

function Outcome({ tides, fitted, assimilation, warnings }: PlumeSummary): ReactNode {
  const facts: [string, string][] = [
    ['Tides', tides.join(', ') || 'None'],
    ...(assimilation ? assimilationFacts(assimilation) : []),
  ];
  return (
    <>
      <Facts facts={facts} />
      <Warnings warnings={warnings} />
      {fitted.length > 0 && <FittedPriors fitted={fitted} priors="plume" group="Reconstruction" />}
    </>
  );
}

function assimilationFacts({
  drifters,
  legs,
  refused,
  corrections,
}: Assimilation): [string, string][] {
  const meanOf = (name: keyof Assimilation['corrections'][number]): string =>
    (corrections.reduce((sum, each) => sum + each[name], 0) / corrections.length).toFixed(2);
  const refusals = refused > 0 ? `; ${countText(refused)} refused` : '';
  return [
    ['Assimilated', `${plural(legs, 'leg')} of ${plural(drifters, 'drifter')}${refusals}`],
    [
      'Expected error',
      `${meanOf('errorAfterKm')} km, from ${meanOf('errorBeforeKm')} km without them`,
    ],
  ];
}
