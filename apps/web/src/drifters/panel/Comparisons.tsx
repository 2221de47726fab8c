import { describeCoverage, type Comparison, type DrifterResponse } from '@seamend/core/contracts';
import { useState, type ReactNode } from 'react';
import { useTheme } from '../../shell/theme.ts';
import { Facts } from '../../ui/Facts.tsx';
import { valueText } from '../../ui/format.ts';
import { LineChart } from '../../ui/LineChart.tsx';
import { Warnings } from '../../ui/Notice.tsx';
import { TRACK_COLOURS } from '../map/draw.ts';
import { fixesText, withoutFlags } from '../words.ts';

export function Comparisons({ comparisons, warnings }: DrifterResponse<'comparison'>): ReactNode {
  return (
    <div className="stack comparisons" role="group" aria-label="Comparison">
      <Warnings warnings={warnings.map(withoutFlags)} />
      {warnings.some((warning) => warning.includes('by a gap')) && (
        <p className="quiet">
          Fill the gaps in the Restore tab, and the result is offered above, under “With”.
        </p>
      )}
      {comparisons.map((comparison, i) => (
        <Fold key={i} comparison={comparison} startsOpen={i === 0} />
      ))}
    </div>
  );
}

function Fold({
  comparison,
  startsOpen,
}: {
  comparison: Comparison;
  startsOpen: boolean;
}): ReactNode {
  const [isOpen, setOpen] = useState(startsOpen);
  return (
    <details open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        {comparison.observed}
        {!isOpen && (
          <span className="quiet">
            skill {skillText(comparison.skill)}
            {comparison.coverage && ` over ${describeCoverage(comparison.coverage)}`}
          </span>
        )}
      </summary>
      {isOpen && (
        <div className="stack">
          <Outcome {...comparison} />
        </div>
      )}
    </details>
  );
}

const skillText = (skill: number | null): string => skill?.toFixed(3) ?? 'none';

function Outcome({ other, velocity, separations, skill, coverage }: Comparison): ReactNode {
  const { active, virtual } = TRACK_COLOURS[useTheme()];
  const meanOf = (name: 'meanKm' | 'finalKm'): string =>
    `${valueText(separations.reduce((sum, each) => sum + each[name], 0) / separations.length)} km`;
  const stops = separations.flatMap(({ stopped }) => stopped?.toLowerCase() ?? []);
  const pair = (east: number, north: number): string =>
    `${valueText(east)} east, ${valueText(north)} north`;
  const facts: [string, string][] = [
    ['With', other],
    ['Liu–Weisberg skill', skillText(skill)],
  ];
  if (coverage) facts.push(['Skill covers', describeCoverage(coverage)]);
  if (separations.length > 1) facts.push(['Releases', String(separations.length)]);
  if (stops.length > 0)
    facts.push(['Ended early', `${stops.length}, ${[...new Set(stops)].join(' or ')}`]);
  if (separations.length > 0)
    facts.push(['Separation', `${meanOf('meanKm')} mean, ${meanOf('finalKm')} final`]);
  if (velocity?.fixes) {
    const { rms, meanU, meanV, correlation, veering, fixes } = velocity;
    facts.push(
      ['RMS difference', `${valueText(rms)} m/s over ${fixesText(fixes)}`],
      ['Velocities cover', describeCoverage(velocity.coverage)],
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
