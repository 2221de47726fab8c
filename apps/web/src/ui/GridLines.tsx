import type { ReactNode } from 'react';
import { formatValue } from './format.ts';

interface Props {
  ticks: number[];
  y: (value: number) => number;
  left: number;
  right: number;
}

/** Draws a chart's level lines, each with its value to the left. */
export function GridLines({ ticks, y, left, right }: Props): ReactNode {
  return ticks.map((tick) => (
    <g key={tick} transform={`translate(0 ${y(tick)})`}>
      <line className="grid-line" x1={left} x2={right} />
      <text x={left - 5} dy="0.35em" textAnchor="end">
        {formatValue(tick)}
      </text>
    </g>
  ));
}
