import type { ReactNode } from 'react';
import { rampOf, type ColourScale } from '../scene/colouring.ts';
import { legendTicks } from './legend-keys.ts';

export function ColourBar(scale: ColourScale): ReactNode {
  return (
    <div className="colour-bar">
      <p>
        <strong>{scale.label}</strong> <span className="quiet">{scale.unit}</span>
      </p>
      <div
        className="legend-bar"
        style={{ background: `linear-gradient(90deg, ${rampOf(scale, 32).join()})` }}
      />
      <p className="legend-ticks">
        {legendTicks(scale).map((tick, i) => (
          <span key={i}>{tick}</span>
        ))}
      </p>
    </div>
  );
}
