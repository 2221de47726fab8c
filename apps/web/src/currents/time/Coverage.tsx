import type { FrameCounts } from '@seamend/core/contracts';
import { memo, type ReactNode } from 'react';
import { ORIGIN_COLOURS } from '../../ui/colour-maps.ts';
import { sum } from '../../ui/numbers.ts';

/** With more frames than this, each bar shows the mean of several. */
const MAX_BARS = 400;

/** Draws a bar for each frame behind the slider, with its filled cells on top of its measured ones. */
export const Coverage = memo(function Coverage({ measured, filled }: FrameCounts): ReactNode {
  const count = Math.min(MAX_BARS, measured.length);
  const bars = Array.from({ length: count }, (_, bar) => {
    const [from, to] = [bar, bar + 1].map((edge) => Math.floor((edge * measured.length) / count));
    const [lower, upper] = [measured, filled].map((counts) => averageKnown(counts.slice(from, to)));
    return [lower, lower + upper];
  });
  const highest = Math.max(1, ...bars.map(([, total]) => total));
  const width = count > 150 ? 1 : 0.85;
  const buildBars = (part: number): string =>
    bars
      .map((bar, i) => `M${i + (1 - width) / 2} 1h${width}v${-bar[part] / highest}h${-width}z`)
      .join('');
  return (
    <svg
      viewBox={`0 0 ${count} 1`}
      preserveAspectRatio="none"
      role="img"
      aria-label="Coverage of each frame"
    >
      <path d={buildBars(1)} fill={ORIGIN_COLOURS.filled} opacity={Number(filled.length > 0)} />
      <path d={buildBars(0)} fill={ORIGIN_COLOURS.measured} />
    </svg>
  );
});

function averageKnown(counts: (number | null)[]): number {
  const known = counts.filter((count) => count !== null);
  return sum(known) / Math.max(1, known.length);
}
