import {
  mean,
  type Assimilation,
  type PlumeSummary,
  type PredictionView,
} from '@seamend/core/contracts';
import { useEffect, type ReactNode } from 'react';
import { FittedPriors } from '../../jobs/FittedPriors.tsx';
import { Expiry, RunningNote } from '../../jobs/JobProgress.tsx';
import { findNearestFrame } from '../../timeline/clock.ts';
import { useIsPlaying } from '../../timeline/playback.tsx';
import { LinkButton } from '../../ui/controls.tsx';
import { formatCount, formatInstant, pluralise } from '../../ui/format.ts';
import { ErrorNotice, Notice, WarningList } from '../../ui/messages.tsx';
import { Facts, Step } from '../../ui/panel.tsx';
import { Exports } from './Exports.tsx';
import { setPlumeTime, toForm, updatePlume, usePlumeState } from './state.ts';
import { useIsStale, usePlume, usePlumeTime } from './use-plume.ts';

export function AnswerStep(): ReactNode {
  const { hasSurvey, surveyData, status, prediction, jobError } = usePlume();
  const isStale = useIsStale(status);
  const hasJob = usePlumeState((state) => state.plume !== undefined);
  // The survey's facts push the answer down when they arrive, so it is scrolled to again.
  const scrollKey = prediction && `${status?.id} ${surveyData !== undefined}`;

  // A link that names only a job brings back its survey and options too.
  useEffect(() => {
    if (status && !hasSurvey) updatePlume(toForm(status));
  }, [status, hasSurvey]);

  return (
    <Step number={4} title="Answer" scrollKey={scrollKey}>
      {!hasJob && <p className="quiet">Press Predict. The plume then moves with the clock.</p>}
      <ErrorNotice error={jobError}>Press Predict to run a new one.</ErrorNotice>
      {status?.state === 'cancelled' && <Notice tone="info">The prediction was cancelled.</Notice>}
      {status?.state === 'failed' && <p className="quiet">The last prediction failed.</p>}
      <RunningNote status={status} />
      {prediction && status?.predicted && (
        <>
          <AnswerText {...prediction} />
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

function AnswerText({ times, releases }: PredictionView): ReactNode {
  const clock = usePlumeTime();
  const isPlaying = useIsPlaying();
  const record = findNearestFrame(times, clock?.time ?? Infinity);
  const shown = `${formatInstant(times[record])} UTC`;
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
          onChange={({ target }) => setPlumeTime(times[target.valueAsNumber])}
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
          <LinkButton onClick={() => setPlumeTime(times[record])}>Go to it</LinkButton>
        </Notice>
      )}
    </>
  );
}

function Outcome(summary: PlumeSummary): ReactNode {
  const { tides, fitted, assimilation } = summary;
  const facts: [string, string][] = [
    ['Tides', tides.join(', ') || 'None'],
    ...(assimilation ? listAssimilationFacts(assimilation) : []),
  ];
  return (
    <>
      <Facts facts={facts} />
      <WarningList summary={summary} />
      {fitted.length > 0 && <FittedPriors fitted={fitted} priors="plume" group="Reconstruction" />}
    </>
  );
}

function listAssimilationFacts(assimilation: Assimilation): [string, string][] {
  const { drifters, legs, refused, corrections } = assimilation;
  const formatMean = (name: keyof Assimilation['corrections'][number]): string =>
    mean(corrections.map((each) => each[name])).toFixed(2);
  const refusals = refused > 0 ? `; ${formatCount(refused)} refused` : '';
  return [
    ['Assimilated', `${pluralise(legs, 'leg')} of ${pluralise(drifters, 'drifter')}${refusals}`],
    [
      'Expected error',
      `${formatMean('errorAfterKm')} km, from ${formatMean('errorBeforeKm')} km without them`,
    ],
  ];
}
