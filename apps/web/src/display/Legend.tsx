import type { ReactNode } from 'react';
import { rampOf } from '../scene/colouring.ts';
import { useScene } from '../scene/Scene.tsx';
import { useSession } from '../session/session.ts';
import { legendKeys, legendTicks } from './legend-keys.ts';

const HATCHING = 'repeating-linear-gradient(135deg, #fffb 0 1px, transparent 1px 4px)';

export function Legend(): ReactNode {
  const { picture, colouring } = useScene();
  const hatch = useSession((state) => state.hatch);
  const streaks = useSession((state) => state.streaks);
  if (!picture || !colouring) return null;

  return (
    <section className="legend card" aria-label="Legend">
      {colouring.colours && (
        <>
          <p>
            <strong>{colouring.label}</strong> <span className="quiet">{colouring.unit}</span>
          </p>
          <div
            className="legend-bar"
            style={{ background: `linear-gradient(90deg, ${rampOf(colouring, 32).join()})` }}
          />
          <p className="legend-ticks">
            {legendTicks(colouring).map((tick, i) => (
              <span key={i}>{tick}</span>
            ))}
          </p>
        </>
      )}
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
