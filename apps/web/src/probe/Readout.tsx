import { MASK } from '@seamend/core/contracts';
import { RADIANS_PER_DEGREE } from '@seamend/core/geo/sphere';
import type { ReactNode } from 'react';
import type { Hit } from '../globe/overlay/overlay.ts';
import type { Pixel } from '../globe/projection.ts';
import { ORIGIN_COLOURS } from '../scene/colour-maps.ts';
import type { Colouring } from '../scene/colouring.ts';
import { velocityAt } from '../scene/field.ts';
import { labelOf, unitOf } from '../scene/layers.ts';
import { Facts } from '../ui/Facts.tsx';
import { positionText, valueText } from '../ui/format.ts';

/** The values of the cell under the pointer. */
export function Readout({
  hit,
  colouring,
  at: [x, y],
}: {
  hit: Hit;
  colouring: Colouring;
  at: Pixel;
}): ReactNode {
  const { field, cell, isPlanned } = hit;
  const hasValue = !Number.isNaN(field.first[cell]);
  // A map of FTLE has values, but no velocity.
  const isBare = !hasValue && !Number.isNaN(hit.value);
  if (!hasValue && !isPlanned && !isBare) return null;
  const isMeasured = field.mask[cell] === MASK.measured;
  return (
    <div
      className="readout card"
      role="tooltip"
      style={{
        left: `min(${x + 16}px, 100% - 250px)`,
        top: y,
        translate: `0 ${y > 220 ? 'calc(-100% - 14px)' : '18px'}`,
      }}
    >
      <p>
        {!isBare && (
          <>
            <span
              className="swatch"
              style={{ background: ORIGIN_COLOURS[isMeasured ? 'measured' : 'filled'] }}
            />
            <strong>{isPlanned ? 'Would be filled' : isMeasured ? 'Measured' : 'Filled'}</strong>
          </>
        )}
        <span className="quiet">{positionText(field.lattice.centreOf(cell))}</span>
      </p>
      {isBare && <Facts facts={[[colouring.label, `${valueText(hit.value)} ${colouring.unit}`]]} />}
      {hasValue && <Facts facts={factsOf(hit, colouring)} />}
    </div>
  );
}

function factsOf(
  { field, cell, value }: Hit,
  { layer, label, unit }: Colouring,
): [string, string][] {
  const speedUnit = unitOf('speed', field);
  const components = [field.first[cell], field.second[cell]];
  const [east, north] = velocityAt(field, cell);
  const bearing = (Math.round(Math.atan2(east, north) / RADIANS_PER_DEGREE) + 360) % 360;
  const facts: [string, string][] = [
    ['Speed', `${valueText(Math.hypot(...components))} ${speedUnit} towards ${bearing}°`],
    ...(['east', 'north'] as const).map((name, i): [string, string] => {
      const error = field.errors.at(i)?.[cell];
      const spread = error ? ` ± ${valueText(error)}` : '';
      return [labelOf(name, field), `${valueText(components[i])}${spread} ${speedUnit}`];
    }),
  ];
  const isListed = layer === 'origin' || facts.some(([name]) => name === label);
  if (!isListed) facts.push([label, Number.isNaN(value) ? 'none' : `${valueText(value)} ${unit}`]);
  return facts;
}
