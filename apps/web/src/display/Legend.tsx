import type { ReactNode } from 'react';

import { useScene } from '../scene/Scene.tsx';
import { useSession } from '../session/session.ts';
import { driftKeys, FTLE_KEYS } from '../trace/trace-keys.ts';
import { useDrift } from '../trace/use-drift.ts';
import { useFtleMap } from '../trace/use-traced.ts';
import { ColourBar } from './ColourBar.tsx';
import { legendKeys } from './legend-keys.ts';

const HATCHING = 'repeating-linear-gradient(135deg, #fffb 0 1px, transparent 1px 4px)';

export function Legend(): ReactNode {
  const scene = useScene();
  const [drift, map] = [useDrift(), useFtleMap()];
  const { picture } = scene;
  const colouring = map?.colouring ?? scene.colouring;
  const hatch = useSession((state) => state.hatch);
  const streaks = useSession((state) => state.streaks);
  if (!picture || !colouring) return null;
  const currentKeys = drift
    ? [
        ...legendKeys({ ...picture, plan: undefined }, colouring, {
          hatch,
          streaks: streaks && drift.paths.length === 0,
        }),
        ...driftKeys(drift),
      ]
    : legendKeys(picture, colouring, { hatch, streaks });

  return (
    <section className="legend card" aria-label="Legend">
      {colouring.colours && <ColourBar {...colouring} />}
      {(map ? FTLE_KEYS : currentKeys).map(({ text, swatch }) => (
        <p key={text} className="legend-key quiet">
          {swatch && (
            <span
              className="swatch"
              style={{
                backgroundColor: swatch.colour,
                backgroundImage: swatch.isHatched && HATCHING,
              }}
            />
          )}
          {text}
        </p>
      ))}
    </section>
  );
}
