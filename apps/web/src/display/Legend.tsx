import type { ReactNode } from 'react';

import { useScene } from '../scene/Scene.tsx';
import { useSession } from '../session/session.ts';
import { ColourBar } from './ColourBar.tsx';
import { legendKeys } from './legend-keys.ts';

const HATCHING = 'repeating-linear-gradient(135deg, #fffb 0 1px, transparent 1px 4px)';

export function Legend(): ReactNode {
  const { picture, colouring } = useScene();
  const hatch = useSession((state) => state.hatch);
  const streaks = useSession((state) => state.streaks);
  if (!picture || !colouring) return null;

  return (
    <section className="legend card" aria-label="Legend">
      {colouring.colours && <ColourBar {...colouring} />}
      {legendKeys(picture, colouring, { hatch, streaks }).map(({ text, swatch }) => (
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
