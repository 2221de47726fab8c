import type { ReactNode } from 'react';
import { formatValue } from '../ui/format.ts';
import { buildColourRamp, type ColourScale } from './field/colouring.ts';

export function ColourBar(scale: ColourScale): ReactNode {
  return (
    <div className="colour-bar">
      <p>
        <strong>{scale.label}</strong> <span className="quiet">{scale.unit}</span>
      </p>
      <div
        className="legend-bar"
        style={{ background: `linear-gradient(90deg, ${buildColourRamp(scale, 32).join()})` }}
      />
      <p className="legend-ticks">
        {formatColourTicks(scale).map((tick, i) => (
          <span key={i}>{tick}</span>
        ))}
      </p>
    </div>
  );
}

/** Labels the ends and the middle of a colour bar. Values beyond an end get the colour of that end. */
export function formatColourTicks({ range: [least, most] }: ColourScale): string[] {
  const [low, middle, high] = [least, (least + most) / 2, most].map(formatValue);
  return [least === 0 ? low : `≤ ${low}`, middle, `≥ ${high}`];
}
