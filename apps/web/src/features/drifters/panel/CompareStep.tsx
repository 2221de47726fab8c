import { toErrorReport } from '@seamend/core/contracts';
import { useMutation } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { useCurrents } from '../../../currents/state.ts';
import { InputField } from '../../../forms/InputField.tsx';
import { withoutDefaults } from '../../../forms/options.ts';
import { useJob, useJobIds } from '../../../jobs/jobs.ts';
import { LinkButton, Select } from '../../../ui/controls.tsx';
import { formatFileNames, formatTime } from '../../../ui/format.ts';
import { Notice } from '../../../ui/messages.tsx';
import { Step } from '../../../ui/panel.tsx';
import { requireRange, useEditor } from '../editor/editor.ts';
import { findSavedEdits } from '../editor/saved-edits.ts';
import type { TrackView } from '../editor/track-view.ts';
import { formatSectionNumber } from '../format.ts';
import { FIELDS, setInput, UPLOADERS, useInputs } from '../inputs.ts';
import { requestDrifterData, useDrifter, useList, useRequestBuilder } from '../queries.ts';
import { AdvancedOptions, ClearedSettings } from './AdvancedOptions.tsx';
import { Comparisons } from './Comparisons.tsx';

type Reference = 'given' | 'open' | `job ${string}` | `drifter ${string}`;
/** A number names a section. */
type Part = 'all' | 'range' | number;

const formatPart = (part: Part): string =>
  part === 'all'
    ? 'all sections'
    : part === 'range'
      ? 'the active range'
      : `section ${formatSectionNumber(part)}`;

export function CompareStep({ view }: { view: TrackView }): ReactNode {
  const [inputs, buildRequest, { ids }] = [useInputs(), useRequestBuilder(), useJobIds()];
  const openInput = useCurrents((state) => state.input);
  const compared = useEditor((editor) => editor.compared);
  const own = useDrifter();
  const others = useList().data?.drifters.filter((each) => each !== own) ?? [];
  const [reference, setReference] = useState<Reference>('given');
  const [wanted, setWanted] = useState<Part>();

  const numbers = view.sections.map(({ number }) => number);
  const parts: Part[] = [
    ...(numbers.length > 1 ? ['all' as const] : []),
    ...numbers,
    ...(view.working.time.length > 0 ? ['range' as const] : []),
  ];
  const part = parts.find((each) => each === wanted) ?? parts.at(0);
  const currents =
    reference === 'given' ? inputs.currents?.id : reference === 'open' ? openInput : undefined;
  const restoration = ids.find((id) => reference === `job ${id}`);
  const other = others.find(({ id }) => reference === `drifter ${id}`);
  const fields = FIELDS.currents.filter(
    ({ name }) => !other || ['compareEvery', 'assumeAdrift'].includes(name),
  );

  const comparing = useMutation({
    async mutationFn({ signal }: AbortController) {
      if (!buildRequest || part === undefined) return;
      useEditor.setState({ compared: undefined });
      const options = { ...withoutDefaults(useInputs.getState().options, fields), currents };
      const request = {
        ...buildRequest(options, view.log),
        ...(part === 'range'
          ? { range: requireRange() }
          : { sections: part === 'all' ? numbers : [part] }),
        restoration,
        other: other && { drifter: other.id, log: findSavedEdits(other.checksum).log },
      };
      const answer = await requestDrifterData('comparison', request, signal);
      // The work may have moved on meanwhile.
      if (useEditor.getState().view === view) useEditor.setState({ compared: answer });
    },
  });
  // A result must not stand under the name of other currents, or of another track.
  const subject = JSON.stringify([reference, currents, part]);
  const [comparedSubject, setComparedSubject] = useState(subject);
  const error =
    comparing.error && toErrorReport(comparing.error).code !== 'cancelled'
      ? comparing.error
      : undefined;

  return (
    <Step number={5} title="Compare">
      <label className="field wide-choice">
        Track
        <Select
          aria-label="Track to compare"
          value={part}
          choices={parts}
          format={formatPart}
          onChange={setWanted}
        />
      </label>
      <label className="field wide-choice">
        With
        <select
          aria-label="Compare with"
          value={reference}
          onChange={({ target }) => setReference(target.value as Reference)}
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
      {reference === 'given' && (
        <InputField
          label="Currents"
          help="Maps that cover the track, in any form that Restore opens."
          input={inputs.currents}
          uploader={UPLOADERS.currents}
          onClear={() => setInput('currents', undefined)}
        />
      )}
      {reference === 'given' && <ClearedSettings slot="currents" />}
      {other && (
        <p className="quiet">
          It is scored against this one, by its sections or, while it has none, its working track.
        </p>
      )}
      <AdvancedOptions key={reference} title="How to compare" fields={fields} error={error} />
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
          Comparing… <LinkButton onClick={() => comparing.variables.abort()}>Cancel</LinkButton>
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
      restored {formatFileNames(status.input.names)}, {formatTime(status.created.slice(0, 16))}
    </option>
  );
}
