import { scaleLinear, scaleUtc, type ScaleTime } from 'd3-scale';
import { line } from 'd3-shape';
import type { ReactNode } from 'react';
import { formatTimeTick, formatValue } from './format.ts';
import { useWidth } from './hooks.ts';

interface Line {
  label: string;
  colour: string;
  /** The times are in milliseconds since 1970. */
  time: readonly number[];
  /** The line breaks at null and NaN. */
  values: readonly (number | null)[];
}

const HEIGHT = 112;
const MARGIN = { left: 38, top: 6, bottom: 18 };
const PIXELS_PER_TICK = 75;

/** Plots lines of up to a few thousand values against time. Lines of one label share a key. */
export function LineChart({ title, lines }: { title: string; lines: readonly Line[] }): ReactNode {
  const [width, ref] = useWidth();
  const known = lines.flatMap(({ values }) => values.filter(isKnown));
  const times = lines.flatMap(({ time }) => time);
  const x = scaleUtc(findExtent(times), [MARGIN.left, width]);
  const y = scaleLinear(findExtent([0, ...known]), [HEIGHT - MARGIN.bottom, MARGIN.top]).nice(3);
  const keys = [...new Map(lines.map(({ label, colour }) => [label, colour]))];
  const buildPath = ({ time, values }: Line): string | null =>
    line<number>(
      (instant) => x(instant),
      (_, i) => y(values[i] ?? 0),
    ).defined((_, i) => isKnown(values[i]))(time);

  return (
    <figure className="line-chart">
      <figcaption>
        {title}
        {keys.length > 1 &&
          keys.map(([label, colour]) => (
            <span key={label} className="quiet">
              <span className="swatch line" style={{ background: colour }} /> {label}
            </span>
          ))}
      </figcaption>
      <svg ref={ref} className="chart" width="100%" height={HEIGHT} role="img" aria-label={title}>
        <GridLines ticks={y.ticks(3)} y={y} left={MARGIN.left} right={width} />
        <TimeTicks x={x} spacing={PIXELS_PER_TICK} right={width - 20} y={HEIGHT - 3} />
        {lines.map((each, i) => (
          <path
            key={i}
            d={buildPath(each) ?? ''}
            fill="none"
            stroke={each.colour}
            strokeWidth={1.4}
          />
        ))}
      </svg>
    </figure>
  );
}

const isKnown = (value: number | null): value is number => Number.isFinite(value);

const findExtent = (values: number[]): [number, number] => [
  values.reduce((a, b) => Math.min(a, b), Infinity),
  values.reduce((a, b) => Math.max(a, b), -Infinity),
];

interface GridLinesProps {
  ticks: number[];
  y: (value: number) => number;
  left: number;
  right: number;
}

export function GridLines({ ticks, y, left, right }: GridLinesProps): ReactNode {
  return ticks.map((tick) => (
    <g key={tick} transform={`translate(0 ${y(tick)})`}>
      <line className="grid-line" x1={left} x2={right} />
      <text x={left - 5} dy="0.35em" textAnchor="end">
        {formatValue(tick)}
      </text>
    </g>
  ));
}

type TimeTicksProps = { x: ScaleTime<number, number> } & Record<'spacing' | 'right' | 'y', number>;

/** Labels a time axis about every `spacing` pixels, up to the pixel `right`. */
export function TimeTicks({ x, spacing, right, y }: TimeTicksProps): ReactNode {
  const [start, end] = x.range();
  const ticks = x.ticks((end - start) / spacing).filter((tick) => x(tick) < right);
  return ticks.map((tick) => (
    <text key={+tick} x={x(tick)} y={y} textAnchor="middle">
      {formatTimeTick(tick)}
    </text>
  ));
}
