import type { PredictionView, SurveyView } from '@seamend/core/contracts';
import { Pause, Play, StepBack, StepForward } from 'lucide-react';
import { useEffect, useMemo, type KeyboardEvent, type ReactNode } from 'react';
import { ColourBar } from '../../display/ColourBar.tsx';
import { LAYERS } from '../../scene/layers.ts';
import { useSession } from '../../session/session.ts';
import { durationText, instantText } from '../../ui/format.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { useClock, type Clock } from '../clock.ts';
import { useField } from '../use-field.ts';
import { usePlume } from '../use-plume.ts';
import { setView, useView, type View } from '../view.ts';
import { sectionOf } from './profile-picture.ts';
import { ProfileChart } from './ProfileChart.tsx';

const FRAME_MS = 140;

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

function Timeline({
  view: { track, profiles },
  prediction,
  clock: { stops, index, time },
}: Props): ReactNode {
  const { isPlaying, component } = useView();
  const section = useMemo(() => sectionOf(profiles, component), [profiles, component]);
  const ofForm = useSession((state) => state.plumeOptions);
  const { status } = usePlume();
  const { depth = 0, layerBottom } = status?.predicted ? status.options : ofForm;

  // The clock moves on only once its current has been shown.
  const { isBusy } = useField();
  const next = stops.at(index + 1);
  useEffect(() => {
    if (!isPlaying || isBusy) return undefined;
    const timer = setTimeout(
      () => setView(next === undefined ? { isPlaying: false } : { time: next }),
      FRAME_MS,
    );
    return () => clearTimeout(timer);
  }, [isPlaying, isBusy, next]);

  const goTo = (wanted: number): void =>
    setView({ time: stops[Math.max(0, Math.min(stops.length - 1, wanted))], isPlaying: false });
  const toggle = (): void =>
    setView({ isPlaying: !isPlaying, time: next === undefined && !isPlaying ? stops[0] : time });
  const press = (event: KeyboardEvent): void => {
    const step = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 }[event.key];
    if (step) goTo(index + step);
    else if (event.key === ' ') toggle();
    else return;
    event.preventDefault();
  };

  const shown = `${instantText(time)} UTC`;
  const past = Math.round((time - (prediction?.lastPing ?? Infinity)) / 1000);
  const span: [number, number] = [
    Math.min(stops[0], track.time[0]),
    Math.max(stops[stops.length - 1], stops[0] + 1000),
  ];
  return (
    <section className="plume-dock" aria-label="Time">
      <header>
        <div className="time-buttons">
          <IconButton label="Previous time" icon={StepBack} onClick={() => goTo(index - 1)} />
          <IconButton
            label={isPlaying ? 'Pause' : 'Play'}
            icon={isPlaying ? Pause : Play}
            onClick={toggle}
          />
          <IconButton label="Next time" icon={StepForward} onClick={() => goTo(index + 1)} />
        </div>
        <p>
          <strong role="timer">{shown}</strong>
          <span className="quiet">
            {past > 0 ? `Forecast, ${durationText(past)} past the last ping` : 'During the survey'}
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
          onKeyDown={press}
          onChange={({ target }) => setView({ time: target.valueAsNumber, isPlaying: false })}
        />
      </ProfileChart>
    </section>
  );
}
