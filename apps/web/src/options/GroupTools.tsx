import { Clock } from 'lucide-react';
import type { ReactNode } from 'react';
import { DrawBoxButton } from '../globe/DrawBoxButton.tsx';
import { useScene } from '../scene/Scene.tsx';
import { useSession } from '../session/session.ts';
import { plural } from '../ui/format.ts';
import { Notice, Warnings } from '../ui/Notice.tsx';
import { optionsOfBox } from './box.ts';
import { setOptions } from './options.ts';

export function AreaTools(): ReactNode {
  const hasBox = useSession(({ options }) =>
    Object.keys(optionsOfBox()).some((name) => name in options),
  );
  return (
    <div className="row field-tools">
      <DrawBoxButton view={{ showing: 'input' }} />
      {hasBox && (
        <button className="button plain" onClick={() => setOptions(optionsOfBox())}>
          Whole area
        </button>
      )}
    </div>
  );
}

export function TimeTools(): ReactNode {
  const { picture } = useScene();
  const shown = picture?.outline.times[picture.index];
  const isSingle = useSession(({ options }) => 'time' in options);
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

/** In words, what the globe shows of the options. */
export function FillPreview(): ReactNode {
  const plan = useScene().picture?.plan;
  if (!plan) return null;
  if ('error' in plan)
    return !plan.error.option && <Notice tone="error">{plan.error.message}</Notice>;
  return (
    <>
      <Notice tone="info">
        {plan.cells
          ? `${plural(plan.filledCells, 'cell')} would be filled in the frame on the globe.`
          : 'The frame on the globe is outside the chosen times.'}
      </Notice>
      <Warnings warnings={plan.warnings} />
    </>
  );
}
