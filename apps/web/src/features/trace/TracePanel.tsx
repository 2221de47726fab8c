import type { OptionDescription } from '@seamend/core/contracts';
import type { ComponentType, ReactNode } from 'react';
import { updateCurrents, useCurrents } from '../../currents/state.ts';
import { OptionGroup } from '../../forms/OptionGroup.tsx';
import { useJob } from '../../jobs/job-statuses.ts';
import { openPage } from '../../pages/navigation.ts';
import { Step } from '../../ui/Step.tsx';
import { ClockTools, ReleaseTools, WindTools } from './GroupTools.tsx';
import { setTraceOptions, useTrace } from './state.ts';
import { TRACE_OPTIONS } from './trace-options.ts';
import { TraceResult } from './TraceResult.tsx';
import { useTraceOfDeletedRestoration } from './use-deleted-restoration.ts';
import { useTraceRequest } from './use-trace-request.ts';

const PLACE = ['points', 'box', 'spacingKm', 'seeds'];
/** The wind is a file that is sent on its own. */
const FIELDS = TRACE_OPTIONS.filter(({ name }) => name !== 'wind');
const listFields = (group: OptionDescription['group']): OptionDescription[] =>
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
  { title: 'When', options: listFields('Time'), Tools: ClockTools, isMain: true },
  { title: 'How many', options: listFields('Release') },
  { title: 'FTLE and output', options: listFields('Output') },
  { title: 'Motion', options: listFields('Motion') },
  { title: 'Wind', options: listFields('Wind'), Tools: WindTools },
  { title: 'Ensemble', options: listFields('Ensemble') },
];

export function TracePanel(): ReactNode {
  const hasInput = useCurrents((state) => state.input !== undefined);
  const values = useTrace((state) => state.traceOptions);
  const { implied, error } = useTraceRequest();
  const { status } = useJob(useTrace((state) => state.trace));
  return (
    <>
      <Step number={1} title="Current">
        {hasInput ? (
          <CurrentChoice />
        ) : (
          <p className="quiet">
            None is open.{' '}
            <button className="link" onClick={() => openPage('restore')}>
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
              implied={implied}
              error={error ?? status?.error}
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
  const isRestored = useJob(useCurrents((state) => state.job)).status?.state === 'done';
  const showing = useCurrents((state) => state.showing);
  const isKept = useTraceOfDeletedRestoration() !== undefined;
  return isRestored || isKept ? (
    <label className="field trace-choice">
      Trace through
      <select
        value={showing}
        onChange={({ target }) =>
          updateCurrents({ showing: target.value === 'input' ? 'input' : 'result' })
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
