import { toErrorReport } from '@seamend/core/contracts';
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
import { requireRange, useBench } from '../bench/bench.ts';
import { keptFor } from '../bench/shelf.ts';
import type { View } from '../bench/view.ts';
import { FIELDS, put, UPLOADS, useDesk } from '../desk.ts';
import { useAsker, useDrifter, useList } from '../questions.ts';
import { Answers } from './Answers.tsx';
import { ClearedSettings } from './ClearedSettings.tsx';
import { Comparisons } from './Comparisons.tsx';
import { sectionText } from '../words.ts';

/** What a track is compared with. */
type Rival = 'given' | 'open' | `job ${string}` | `drifter ${string}`;
/** A number is that of a section. */
type Part = 'all' | 'range' | number;

const partText = (part: Part): string =>
  part === 'all'
    ? 'all sections'
    : part === 'range'
      ? 'the active range'
      : `section ${sectionText(part)}`;

export function CompareStep({ view }: { view: View }): ReactNode {
  const [desk, ask, { ids }] = [useDesk(), useAsker(), useJobIds()];
  const openInput = useSession((state) => state.input);
  const compared = useBench((bench) => bench.compared);
  const own = useDrifter();
  const others = useList().data?.drifters.filter((each) => each !== own) ?? [];
  const [rival, setRival] = useState<Rival>('given');
  const [wanted, setWanted] = useState<string>();

  const numbers = view.sections.map(({ number }) => number);
  const parts: Part[] = [
    ...(numbers.length > 1 ? ['all' as const] : []),
    ...numbers,
    ...(view.working.time.length > 0 ? ['range' as const] : []),
  ];
  const part = parts.find((each) => String(each) === wanted) ?? parts.at(0);
  const currents = rival === 'given' ? desk.currents?.id : rival === 'open' ? openInput : undefined;
  const restoration = ids.find((id) => rival === `job ${id}`);
  const other = others.find(({ id }) => rival === `drifter ${id}`);
  const fields = FIELDS.currents.filter(
    ({ name }) => !other || ['compareEvery', 'assumeAdrift'].includes(name),
  );

  const comparing = useMutation({
    async mutationFn({ signal }: AbortController) {
      if (!ask || part === undefined) return;
      useBench.setState({ compared: undefined });
      const options = { ...withoutDefaults(useDesk.getState().options, fields), currents };
      const question = {
        ...ask(options, view.log),
        ...(part === 'range'
          ? { range: requireRange() }
          : { sections: part === 'all' ? numbers : [part] }),
        restoration,
        other: other && { drifter: other.id, log: keptFor(other.checksum).log },
      };
      const answer = await askAboutDrifters('comparison', question, signal);
      // The work may have moved on meanwhile.
      if (useBench.getState().view === view) useBench.setState({ compared: answer });
    },
  });
  // A result must not stand under the name of other currents, or of another track.
  const subject = JSON.stringify([rival, currents, part]);
  const [comparedSubject, setComparedSubject] = useState(subject);
  const error =
    comparing.error && toErrorReport(comparing.error).code !== 'cancelled'
      ? comparing.error
      : undefined;

  return (
    <Step number={5} title="Compare">
      <label className="field wide-choice">
        Track
        <select
          aria-label="Track to compare"
          value={part ?? ''}
          onChange={({ target }) => setWanted(target.value)}
        >
          {parts.map((each) => (
            <option key={each} value={each}>
              {partText(each)}
            </option>
          ))}
        </select>
      </label>
      <label className="field wide-choice">
        With
        <select
          aria-label="Compare with"
          value={rival}
          onChange={({ target }) => setRival(target.value as Rival)}
        >
          <option value="given">currents from a file or a URL</option>
          {openInput && <option value="open">the currents in the Restore tab</option>}
          {ids.map((id) => (
            <Restoration key={id} id={id} />
          ))}
          {others.map(({ id }) => (
            <option key={id} value={`drifter ${id}`}>
              drifter {id}
            </option>
          ))}
        </select>
      </label>
      {rival === 'given' && (
        <InputField
          label="Currents"
          help="Maps that cover the track, in any form that Restore opens."
          input={desk.currents}
          upload={UPLOADS.currents}
          onClear={() => put('currents', undefined)}
        />
      )}
      {rival === 'given' && <ClearedSettings slot="currents" />}
      {other && (
        <p className="quiet">
          It is scored against this one, by its sections or, while it has none, its working track.
        </p>
      )}
      <Answers key={rival} title="How to compare" fields={fields} error={error} />
      <div className="row">
        <button
          className="button"
          disabled={part === undefined || !(currents ?? restoration ?? other)}
          aria-disabled={comparing.isPending}
          onClick={() => {
            if (comparing.isPending) return;
            setComparedSubject(subject);
            comparing.mutate(new AbortController());
          }}
        >
          Compare
        </button>
      </div>
      {comparing.isPending && (
        <Notice tone="busy">
          Comparing…{' '}
          <button className="link" onClick={() => comparing.variables.abort()}>
            Cancel
          </button>
        </Notice>
      )}
      {compared && subject === comparedSubject && <Comparisons {...compared} />}
    </Step>
  );
}

function Restoration({ id }: { id: string }): ReactNode {
  const { status } = useJob(id);
  if (status?.kind !== 'restore' || status.state !== 'done') return null;
  return (
    <option value={`job ${id}`}>
      restored {namesText(status.input.names)}, {timeText(status.created.slice(0, 16))}
    </option>
  );
}
