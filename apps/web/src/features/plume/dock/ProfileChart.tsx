import { scaleLinear, scaleUtc } from 'd3-scale';
import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { getContext2d } from '../../../ui/canvas.ts';
import { TimeTicks } from '../../../ui/charts.tsx';
import { useWidth } from '../../../ui/hooks.ts';
import { COLOURS } from '../map/marks.ts';
import { paintSection, type Section } from './profile-section.ts';

interface Props {
  section: Section;
  /** The time axis runs over this span, and the prediction over the next. */
  span: [number, number];
  predicted: [number, number] | undefined;
  /** These are the depth of the current that is used, and the bottom of its layer. */
  layer: number[];
  children: ReactNode;
}

/** In a narrow window the map needs the room. */
const [HEIGHT, NARROW_HEIGHT, NARROW_WIDTH] = [104, 44, 480];
const MARGIN = { left: 50, top: 8, right: 4, bottom: 18 };
const PIXELS_PER_TICK = 80;

/** Plots the current under the ship by time and depth, with the sea floor. */
export function ProfileChart({ section, span, predicted, layer, children }: Props): ReactNode {
  const [from, to] = span;
  const [fullWidth, ref] = useWidth();
  const canvas = useRef<HTMLCanvasElement>(null);
  const width = Math.max(1, Math.floor(fullWidth - MARGIN.left - MARGIN.right));
  const height = width < NARROW_WIDTH ? NARROW_HEIGHT : HEIGHT;
  const deepest = 1.08 * Math.max(1, ...section.depth);
  useLayoutEffect(() => {
    if (!canvas.current) return;
    const [across, down] = [width, height].map((side) => Math.round(side * devicePixelRatio));
    Object.assign(canvas.current, { width: across, height: down });
    paintSection(
      getContext2d(canvas.current),
      section,
      scaleUtc([from, to], [0, across]),
      scaleLinear([0, deepest], [0, down]),
    );
  }, [section, from, to, width, height, deepest]);

  const x = scaleUtc([from, to], [0, width]);
  const y = scaleLinear([0, deepest], [0, height]);
  const forecast = x(section.time[section.time.length - 1]);
  return (
    <div ref={ref} className="profile-chart">
      <div className="profile-plot" style={{ left: MARGIN.left, top: MARGIN.top, width, height }}>
        <canvas ref={canvas} />
        {children}
      </div>
      <svg
        className="chart"
        width="100%"
        height={MARGIN.top + height + MARGIN.bottom}
        role="img"
        aria-label={`${section.scale.label} under the ship, by time and depth`}
      >
        <g transform={`translate(${MARGIN.left} ${MARGIN.top})`}>
          {y.ticks(height / 35).map((tick) => (
            <text key={tick} x={-6} y={y(tick)} dy="0.35em" textAnchor="end">
              {tick} m
            </text>
          ))}
          <TimeTicks x={x} spacing={PIXELS_PER_TICK} right={width - 16} y={height + 15} />
          {layer.map((depth) => (
            <line
              key={depth}
              className="rule"
              x2={forecast}
              y1={y(depth)}
              y2={y(depth)}
              strokeDasharray="4 3"
            />
          ))}
          {width - forecast > 56 && (
            <text x={(forecast + width) / 2} y={height / 2} dy="0.35em" textAnchor="middle">
              Forecast
            </text>
          )}
          {predicted && (
            <rect
              x={x(predicted[0])}
              y={height}
              width={x(predicted[1]) - x(predicted[0])}
              height={3}
              fill={COLOURS.plume}
            />
          )}
        </g>
      </svg>
    </div>
  );
}
