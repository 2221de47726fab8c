import { Columns2, SlidersHorizontal } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useJob } from '../jobs/job-statuses.ts';
import { labelOf, type LayerName } from '../scene/layers.ts';
import { useScene } from '../scene/Scene.tsx';
import { update, useSession } from '../session/session.ts';
import { useFtleMap } from '../trace/use-traced.ts';
import './display.css';
import { DisplayMenu } from './DisplayMenu.tsx';

const SIDES = { input: 'Input', result: 'Result' } as const;

/** Chooses what the globe shows. */
export function Toolbar(): ReactNode {
  const { picture, colouring } = useScene();
  const showing = useSession((state) => state.showing);
  const isSwiping = useSession((state) => state.swipe !== undefined);
  const { status } = useJob(useSession((state) => state.job));
  const [isMenuOpen, setMenuOpen] = useState(false);
  // None of these controls has a say in a map of FTLE.
  const hasFtle = useFtleMap() !== undefined;
  if (!picture || !colouring || hasFtle) return null;

  return (
    <div className="toolbar card" role="group" aria-label="View">
      {!!status?.frames &&
        (['input', 'result'] as const).map((side) => (
          <button
            key={side}
            className="button plain"
            aria-pressed={showing === side}
            onClick={() => update({ showing: side })}
          >
            {SIDES[side]}
          </button>
        ))}
      <select
        aria-label="Layer"
        value={colouring.layer}
        onChange={({ target }) =>
          update({ layer: target.value as LayerName, range: undefined, colours: undefined })
        }
      >
        {colouring.offered.map((name) => (
          <option key={name} value={name}>
            {labelOf(name, picture.outline)}
          </option>
        ))}
      </select>
      {picture.outline.restored && (
        <button
          className="button plain"
          title="Swipe between the original and the restored field"
          aria-pressed={isSwiping}
          onClick={() => update({ swipe: isSwiping ? undefined : 0.5 })}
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
        {isMenuOpen && <DisplayMenu colouring={colouring} isResult={picture.outline.restored} />}
      </div>
    </div>
  );
}
