import { QC_ISSUE_LABELS, QC_ISSUES, sum, type QcIssue } from '@seamend/core/contracts';
import { countFixesInRuns } from '@seamend/core/drifter/editing/index';
import { Check, CheckCheck, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { flyToData } from '../../../map/map-state.ts';
import { IconButton, LinkButton } from '../../../ui/controls.tsx';
import { formatCount, formatInstant, pluralise } from '../../../ui/format.ts';
import { Notice } from '../../../ui/messages.tsx';
import { Step } from '../../../ui/panel.tsx';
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
          <LinkButton onClick={() => reconsider(view)}>Bring back</LinkButton>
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

interface GroupProps {
  view: TrackView;
  suggestions: PendingSuggestion[];
}

function IssueGroup({ view, fault, suggestions }: GroupProps & { fault: QcIssue }): ReactNode {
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
        <LinkButton onClick={() => setShown(shown + 5 * PAGE)}>
          Show more of the {formatCount(suggestions.length)}
        </LinkButton>
      )}
    </li>
  );
}

function AcceptOrReject({ view, name, suggestions }: GroupProps & { name: string }): ReactNode {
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
