import { QC_ISSUE_LABELS, QC_ISSUES } from '@seamend/core/contracts';
import type { ReactNode } from 'react';
import { useTheme } from '../../shell/theme.ts';
import { Notice } from '../../ui/Notice.tsx';
import { useBench } from '../bench/bench.ts';
import type { View } from '../bench/view.ts';
import { useDesk } from '../desk.ts';
import { FAULT_COLOURS, useOffered } from '../faults.ts';
import { useView } from '../questions.ts';
import { TRACK_COLOURS } from './draw.ts';

export function TrackLegend(): ReactNode {
  const view = useView();
  return view && <Keys view={view} />;
}

function Keys({ view }: { view: View }): ReactNode {
  const colours = TRACK_COLOURS[useTheme()];
  const { open } = useOffered(view);
  const { length } = view.working.time;
  const isPart = useBench(({ range }) => range.to - range.from + 1 < length);
  const compared = useBench((bench) => bench.compared?.comparisons[0]);
  const lines = [
    length > 0 && ['Active range', colours.active],
    isPart && ['Other fixes', colours.rest],
    view.sections.length > 0 && ['Punched out', colours.section],
    compared && [compared.velocity ? 'Virtual drifter' : 'Other drifter', colours.virtual],
  ].filter((key) => !!key);
  const dots = QC_ISSUES.filter((fault) => open.some((each) => each.fault === fault)).map(
    (fault) => [QC_ISSUE_LABELS[fault], FAULT_COLOURS[fault]],
  );
  if (lines.length === 0) return null;
  return (
    <section className="legend card track-legend" aria-label="Legend">
      {[...lines, ...dots].map(([text, background], i) => (
        <p key={text} className="legend-key quiet">
          <span className={`swatch ${i < lines.length ? 'line' : 'dot'}`} style={{ background }} />
          {text}
        </p>
      ))}
    </section>
  );
}

export function TrackStatus(): ReactNode {
  const isEmpty = useDesk((desk) => desk.tracks === undefined);
  const isSpent = useView()?.working.time.length === 0;
  const deed = useBench((bench) => bench.deed);
  if (isEmpty)
    return <Notice tone="info">Drop a file of tracks anywhere, or try the sample.</Notice>;
  // The charts, which tell of each operation, are gone with the last fix.
  return isSpent && deed && <Notice tone="info">{deed}</Notice>;
}
