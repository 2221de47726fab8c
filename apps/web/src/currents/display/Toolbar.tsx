import { Columns2, SlidersHorizontal } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useJob } from '../../jobs/job-statuses.ts';
import { formatLayerLabel, type LayerName } from '../../map/field/layers.ts';
import { useAdditions } from '../additions.ts';
import { useScene } from '../Scene.tsx';
import { updateCurrents, useCurrents } from '../state.ts';
import { DisplayMenu } from './DisplayMenu.tsx';

const SIDES = { input: 'Input', result: 'Result' } as const;

export function Toolbar(): ReactNode {
  const { frame, colouring } = useScene();
  const showing = useCurrents((state) => state.showing);
  const isSwiping = useCurrents((state) => state.swipe !== undefined);
  const { status } = useJob(useCurrents((state) => state.job));
  const [isMenuOpen, setMenuOpen] = useState(false);
  // These controls do not apply to a map that replaces the currents.
  const isReplaced = useAdditions((additions) => additions.replacement !== undefined);
  if (!frame || !colouring || isReplaced) return null;

  return (
    <div className="toolbar card" role="group" aria-label="View">
      {!!status?.frames &&
        (['input', 'result'] as const).map((side) => (
          <button
            key={side}
            className="button plain"
            aria-pressed={showing === side}
            onClick={() => updateCurrents({ showing: side })}
          >
            {SIDES[side]}
          </button>
        ))}
      <select
        aria-label="Layer"
        value={colouring.layer}
        onChange={({ target }) =>
          updateCurrents({ layer: target.value as LayerName, range: undefined, colours: undefined })
        }
      >
        {colouring.availableLayers.map((name) => (
          <option key={name} value={name}>
            {formatLayerLabel(name, frame.outline)}
          </option>
        ))}
      </select>
      {frame.outline.restored && (
        <button
          className="button plain"
          title="Swipe between the original and the restored field"
          aria-pressed={isSwiping}
          onClick={() => updateCurrents({ swipe: isSwiping ? undefined : 0.5 })}
        >
          <Columns2 /> <span className="toolbar-word">Swipe</span>
        </button>
      )}
      <div
        className="display-anchor"
        onKeyDown={({ key, currentTarget }) => {
          if (key !== 'Escape') return;
          currentTarget.querySelector('button')?.focus();
          setMenuOpen(false);
        }}
      >
        <button
          className="button plain"
          aria-expanded={isMenuOpen}
          onClick={() => setMenuOpen(!isMenuOpen)}
        >
          <SlidersHorizontal /> <span className="toolbar-word">Display</span>
        </button>
        {isMenuOpen && <DisplayMenu colouring={colouring} isResult={frame.outline.restored} />}
      </div>
    </div>
  );
}
