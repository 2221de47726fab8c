import { QC_ISSUE_LABELS, QC_ISSUES } from '@seamend/core/contracts';
import type { ReactNode } from 'react';
import { Notice } from '../../../ui/messages.tsx';
import { useEditor } from '../editor/editor.ts';
import type { TrackView } from '../editor/track-view.ts';
import { useInputs } from '../inputs.ts';
import { useTrackView } from '../queries.ts';
import { ISSUE_COLOURS, usePendingSuggestions } from '../suggestions.ts';
import { useTrackColours } from './draw-track.ts';

export function TrackLegend(): ReactNode {
  const view = useTrackView();
  return view && <Keys view={view} />;
}

function Keys({ view }: { view: TrackView }): ReactNode {
  const colours = useTrackColours();
  const { open } = usePendingSuggestions(view);
  const { length } = view.working.time;
  const isPart = useEditor(({ range }) => range.to - range.from + 1 < length);
  const compared = useEditor((editor) => editor.compared?.comparisons[0]);
  const lines = [
    length > 0 && ['Active range', colours.active],
    isPart && ['Other fixes', colours.rest],
    view.sections.length > 0 && ['Punched out', colours.section],
    compared && [compared.velocity ? 'Virtual drifter' : 'Other drifter', colours.virtual],
  ].filter((key) => !!key);
  const dots = QC_ISSUES.filter((fault) => open.some((each) => each.fault === fault)).map(
    (fault) => [QC_ISSUE_LABELS[fault], ISSUE_COLOURS[fault]],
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
  const isEmpty = useInputs((inputs) => inputs.tracks === undefined);
  const isEmptyTrack = useTrackView()?.working.time.length === 0;
  const lastEdit = useEditor((editor) => editor.lastEdit);
  if (isEmpty)
    return <Notice tone="info">Drop a file of tracks anywhere, or try the sample.</Notice>;
  // The charts, which tell of each operation, are gone with the last fix.
  return isEmptyTrack && lastEdit && <Notice tone="info">{lastEdit}</Notice>;
}
