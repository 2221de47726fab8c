import { scaleLinear, scaleUtc } from 'd3-scale';
import { line } from 'd3-shape';
import type { ReactNode } from 'react';
import { formatTimeTick } from './format.ts';
import { GridLines } from './GridLines.tsx';
import { useWidth } from './use-width.ts';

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
        {x
          .ticks((width - MARGIN.left) / PIXELS_PER_TICK)
          .filter((tick) => x(tick) < width - 20)
          .map((tick) => (
            <text key={+tick} x={x(tick)} y={HEIGHT - 3} textAnchor="middle">
              {formatTimeTick(tick)}
            </text>
          ))}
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
