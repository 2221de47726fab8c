import type { OptionDescription } from '@seamend/core/contracts';
import type { ComponentType, ReactNode } from 'react';
import { useJob } from '../jobs/job-statuses.ts';
import { OptionGroup } from '../options/OptionGroup.tsx';
import { update, useSession } from '../session/session.ts';
import { Step } from '../ui/Step.tsx';
import { TRACE_OPTIONS, setTraceOptions } from './trace-options.ts';
import { TraceResult } from './TraceResult.tsx';
import { ClockTools, ReleaseTools, WindTools } from './TraceTools.tsx';
import './trace.css';
import { useTraceOfDeletedRestoration } from './use-deleted-restoration.ts';
import { useTraceOrder } from './use-trace-order.ts';

const PLACE = ['points', 'box', 'spacingKm', 'seeds'];
/** The wind is a file that is sent on its own. */
const FIELDS = TRACE_OPTIONS.filter(({ name }) => name !== 'wind');
const inGroup = (group: OptionDescription['group']): OptionDescription[] =>
  FIELDS.filter((option) => option.group === group && !PLACE.includes(option.name));

const SECTIONS: {
  title: string;
  options: OptionDescription[];
  Tools?: ComponentType;
  isMain?: true;
}[] = [
  {
    title: 'Where',
    options: PLACE.flatMap((name) => FIELDS.filter((option) => option.name === name)),
    Tools: ReleaseTools,
    isMain: true,
  },
  { title: 'When', options: inGroup('Time'), Tools: ClockTools, isMain: true },
  { title: 'How many', options: inGroup('Release') },
  { title: 'FTLE and output', options: inGroup('Output') },
  { title: 'Motion', options: inGroup('Motion') },
  { title: 'Wind', options: inGroup('Wind'), Tools: WindTools },
  { title: 'Ensemble', options: inGroup('Ensemble') },
];

/** Leads from a current, through a release, to its paths. */
export function TraceTool(): ReactNode {
  const hasInput = useSession((state) => state.input !== undefined);
  const values = useSession((state) => state.traceOptions);
  const { found, fault } = useTraceOrder();
  const { status } = useJob(useSession((state) => state.trace));
  return (
    <>
      <Step number={1} title="Current">
        {hasInput ? (
          <CurrentChoice />
        ) : (
          <p className="quiet">
            None is open.{' '}
            <button className="link" onClick={() => update({ tab: 'restore' })}>
              Open some data
            </button>
          </p>
        )}
      </Step>
      <Step number={2} title="Release" className="step trace-form">
        <div>
          {SECTIONS.map(({ Tools, isMain = false, ...section }) => (
            <OptionGroup
              key={section.title}
              {...section}
              values={values}
              found={found}
              fault={fault ?? status?.error}
              onChange={setTraceOptions}
              startsOpen={isMain}
              isPlain={isMain}
            >
              {Tools && <Tools />}
            </OptionGroup>
          ))}
        </div>
      </Step>
      <TraceResult />
    </>
  );
}

function CurrentChoice(): ReactNode {
  const isRestored = useJob(useSession((state) => state.job)).status?.state === 'done';
  const showing = useSession((state) => state.showing);
  const isKept = useTraceOfDeletedRestoration() !== undefined;
  return isRestored || isKept ? (
    <label className="field trace-choice">
      Trace through
      <select
        value={showing}
        onChange={({ target }) =>
          update({ showing: target.value === 'input' ? 'input' : 'result' })
        }
      >
        <option value="result">the restored field</option>
        <option value="input">the original, with its gaps</option>
      </select>
    </label>
  ) : (
    <p className="quiet">
      The data as they are. A particle stops at a gap, so restore them first if they have any.
    </p>
  );
}
