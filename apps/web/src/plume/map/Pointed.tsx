import type { SurveyView } from '@seamend/core/contracts';
import { RADIANS_PER_DEGREE } from '@seamend/core/geo/sphere';
import type { ReactNode } from 'react';
import type { Pixel, Projection } from '../../globe/projection.ts';
import type { Field } from '../../scene/field.ts';
import type { Position } from '../../session/session.ts';
import { Facts } from '../../ui/Facts.tsx';
import { instantText, positionText } from '../../ui/format.ts';
import { cellAt } from './field-sheet.ts';
import { indexNear } from './marks.ts';

interface Props {
  at: Pixel;
  projection: Projection;
  track: SurveyView['track'];
  field: Field | undefined;
}

function currentText(east: number, north: number): string {
  const bearing = (Math.round(Math.atan2(east, north) / RADIANS_PER_DEGREE) + 360) % 360;
  return `${Math.hypot(east, north).toFixed(2)} m/s towards ${bearing}°`;
}

/** What the ship measured under the pointer, and what is reconstructed there. */
export function Pointed({ at, projection, track, field }: Props): ReactNode {
  const ping = indexNear(
    track.lon.map((lon, i): Position => [lon, track.lat[i]]),
    at,
    projection,
  );
  const cell = field ? cellAt(field, at, projection) : -1;
  const facts: [string, string][] = [];
  if (field && cell >= 0) {
    const error = Math.hypot(...field.errors.map((errors) => errors[cell]));
    facts.push(['Reconstructed', currentText(field.first[cell], field.second[cell])]);
    facts.push(['Uncertainty', `${error.toFixed(2)} m/s`]);
  }
  if (ping >= 0) {
    facts.push(['Ship passed', `${instantText(track.time[ping])} UTC`]);
    facts.push(['Measured', currentText(track.u[ping], track.v[ping])]);
  }
  const position = projection.toPosition(at);
  if (!position || facts.length === 0) return null;
  const style = {
    left: `min(${at[0] + 16}px, 100% - 270px)`,
    top: `min(${at[1] + 18}px, 100% - 120px)`,
  };
  return (
    <div className="readout card" role="tooltip" style={style}>
      <p className="quiet">{positionText(position)}</p>
      <Facts facts={facts} />
    </div>
  );
}
