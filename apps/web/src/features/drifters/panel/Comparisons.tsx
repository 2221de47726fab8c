import {
  describeCoverage,
  mean,
  type Comparison,
  type DrifterResponse,
} from '@seamend/core/contracts';
import { useState, type ReactNode } from 'react';
import { LineChart } from '../../../ui/charts.tsx';
import { formatValue } from '../../../ui/format.ts';
import { WarningList } from '../../../ui/messages.tsx';
import { Facts } from '../../../ui/panel.tsx';
import { formatFixes } from '../format.ts';
import { useTrackColours } from '../map/draw-track.ts';

export function Comparisons(response: DrifterResponse<'comparison'>): ReactNode {
  return (
    <div className="stack comparisons" role="group" aria-label="Comparison">
      <WarningList summary={response} />
      {response.warningReports?.some(({ code }) => code === 'stopped-by-gap') && (
        <p className="quiet">
          Fill the gaps in the Restore tab, and the result is offered above, under “With”.
        </p>
      )}
      {response.comparisons.map((comparison, i) => (
        <ComparisonDetails key={i} {...comparison} startsOpen={i === 0} />
      ))}
    </div>
  );
}

function ComparisonDetails({
  startsOpen,
  ...comparison
}: Comparison & { startsOpen: boolean }): ReactNode {
  const [isOpen, setOpen] = useState(startsOpen);
  return (
    <details open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        {comparison.observed}
        {!isOpen && (
          <span className="quiet">
            skill {formatSkill(comparison.skill)}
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

const formatSkill = (skill: number | null): string => skill?.toFixed(3) ?? 'none';

function Outcome({ other, velocity, separations, skill, coverage }: Comparison): ReactNode {
  const { active, virtual } = useTrackColours();
  const formatMeanKm = (name: 'meanKm' | 'finalKm'): string =>
    `${formatValue(mean(separations.map((each) => each[name])))} km`;
  const stops = separations.flatMap(({ stopped }) => stopped?.toLowerCase() ?? []);
  const pair = (east: number, north: number): string =>
    `${formatValue(east)} east, ${formatValue(north)} north`;
  const facts: [string, string][] = [
    ['With', other],
    ['Liu–Weisberg skill', formatSkill(skill)],
  ];
  if (coverage) facts.push(['Skill covers', describeCoverage(coverage)]);
  if (separations.length > 1) facts.push(['Releases', String(separations.length)]);
  if (stops.length > 0)
    facts.push(['Ended early', `${stops.length}, ${[...new Set(stops)].join(' or ')}`]);
  if (separations.length > 0)
    facts.push(['Separation', `${formatMeanKm('meanKm')} mean, ${formatMeanKm('finalKm')} final`]);
  if (velocity?.fixes) {
    const { rms, meanU, meanV, correlation, veering, fixes } = velocity;
    facts.push(
      ['RMS difference', `${formatValue(rms)} m/s over ${formatFixes(fixes)}`],
      ['Velocities cover', describeCoverage(velocity.coverage)],
      ['Drifter less field', `${pair(meanU, meanV)}, m/s`],
    );
    if (correlation !== null && veering !== null) {
      const side = `${formatValue(Math.abs(veering))}° to the ${veering < 0 ? 'left' : 'right'}`;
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
