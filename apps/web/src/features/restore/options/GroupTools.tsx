import { Clock } from 'lucide-react';
import type { ReactNode } from 'react';
import { useScene } from '../../../currents/Scene.tsx';
import { updateCurrents } from '../../../currents/state.ts';
import { DrawBoxButton } from '../../../map/DrawBoxButton.tsx';
import { pluralise } from '../../../ui/format.ts';
import { ErrorNotice, Notice, WarningList } from '../../../ui/Notice.tsx';
import { setOptions, useRestore } from '../state.ts';
import { toAreaOptions } from './area.ts';

export function AreaTools(): ReactNode {
  const hasBox = useRestore(({ options }) =>
    Object.keys(toAreaOptions()).some((name) => name in options),
  );
  return (
    <div className="row field-tools">
      <DrawBoxButton onClick={() => updateCurrents({ showing: 'input' })} />
      {hasBox && (
        <button className="button plain" onClick={() => setOptions(toAreaOptions())}>
          Whole area
        </button>
      )}
    </div>
  );
}

export function TimeTools(): ReactNode {
  const { frame } = useScene();
  const shown = frame?.outline.times[frame.index];
  const isSingle = useRestore(({ options }) => 'time' in options);
  const choose = (time?: string): void =>
    setOptions({ time, minTime: undefined, maxTime: undefined });
  return (
    <button
      className="button field-beside"
      disabled={!isSingle && !shown}
      onClick={() => choose(isSingle ? undefined : shown)}
    >
      <Clock /> {isSingle ? 'All frames' : 'This frame only'}
    </button>
  );
}

/** Says in words what the globe previews of the options. */
export function PreviewNotice(): ReactNode {
  const { preview, previewError } = useScene().frame ?? {};
  // An error that names an option is shown beside its field.
  if (!preview) return !previewError?.option && <ErrorNotice error={previewError} />;
  return (
    <>
      <Notice tone="info">
        {preview.cells
          ? `${pluralise(preview.filledCells, 'cell')} would be filled in the frame on the globe.`
          : 'The frame on the globe is outside the chosen times.'}
      </Notice>
      <WarningList summary={preview} />
    </>
  );
}
