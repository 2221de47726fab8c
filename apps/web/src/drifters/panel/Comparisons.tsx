import type { Comparison, DrifterAnswer } from '@seamend/core/contracts';
import type { ReactNode } from 'react';
import { useTheme } from '../../shell/theme.ts';
import { Facts } from '../../ui/Facts.tsx';
import { valueText } from '../../ui/format.ts';
import { LineChart } from '../../ui/LineChart.tsx';
import { Warnings } from '../../ui/Notice.tsx';
import { TRACK_COLOURS } from '../map/draw.ts';
import { fixesText } from './words.ts';

type Props = DrifterAnswer<'comparison'> & { title: string };

export function Comparisons({ title, comparisons, warnings }: Props): ReactNode {
  return (
    <div className="stack" role="group" aria-label="Comparison">
      <Warnings warnings={warnings} />
      {comparisons.map((comparison, i) => (
        <div key={i} className="stack">
          <h3>
            {title}
            {comparisons.length > 1 && `, piece ${i + 1}`}
          </h3>
          <Outcome {...comparison} />
        </div>
      ))}
    </div>
  );
}

function Outcome({ velocity, separations, skill }: Comparison): ReactNode {
  const { active, virtual } = TRACK_COLOURS[useTheme()];
  const meanOf = (name: 'meanKm' | 'finalKm'): string =>
    `${valueText(separations.reduce((sum, each) => sum + each[name], 0) / separations.length)} km`;
  const stops = new Set(separations.map(({ stopped }) => stopped).filter((why) => why !== null));
  const pair = (east: number, north: number): string =>
    `${valueText(east)} east, ${valueText(north)} north`;
  const facts: [string, string][] = [
    ['Liu–Weisberg skill', skill === null ? 'none' : skill.toFixed(3)],
  ];
  if (separations.length > 1) facts.push(['Releases', String(separations.length)]);
  if (separations.length > 0)
    facts.push(['Separation', `${meanOf('meanKm')} mean, ${meanOf('finalKm')} final`]);
  if (velocity?.fixes) {
    const { rms, meanU, meanV, correlation, veering, fixes } = velocity;
    facts.push(
      ['RMS difference', `${valueText(rms)} m/s over ${fixesText(fixes)}`],
      ['Drifter less field', `${pair(meanU, meanV)}, m/s`],
    );
    if (correlation !== null && veering !== null) {
      const side = `${valueText(Math.abs(veering))}° to the ${veering < 0 ? 'left' : 'right'}`;
      facts.push(['Correlation', `${correlation.toFixed(2)}, drifter ${side}`]);
    }
  }

  return (
    <>
      <Facts facts={facts} />
      {[...stops].slice(0, 3).map((why) => (
        <p key={why} className="quiet">
          {why}
        </p>
      ))}
      {separations.length > 0 && (
        <LineChart
          title="Separation, km"
          lines={separations.map(({ series }) => ({
            label: 'Separation',
            colour: virtual,
            time: series.time,
            values: series.km,
          }))}
        />
      )}
      {!!velocity?.fixes &&
        (
          [
            ['Eastward', velocity.series.u, velocity.series.fieldU],
            ['Northward', velocity.series.v, velocity.series.fieldV],
          ] as const
        ).map(([way, drifter, field]) => (
          <LineChart
            key={way}
            title={`${way} velocity, m/s`}
            lines={[
              { label: 'Drifter', colour: active, time: velocity.series.time, values: drifter },
              { label: 'Field', colour: virtual, time: velocity.series.time, values: field },
            ]}
          />
        ))}
    </>
  );
}
