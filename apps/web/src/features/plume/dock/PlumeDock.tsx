import type { SurveyView } from '@seamend/core/contracts';
import { useMemo, type ReactNode } from 'react';
import { ColourBar } from '../../../map/ColourBar.tsx';
import { LAYERS } from '../../../map/field/layers.ts';
import { PlayButtons, usePlayback } from '../../../timeline/playback.tsx';
import { Select } from '../../../ui/controls.tsx';
import { formatDuration, formatInstant } from '../../../ui/format.ts';
import { setPlumeTime, updatePlume, usePlumeState } from '../state.ts';
import { useField } from '../use-field.ts';
import { usePlume, usePlumeTime, type PlumeTime } from '../use-plume.ts';
import { buildSection } from './profile-section.ts';
import { ProfileChart } from './ProfileChart.tsx';

export function PlumeDock(): ReactNode {
  const { surveyData } = usePlume();
  const clock = usePlumeTime();
  return surveyData && clock && <Timeline {...surveyData.view} clock={clock} />;
}

function Timeline({ track, profiles, clock }: SurveyView & { clock: PlumeTime }): ReactNode {
  const { status, prediction } = usePlume();
  const { steps, index, time } = clock;
  // The clock stops at the end of a prediction, though the survey may go on.
  const stopIndex = prediction && steps.indexOf(prediction.times[prediction.times.length - 1]);
  const playback = usePlayback(
    { length: steps.length, index, stopIndex },
    !useField().isBusy,
    (next) => updatePlume({ plumeTime: steps[next] }),
  );
  const component = usePlumeState((state) => state.component);
  const section = useMemo(() => buildSection(profiles, component), [profiles, component]);
  const formOptions = usePlumeState((state) => state.plumeOptions);

  const { depth = 0, layerBottom } = status?.predicted ? status.options : formOptions;

  const shown = `${formatInstant(time)} UTC`;
  const past = Math.round((time - (prediction?.lastPing ?? Infinity)) / 1000);
  const when = time < track.time[0] ? 'Before the first ping' : 'During the survey';
  const span: [number, number] = [
    Math.min(steps[0], track.time[0]),
    Math.max(steps[steps.length - 1], steps[0] + 1000),
  ];
  return (
    <section className="plume-dock" aria-label="Time">
      <header>
        <PlayButtons noun="time" {...playback} />
        <p>
          <strong role="timer">{shown}</strong>
          <span className="quiet">
            {past > 0 ? `Forecast, ${formatDuration(past)} past the last ping` : when}
          </span>
        </p>
        <Select
          aria-label="Profiles"
          value={component}
          choices={['east', 'north', 'speed'] as const}
          format={(name) => `${LAYERS[name].label}, m/s`}
          onChange={(component) => updatePlume({ component })}
        />
        <ColourBar {...section.scale} />
      </header>
      <ProfileChart
        section={section}
        span={span}
        predicted={
          prediction && [prediction.times[0], prediction.times[prediction.times.length - 1]]
        }
        layer={[depth, layerBottom].filter((each) => typeof each === 'number')}
      >
        <input
          type="range"
          aria-label="Clock"
          aria-valuetext={shown}
          min={span[0]}
          max={span[1]}
          step="any"
          value={time}
          onChange={({ target }) => setPlumeTime(target.valueAsNumber)}
        />
      </ProfileChart>
    </section>
  );
}
