import { reportOf, type DrifterQuestion } from '@seamend/core/contracts';
import { useMutation } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { InputField } from '../../data/InputField.tsx';
import { useJobIds } from '../../jobs/job-actions.ts';
import { useJob } from '../../jobs/job-statuses.ts';
import { withoutDefaults } from '../../options/options.ts';
import { useSession } from '../../session/session.ts';
import { namesText, timeText } from '../../ui/format.ts';
import { Notice } from '../../ui/Notice.tsx';
import { Step } from '../../ui/Step.tsx';
import { askAboutDrifters } from '../ask.ts';
import { useBench } from '../bench/bench.ts';
import { command } from '../bench/command.ts';
import type { View } from '../bench/view.ts';
import { FIELDS, put, UPLOADS, useDesk } from '../desk.ts';
import { useAsker } from '../questions.ts';
import { Answers } from './Answers.tsx';
import { Comparisons } from './Comparisons.tsx';
import { sectionText } from './words.ts';

/** Any other choice of field is the id of a restoration. */
const [GIVEN, OPEN] = ['given', 'open'];
/** Any other choice of track is the number of a section. */
const RANGE = -1;

export function CompareStep({ view }: { view: View }): ReactNode {
  const [desk, ask, { ids }] = [useDesk(), useAsker(), useJobIds()];
  const openInput = useSession((state) => state.input);
  const compared = useBench((bench) => bench.compared);
  const [field, setField] = useState(GIVEN);
  const [wanted, setWanted] = useState<number>();
  const hasFixes = view.working.time.length > 0;
  const offered = [...view.sections.map(({ number }) => number), ...(hasFixes ? [RANGE] : [])];
  const part = offered.find((each) => each === wanted) ?? offered.at(0);
  const currents = field === GIVEN ? desk.currents?.id : field === OPEN ? openInput : undefined;
  const restoration = field === GIVEN || field === OPEN ? undefined : field;

  const comparing = useMutation({
    async mutationFn({ signal }: AbortController) {
      if (!ask || part === undefined) return;
      useBench.setState({ compared: undefined });
      const options = { ...withoutDefaults(useDesk.getState().options, FIELDS.currents), currents };
      const { title, ...meant } = await sectionsOf(view, part);
      const answer = await askAboutDrifters(
        'comparison',
        { ...ask(options), ...meant, restoration },
        signal,
      );
      // The work may have moved on meanwhile.
      if (useBench.getState().view === view) useBench.setState({ compared: { ...answer, title } });
    },
  });
  const error =
    comparing.error && reportOf(comparing.error).code !== 'cancelled' ? comparing.error : undefined;

  return (
    <Step number={5} title="Compare with currents">
      <label className="field wide-choice">
        Track
        <select
          aria-label="Track to compare"
          value={part ?? ''}
          onChange={({ target }) => setWanted(Number(target.value))}
        >
          {offered.map((number) => (
            <option key={number} value={number}>
              {number === RANGE ? 'the active range' : `section ${sectionText(number)}`}
            </option>
          ))}
        </select>
      </label>
      <label className="field wide-choice">
        Field
        <select
          aria-label="Field to compare"
          value={field}
          onChange={({ target }) => setField(target.value)}
        >
          <option value={GIVEN}>a file or a URL</option>
          {openInput && <option value={OPEN}>the data in the Restore tab</option>}
          {ids.map((id) => (
            <Restoration key={id} id={id} />
          ))}
        </select>
      </label>
      {field === GIVEN && (
        <InputField
          label="Currents"
          help="Maps that cover the track, in any form that Restore opens."
          input={desk.currents}
          upload={UPLOADS.currents}
          onClear={() => put('currents', undefined)}
        />
      )}
      <Answers title="How to compare" fields={FIELDS.currents} error={error} />
      {comparing.isPending ? (
        <Notice tone="busy">
          Comparing…{' '}
          <button className="link" onClick={() => comparing.variables.abort()}>
            Cancel
          </button>
        </Notice>
      ) : (
        <div className="row">
          <button
            className="button"
            disabled={part === undefined || !(currents ?? restoration)}
            onClick={() => comparing.mutate(new AbortController())}
          >
            Compare
          </button>
        </div>
      )}
      {compared && <Comparisons {...compared} />}
    </Step>
  );
}

function Restoration({ id }: { id: string }): ReactNode {
  const { status } = useJob(id);
  if (status?.kind !== 'restore' || status.state !== 'done') return null;
  return (
    <option value={id}>
      restored {namesText(status.input.names)}, {timeText(status.created.slice(0, 16))}
    </option>
  );
}

/** The active range is compared as the sections that it would make. */
async function sectionsOf(
  view: View,
  part: number,
): Promise<Pick<DrifterQuestion, 'log' | 'sections'> & { title: string }> {
  if (part !== RANGE)
    return { log: view.log, sections: [part], title: `Section ${sectionText(part)}` };
  const { range } = useBench.getState();
  const log = await command('rehearse', {
    operation: 'punch',
    ...range,
    isFirst: false,
    isLast: false,
  });
  return { log, sections: log.at(-1)?.sections, title: `Fixes ${range.from} to ${range.to}` };
}
