import type { FittedParameter } from '@seamend/core/contracts';
import { scaleLinear, scaleLog } from 'd3-scale';
import { area } from 'd3-shape';
import type { ReactNode } from 'react';
import { ORIGIN_COLOURS } from '../ui/colour-maps.ts';
import { formatValue } from '../ui/format.ts';

const [WIDTH, HEIGHT, BASELINE] = [160, 46, 32];

interface Props {
  fitted: FittedParameter[];
  /** `priors` names the default priors, and `group` the part of the form that loads others. */
  priors: string;
  group: string;
}

export function FittedPriors({ fitted, priors, group }: Props): ReactNode {
  return (
    <details>
      <summary>What the fit learnt</summary>
      <p className="quiet">
        Each curve is a prior, and the line on it the value that your data chose. To change one,
        edit{' '}
        <a href={`priors/${priors}.yaml`} download>
          the default priors
        </a>{' '}
        and load them under {group}.
      </p>
      <ul className="priors" aria-label="Fitted parameters">
        {fitted.map((parameter) => (
          <li key={parameter.name} title={parameter.prior}>
            <p className="quiet">{parameter.name}</p>
            <strong>
              {formatValue(parameter.value)} {parameter.unit}
            </strong>
            <PriorPlot {...parameter} />
          </li>
        ))}
      </ul>
    </details>
  );
}

function PriorPlot({ name, value, prior, curve }: FittedParameter): ReactNode {
  const { logarithmic, values, densities } = curve;
  if (values.length < 2) return <p className="quiet">{prior}</p>;
  const ends = [values[0], values[values.length - 1]];
  const x = (logarithmic ? scaleLog() : scaleLinear()).domain(ends).range([2, WIDTH - 2]);
  const y = scaleLinear([0, Math.max(...densities)], [BASELINE, 4]);
  const shape = area<number>(x, BASELINE, (_, i) => y(densities[i]));
  const [least, most] = ends.map((end) => formatValue(Number(end.toPrecision(2))));
  return (
    <svg
      className="chart"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      role="img"
      aria-label={`Prior of ${name}: ${prior}`}
    >
      <path d={shape(values) ?? ''} fill="var(--edge)" opacity={0.6} />
      <line
        x1={x(value)}
        x2={x(value)}
        y2={BASELINE}
        stroke={ORIGIN_COLOURS.filled}
        strokeWidth={2.5}
      />
      <text y={HEIGHT - 2}>{least}</text>
      <text x={WIDTH / 2} y={HEIGHT - 2} textAnchor="middle">
        {logarithmic && 'log'}
      </text>
      <text x={WIDTH} y={HEIGHT - 2} textAnchor="end">
        {most}
      </text>
    </svg>
  );
}
