import type { PredictionView, SurveyView } from '@seamend/core/contracts';
import { Pause, Play, StepBack, StepForward } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { ColourBar } from '../../display/ColourBar.tsx';
import { LAYERS } from '../../scene/layers.ts';
import { useSession } from '../../session/session.ts';
import { durationText, instantText } from '../../ui/format.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { useClock, type Clock } from '../clock.ts';
import { usePlume } from '../use-plume.ts';
import { setClock, setView, useView, type View } from '../view.ts';
import { sectionOf } from './profile-picture.ts';
import { ProfileChart } from './ProfileChart.tsx';
import { usePlayback } from './use-playback.ts';

/** The clock, on the profiles that the ship measured. */
export function PlumeDock(): ReactNode {
  const { look, prediction } = usePlume();
  const clock = useClock();
  return look && clock && <Timeline view={look.view} prediction={prediction} clock={clock} />;
}

interface Props {
  view: SurveyView;
  prediction: PredictionView | undefined;
  clock: Clock;
}

function Timeline({ view: { track, profiles }, prediction, clock }: Props): ReactNode {
  const { stops, time } = clock;
  const { step, toggle } = usePlayback(clock);
  const { isPlaying, component } = useView();
  const section = useMemo(() => sectionOf(profiles, component), [profiles, component]);
  const ofForm = useSession((state) => state.plumeOptions);
  const { status } = usePlume();
  const { depth = 0, layerBottom } = status?.predicted ? status.options : ofForm;

  const shown = `${instantText(time)} UTC`;
  const past = Math.round((time - (prediction?.lastPing ?? Infinity)) / 1000);
  const when = time < track.time[0] ? 'Before the first ping' : 'During the survey';
  const span: [number, number] = [
    Math.min(stops[0], track.time[0]),
    Math.max(stops[stops.length - 1], stops[0] + 1000),
  ];
  return (
    <section className="plume-dock" aria-label="Time">
      <header>
        <div className="time-buttons">
          <IconButton label="Previous time" icon={StepBack} onClick={() => step(-1)} />
          <IconButton
            label={isPlaying ? 'Pause' : 'Play'}
            icon={isPlaying ? Pause : Play}
            onClick={toggle}
          />
          <IconButton label="Next time" icon={StepForward} onClick={() => step(1)} />
        </div>
        <p>
          <strong role="timer">{shown}</strong>
          <span className="quiet">
            {past > 0 ? `Forecast, ${durationText(past)} past the last ping` : when}
          </span>
        </p>
        <select
          aria-label="Profiles"
          value={component}
          onChange={({ target }) => setView({ component: target.value as View['component'] })}
        >
          {(['east', 'north', 'speed'] as const).map((name) => (
            <option key={name} value={name}>
              {LAYERS[name].label}, m/s
            </option>
          ))}
        </select>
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
          onChange={({ target }) => setClock(target.valueAsNumber)}
        />
      </ProfileChart>
    </section>
  );
}
