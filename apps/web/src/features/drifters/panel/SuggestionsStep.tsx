import { QC_ISSUE_LABELS, QC_ISSUES, type QcIssue } from '@seamend/core/contracts';
import { countFixesInRuns } from '@seamend/core/drifter/editing/index';
import { Check, CheckCheck, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { flyToData } from '../../../map/map-state.ts';
import { formatCount, formatInstant, pluralise } from '../../../ui/format.ts';
import { IconButton } from '../../../ui/IconButton.tsx';
import { Notice } from '../../../ui/Notice.tsx';
import { sum } from '../../../ui/numbers.ts';
import { Step } from '../../../ui/Step.tsx';
import { accept, select, zoomTo } from '../editor/editor.ts';
import type { PendingSuggestion, TrackView } from '../editor/track-view.ts';
import { formatFixes } from '../format.ts';
import { FIELDS } from '../inputs.ts';
import { useSuggestions } from '../queries.ts';
import { ISSUE_COLOURS, reconsider, reject, usePendingSuggestions } from '../suggestions.ts';
import { AdvancedOptions } from './AdvancedOptions.tsx';

const PAGE = 20;

export function SuggestionsStep({ view }: { view: TrackView }): ReactNode {
  const { data, error, refetch } = useSuggestions();
  const { open, rejected } = usePendingSuggestions(view);
  return (
    <Step number={2} title="Suggestions">
      {!data && !error && <Notice tone="busy">Looking for faults…</Notice>}
      {data && open.length === 0 && (
        <p className="quiet">
          {data.suggestions.length > 0 ? 'None is left.' : 'No fault was found.'}
        </p>
      )}
      {open.length > 0 && (
        <>
          <ul>
            {QC_ISSUES.map((fault) => (
              <IssueGroup
                key={fault}
                view={view}
                fault={fault}
                suggestions={open.filter((each) => each.fault === fault)}
              />
            ))}
          </ul>
          <div className="row">
            <button className="button" onClick={() => accept(open)}>
              <CheckCheck /> Accept all
            </button>
            <button className="button plain" onClick={() => reject(view, open)}>
              Reject all
            </button>
          </div>
        </>
      )}
      {rejected.length > 0 && (
        <p className="quiet">
          {pluralise(rejected.length, 'suggestion')} rejected.{' '}
          <button className="link" onClick={() => reconsider(view)}>
            Bring back
          </button>
        </p>
      )}
      <AdvancedOptions
        title="What counts as a fault"
        fields={FIELDS.suggestions}
        error={error}
        retry={refetch}
      />
    </Step>
  );
}

function IssueGroup({
  view,
  fault,
  suggestions,
}: {
  view: TrackView;
  fault: QcIssue;
  suggestions: PendingSuggestion[];
}): ReactNode {
  const [shown, setShown] = useState(0);
  if (suggestions.length === 0) return null;
  const words = QC_ISSUE_LABELS[fault];
  const fixes = formatFixes(sum(suggestions.map(({ runs }) => countFixesInRuns(runs))));
  const remedy =
    fault === 'gap'
      ? `split ${suggestions.length > 1 ? `${formatCount(suggestions.length)} times` : 'once'}`
      : `${fault === 'order' ? 'sort' : 'delete'} ${fixes}`;
  return (
    <li className="fault">
      <div className="fault-row">
        <button aria-expanded={shown > 0} onClick={() => setShown(shown > 0 ? 0 : PAGE)}>
          <span className="swatch dot" style={{ background: ISSUE_COLOURS[fault] }} />
          <strong>{words}</strong> <span className="quiet">{remedy}</span>
        </button>
        <AcceptOrReject view={view} name={words} suggestions={suggestions} />
      </div>
      {shown > 0 && (
        <ul aria-label={words}>
          {suggestions.slice(0, shown).map((each) => (
            <li key={each.number} className="fault-row">
              <button title="Show it on the map and the charts" onClick={() => show(each)}>
                <span className="link">{formatInstant(each.start)}</span>
                <span className="quiet">{each.reason}</span>
              </button>
              <AcceptOrReject view={view} name={formatInstant(each.start)} suggestions={[each]} />
            </li>
          ))}
        </ul>
      )}
      {shown > 0 && shown < suggestions.length && (
        <button className="link" onClick={() => setShown(shown + 5 * PAGE)}>
          Show more of the {formatCount(suggestions.length)}
        </button>
      )}
    </li>
  );
}

function AcceptOrReject({
  view,
  name,
  suggestions,
}: {
  view: TrackView;
  name: string;
  suggestions: PendingSuggestion[];
}): ReactNode {
  return (
    <>
      <IconButton label={`Accept: ${name}`} icon={Check} onClick={() => accept(suggestions)} />
      <IconButton label={`Reject: ${name}`} icon={X} onClick={() => reject(view, suggestions)} />
    </>
  );
}

function show({ runs }: PendingSuggestion): void {
  const LEAST_MARGIN = 25;
  const [from, to] = [runs[0][0], runs[runs.length - 1][1]];
  const margin = Math.max(LEAST_MARGIN, to - from);
  select(from, to);
  zoomTo(from - margin, to + margin);
  flyToData();
}
