import type { SurveyView } from '@seamend/core/contracts';
import type { ReactNode } from 'react';
import type { Field } from '../../../map/field/field.ts';
import type { Pixel, Position, Projection } from '../../../map/projection.ts';
import { formatBearing, formatInstant, formatPosition } from '../../../ui/format.ts';
import { Facts } from '../../../ui/panel.tsx';
import { findCellWithCurrent } from './draw-field.ts';
import { findNearestPosition } from './marks.ts';

interface Props {
  at: Pixel;
  projection: Projection;
  track: SurveyView['track'];
  field: Field | undefined;
}

function formatCurrent(east: number, north: number): string {
  return `${Math.hypot(east, north).toFixed(2)} m/s towards ${formatBearing(east, north)}`;
}

export function PlumeReadout({ at, projection, track, field }: Props): ReactNode {
  const ping = findNearestPosition(
    track.lon.map((lon, i): Position => [lon, track.lat[i]]),
    at,
    projection,
  );
  const cell = field ? findCellWithCurrent(field, at, projection) : -1;
  const facts: [string, string][] = [];
  if (field && cell >= 0) {
    const error = Math.hypot(...field.errors.map((errors) => errors[cell]));
    facts.push(['Reconstructed', formatCurrent(field.first[cell], field.second[cell])]);
    facts.push(['Uncertainty', `${error.toFixed(2)} m/s`]);
  }
  if (ping >= 0) {
    facts.push(['Ship passed', `${formatInstant(track.time[ping])} UTC`]);
    facts.push(['Measured', formatCurrent(track.u[ping], track.v[ping])]);
  }
  const position = projection.toPosition(at);
  if (!position || facts.length === 0) return null;
  const style = {
    left: `min(${at[0] + 16}px, 100% - 270px)`,
    top: `min(${at[1] + 18}px, 100% - 120px)`,
  };
  return (
    <div className="readout card" role="tooltip" style={style}>
      <p className="quiet">{formatPosition(position)}</p>
      <Facts facts={facts} />
    </div>
  );
}
