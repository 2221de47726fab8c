import type { MethodScore } from '@seamend/core/contracts';
import { scaleLinear } from 'd3-scale';
import type { ReactNode } from 'react';
import { ORIGIN_COLOURS } from '../../../ui/colour-maps.ts';
import { formatValue } from '../../../ui/format.ts';

const SIZE = 168;
/** The labels at the left and below take this much room. */
const AXIS = 16;

type Props = MethodScore & { limit: number; unit: string };

/** Plots each filled component against the hidden measurement. A perfect fill is on the diagonal. */
export function ScatterPlot({ method, scatter, limit, unit }: Props): ReactNode {
  const side = SIZE - AXIS;
  const x = scaleLinear([-limit, limit], [AXIS, SIZE]);
  const y = scaleLinear([-limit, limit], [side, 0]);
  const dots = scatter.measured.map(
    (value, i) => `M${x(value).toFixed(1)} ${y(scatter.filled[i]).toFixed(1)}h0`,
  );
  const axis = (name: string): ReactNode => (
    <>
      <text>{formatValue(-limit)}</text>
      <text x={side / 2} textAnchor="middle">
        {name}, {unit}
      </text>
      <text x={side} textAnchor="end">
        {formatValue(limit)}
      </text>
    </>
  );
  return (
    <svg
      className="chart"
      viewBox={`0 0 ${SIZE} ${SIZE}`}
      role="img"
      aria-label={`Filled against measured, by ${method}`}
    >
      <path
        className="grid-line"
        fill="none"
        d={`M${AXIS} 0H${SIZE}V${side}H${AXIS}zM${x(0)} 0v${side}M${AXIS} ${y(0)}h${side}`}
      />
      <path
        d={dots.join('')}
        stroke={ORIGIN_COLOURS.measured}
        strokeWidth={1.5}
        strokeLinecap="round"
        opacity={0.6}
      />
      <path className="rule" strokeWidth={0.6} d={`M${AXIS} ${side}L${SIZE} 0`} />
      <g transform={`translate(${AXIS} ${SIZE - 3})`}>{axis('measured')}</g>
      <g transform={`translate(10 ${side}) rotate(-90)`}>{axis('filled')}</g>
    </svg>
  );
}
