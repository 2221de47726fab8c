import { QC_ISSUE_LABELS, QC_ISSUES, type QcIssue } from '@seamend/core/contracts';
import { countFixesInRuns } from '@seamend/core/drifter/editing/index';
import { Check, CheckCheck, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { update } from '../../session/session.ts';
import { countText, instantText, plural } from '../../ui/format.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { Step } from '../../ui/Step.tsx';
import { accept, select, zoomTo } from '../bench/bench.ts';
import type { Offered, View } from '../bench/view.ts';
import { FIELDS } from '../desk.ts';
import { FAULT_COLOURS, reconsider, reject, useOffered } from '../faults.ts';
import { useSuggestions } from '../questions.ts';
import { Answers } from './Answers.tsx';
import { fixesText } from '../words.ts';

const PAGE = 20;

export function SuggestionsStep({ view }: { view: View }): ReactNode {
  const { data, error, refetch } = useSuggestions();
  const { open, rejected } = useOffered(view);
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
              <Kind
                key={fault}
                view={view}
                fault={fault}
                some={open.filter((each) => each.fault === fault)}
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
          {plural(rejected.length, 'suggestion')} rejected.{' '}
          <button className="link" onClick={() => reconsider(view)}>
            Bring back
          </button>
        </p>
      )}
      <Answers
        title="What counts as a fault"
        fields={FIELDS.suggestions}
        error={error}
        retry={refetch}
      />
    </Step>
  );
}

function Kind({ view, fault, some }: { view: View; fault: QcIssue; some: Offered[] }): ReactNode {
  const [shown, setShown] = useState(0);
  if (some.length === 0) return null;
  const words = QC_ISSUE_LABELS[fault];
  const fixes = fixesText(some.reduce((count, { runs }) => count + countFixesInRuns(runs), 0));
  const remedy =
    fault === 'gap'
      ? `split ${some.length > 1 ? `${countText(some.length)} times` : 'once'}`
      : `${fault === 'order' ? 'sort' : 'delete'} ${fixes}`;
  return (
    <li className="fault">
      <div className="fault-row">
        <button aria-expanded={shown > 0} onClick={() => setShown(shown > 0 ? 0 : PAGE)}>
          <span className="swatch dot" style={{ background: FAULT_COLOURS[fault] }} />
          <strong>{words}</strong> <span className="quiet">{remedy}</span>
        </button>
        <Verdict view={view} name={words} some={some} />
      </div>
      {shown > 0 && (
        <ul aria-label={words}>
          {some.slice(0, shown).map((each) => (
            <li key={each.number} className="fault-row">
              <button title="Show it on the map and the charts" onClick={() => show(each)}>
                <span className="link">{instantText(each.start)}</span>
                <span className="quiet">{each.reason}</span>
              </button>
              <Verdict view={view} name={instantText(each.start)} some={[each]} />
            </li>
          ))}
        </ul>
      )}
      {shown > 0 && shown < some.length && (
        <button className="link" onClick={() => setShown(shown + 5 * PAGE)}>
          Show more of the {countText(some.length)}
        </button>
      )}
    </li>
  );
}

function Verdict({ view, name, some }: { view: View; name: string; some: Offered[] }): ReactNode {
  return (
    <>
      <IconButton label={`Accept: ${name}`} icon={Check} onClick={() => accept(some)} />
      <IconButton label={`Reject: ${name}`} icon={X} onClick={() => reject(view, some)} />
    </>
  );
}

function show({ runs }: Offered): void {
  const LEAST_MARGIN = 25;
  const [from, to] = [runs[0][0], runs[runs.length - 1][1]];
  const margin = Math.max(LEAST_MARGIN, to - from);
  select(from, to);
  zoomTo(from - margin, to + margin);
  update({ camera: undefined });
}
