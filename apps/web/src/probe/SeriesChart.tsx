import { MASK, type CellSeries, type Outline } from '@seamend/core/contracts';
import { scaleLinear } from 'd3-scale';
import { area, line } from 'd3-shape';
import { useMemo, type MouseEvent, type ReactNode } from 'react';
import { ORIGIN_COLOURS } from '../scene/colour-maps.ts';
import { update } from '../session/session.ts';
import { timeText, valueText } from '../ui/format.ts';
import { useWidth } from '../ui/use-width.ts';

interface Props {
  title: string;
  series: CellSeries;
  outline: Outline;
  /** Which of the two components. */
  side: number;
  /** The frame on the globe. */
  index: number;
}

interface Point {
  instant: number;
  mask: number | undefined;
  value: number;
  /** Half the width of the 95% band. */
  spread: number;
}

const HEIGHT = 124;
const MARGIN = { left: 38, right: 6, top: 22, bottom: 18 };
/** The standard deviations that hold 95% of a normal distribution. */
const BAND_SIGMAS = 1.96;

export function SeriesChart({ title, series, outline, side, index }: Props): ReactNode {
  const [width, ref] = useWidth();
  const { points, x, y, paths } = useMemo(
    () => plotOf(series, outline, side, width),
    [series, outline, side, width],
  );
  const [first, last] = [series.start, series.start + points.length - 1];
  const cursor = index >= first && index <= last ? x(outline.instants[index]) : undefined;

  const goToClick = ({ clientX, currentTarget }: MouseEvent): void => {
    const clicked = x.invert(clientX - currentTarget.getBoundingClientRect().left);
    const offset = (i: number): number => Math.abs(points[i].instant - clicked);
    const nearest = points.reduce((best, _, i) => (offset(i) < offset(best) ? i : best), 0);
    update({ time: outline.times[first + nearest], playing: false, following: false });
  };

  return (
    <svg
      ref={ref}
      className="chart"
      width="100%"
      height={HEIGHT}
      role="img"
      aria-label={title}
      onClick={goToClick}
    >
      <text y={11} fill="var(--ink)">
        {title}
      </text>
      {y.ticks(4).map((tick) => (
        <g key={tick} transform={`translate(0 ${y(tick)})`}>
          <line className="grid-line" x1={MARGIN.left} x2={width} />
          <text x={MARGIN.left - 5} dy="0.35em" textAnchor="end">
            {valueText(tick)}
          </text>
        </g>
      ))}
      <text x={MARGIN.left} y={HEIGHT - 3}>
        {timeText(outline.times[first])}
      </text>
      <text x={width} y={HEIGHT - 3} textAnchor="end">
        {last > first && timeText(outline.times[last])}
      </text>
      <path d={paths.band} fill={ORIGIN_COLOURS.filled} opacity={0.3} />
      <path d={paths.line} fill="none" stroke="var(--edge)" />
      <path d={paths.measured} fill={ORIGIN_COLOURS.measured} />
      <path d={paths.filled} fill="var(--paper)" stroke={ORIGIN_COLOURS.filled} strokeWidth={1.4} />
      {cursor !== undefined && (
        <line
          className="rule"
          x1={cursor}
          x2={cursor}
          y1={MARGIN.top - 4}
          y2={HEIGHT - MARGIN.bottom}
        />
      )}
    </svg>
  );
}

type Scale = ReturnType<typeof scaleLinear<number>>;

function plotOf(
  { entries, start }: CellSeries,
  { instants }: Outline,
  side: number,
  width: number,
): {
  points: Point[];
  x: Scale;
  y: Scale;
  paths: Record<'band' | 'line' | 'measured' | 'filled', string>;
} {
  const points = entries.map((entry, i) => ({
    instant: instants[start + i],
    mask: entry?.mask,
    value: entry?.values[side] ?? NaN,
    spread: BAND_SIGMAS * (entry?.values.at(2 + side) ?? 0),
  }));
  const known = points.filter(({ mask }) => mask !== undefined);
  const x = scaleLinear(
    [points[0].instant, points[points.length - 1].instant],
    [MARGIN.left + 4, width - MARGIN.right],
  );
  const least = known.reduce((low, { value, spread }) => Math.min(low, value - spread), 0);
  const most = known.reduce((high, { value, spread }) => Math.max(high, value + spread), 0);
  const y = scaleLinear([least, most], [HEIGHT - MARGIN.bottom, MARGIN.top]);

  const radius = Math.max(1, Math.min(2.4, width / points.length));
  const dots = (origin: number): string =>
    known
      .filter(({ mask }) => mask === origin)
      .map(
        ({ instant, value }) =>
          `M${x(instant).toFixed(1)} ${(y(value) - radius).toFixed(1)}a${radius} ${radius} 0 1 0 .01 0z`,
      )
      .join('');
  const isKnown = ({ mask }: Point): boolean => mask !== undefined;
  const at = ({ instant }: Point): number => x(instant);
  const band = area<Point>(
    at,
    ({ value, spread }) => y(value - spread),
    ({ value, spread }) => y(value + spread),
  );
  const paths = {
    band: band.defined(isKnown)(points) ?? '',
    line: line<Point>(at, ({ value }) => y(value)).defined(isKnown)(points) ?? '',
    measured: dots(MASK.measured),
    filled: dots(MASK.filled),
  };
  return { points, x, y, paths };
}
