import type { MethodScore, ValidationReport } from '@seamend/core/contracts';
import type { ReactNode } from 'react';
import { ColourBar } from '../display/ColourBar.tsx';
import { roundLimitOf } from '../scene/layers.ts';
import { countText, plural, unitText, valueText } from '../ui/format.ts';
import { Warnings } from '../ui/Notice.tsx';
import { ErrorMap } from './ErrorMap.tsx';
import { Scatter } from './Scatter.tsx';

/** The methods side by side, on the same scales. */
export function Scores(report: ValidationReport): ReactNode {
  const { methods, map, scoredCells, measuredCells, frames, warnings } = report;
  const unit = unitText(report.unit);
  const rows: [string, (score: MethodScore) => string][] = [
    [`RMS error, ${unit}`, ({ error }) => valueText(error)],
    ['Skill (1 is perfect)', ({ skill }) => (skill === null ? 'none' : valueText(skill))],
    [
      'Within the 95% bars',
      ({ coverage }) => (coverage === null ? 'no bars' : `${(100 * coverage).toFixed(1)}%`),
    ],
  ];
  const reach = roundLimitOf(
    methods.flatMap(({ scatter }) => [...scatter.measured, ...scatter.filled]),
    1,
  );
  const range: [number, number] = [
    0,
    roundLimitOf(
      methods.flatMap(({ errorMap }) => errorMap),
      0.95,
    ),
  ];
  const colouring = {
    layer: 'uncertainty',
    label: 'RMS error',
    unit,
    colours: 'magma',
    range,
  } as const;

  return (
    <>
      <p>
        Scored on {countText(scoredCells)} hidden cells, of the {countText(measuredCells)} measured
        in {plural(frames, 'frame')}.
      </p>
      <table className="scores" aria-label="Scores">
        <thead>
          <tr>
            <th>Method</th>
            {methods.map(({ method }) => (
              <th key={method}>{method}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([name, textOf]) => (
            <tr key={name}>
              <th>{name}</th>
              {methods.map((score) => (
                <td key={score.method}>{textOf(score)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <div className="score-plots">
        {methods.map((score) => (
          <figure key={score.method} className="stack">
            <h3>{score.method}</h3>
            <Scatter {...score} reach={reach} unit={unit} />
            <ErrorMap {...score} map={map} colouring={colouring} />
          </figure>
        ))}
      </div>
      <ColourBar {...colouring} />
      <Warnings warnings={warnings} />
    </>
  );
}
