import type { CSSProperties, ReactNode } from 'react';
import { ColourBar } from '../../../map/ColourBar.tsx';
import { flyToData } from '../../../map/map-state.ts';
import { Select } from '../../../ui/controls.tsx';
import { ErrorNotice, Notice } from '../../../ui/messages.tsx';
import { updatePlume, usePlumeState, type PlumeState } from '../state.ts';
import { useField } from '../use-field.ts';
import { usePlume } from '../use-plume.ts';
import { CONTOUR_ALPHA } from './draw-plume.ts';
import { chooseStickSpeed, STICK_PIXELS } from './draw-survey.ts';
import { COLOURS } from './marks.ts';

const LAYER_LABELS: Record<PlumeState['plumeLayer'], string> = {
  speed: 'Current',
  uncertainty: 'Its uncertainty',
  none: 'No current',
};
const TARGET_LABELS = { plume: 'Plume', survey: 'Whole survey' } as const;

export function PlumeToolbar(): ReactNode {
  const layer = usePlumeState((state) => state.plumeLayer);
  const cameraTarget = usePlumeState((state) => state.cameraTarget);
  if (!usePlume().prediction) return null;
  const flyTo = (next: PlumeState['cameraTarget']): void => {
    updatePlume({ cameraTarget: next });
    flyToData();
  };
  return (
    <div className="toolbar card" role="group" aria-label="View">
      <Select
        aria-label="Layer"
        value={layer}
        choices={['speed', 'uncertainty', 'none'] as const}
        format={(name) => LAYER_LABELS[name]}
        onChange={(plumeLayer) => updatePlume({ plumeLayer })}
      />
      {(['plume', 'survey'] as const).map((name) => (
        <button
          key={name}
          className="button plain"
          aria-pressed={cameraTarget === name}
          onClick={() => flyTo(name)}
        >
          {TARGET_LABELS[name]}
        </button>
      ))}
    </div>
  );
}

export function PlumeStatus(): ReactNode {
  const { hasSurvey, isLoading } = usePlume();
  const { error } = useField();
  if (error) return <ErrorNotice error={error} />;
  if (isLoading) return <Notice tone="busy">Reading the survey…</Notice>;
  return (
    !hasSurvey && <Notice tone="info">Drop a ship’s ADCP files anywhere, or try an example.</Notice>
  );
}

/** The shades run from the outermost contour to the innermost. */
const CONTOUR_SHADES = Array.from({ length: 9 }, (_, i) => {
  const share = 1 - (1 - CONTOUR_ALPHA) ** (i + 1);
  return `color-mix(in srgb, ${COLOURS.plume} ${100 * share}%, transparent) ${(100 * i) / 9}% ${(100 * (i + 1)) / 9}%`;
});

export function PlumeLegend(): ReactNode {
  const { surveyData, prediction } = usePlume();
  const { field, colouring } = useField();
  if (!surveyData) return null;
  const { track, drifters } = surveyData.view;
  const hasContours = prediction?.releases.some(({ paths }) => paths.length > 0);
  const key = (text: string, style: CSSProperties): ReactNode => (
    <p className="legend-key quiet">
      <span className="plume-key" style={{ width: STICK_PIXELS, ...style }} />
      {text}
    </p>
  );
  return (
    <section className="legend card plume-legend" aria-label="Legend">
      {field && colouring && <ColourBar {...colouring} />}
      {hasContours &&
        key('Contours, 90% to 10%', {
          height: 10,
          background: `linear-gradient(90deg, ${CONTOUR_SHADES.join()})`,
        })}
      {prediction &&
        !hasContours &&
        key('90% distance', { height: 0, borderTop: `2px dashed ${COLOURS.plume}` })}
      {prediction &&
        key('Most likely', {
          height: 10,
          background: `radial-gradient(circle, ${COLOURS.plume} 4.5px, transparent 5px)`,
        })}
      {prediction &&
        key('Best estimate', { background: COLOURS.best, outline: '1px solid #ffffff' })}
      {drifters.length > 0 && key('Real drifters', { background: COLOURS.drifter })}
      {key(`${chooseStickSpeed(track)} m/s, measured`, { height: 1, background: 'var(--ink)' })}
    </section>
  );
}
