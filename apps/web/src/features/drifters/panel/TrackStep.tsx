import { DRIFTER_SAMPLES, type DrifterListing } from '@seamend/core/contracts';
import { Upload } from 'lucide-react';
import type { ReactNode } from 'react';
import { createNoAnswerError, toHttpError } from '../../../api/http.ts';
import { DeleteUpload } from '../../../forms/DeleteUpload.tsx';
import { InputField, UploadProgress } from '../../../forms/InputField.tsx';
import { FileButton, LinkButton } from '../../../ui/controls.tsx';
import { formatCount, formatFileNames, formatInstant } from '../../../ui/format.ts';
import { useAction } from '../../../ui/hooks.ts';
import { ErrorNotice, Notice, WarningList } from '../../../ui/messages.tsx';
import { Facts, Step } from '../../../ui/panel.tsx';
import { findSavedEdits, useSavedEdits } from '../editor/saved-edits.ts';
import { formatFixes } from '../format.ts';
import {
  chooseDrifter,
  FIELDS,
  forgetTracks,
  isSample,
  reopenTracks,
  setInput,
  setOptions,
  UPLOADERS,
  useInputs,
} from '../inputs.ts';
import { useDepths, useDrifter, useList, useTide, useTrack } from '../queries.ts';
import { AdvancedOptions, ClearedSettings } from './AdvancedOptions.tsx';

export function TrackStep(): ReactNode {
  const [{ tracks: input, former }, drifter] = [useInputs(), useDrifter()];
  const { pending, error } = UPLOADERS.tracks.useState();
  const [list, track, sample] = [useList(), useTrack(), useAction()];
  const failed = list.error ? list : track;
  return (
    <Step number={1} title="Track">
      <div className="data-sources even">
        <FileButton
          label="Track files"
          multiple
          onPick={(file) => void UPLOADERS.tracks.upload({ file })}
        >
          <Upload /> Choose files
        </FileButton>
        <button className="button" onClick={() => sample.run(openSamples)}>
          Try the sample
        </button>
      </div>
      <ErrorNotice error={error ?? sample.error} />
      {pending && <UploadProgress {...pending} />}
      {!input && !pending && (
        <p className="quiet">
          GPS fixes as CSV or other text, xlsx, MATLAB, NetCDF, GPX, KML or GeoJSON. A file may hold
          several drifters. It is never changed.
        </p>
      )}
      {input && (
        <div key={input.id} className="stack">
          <div className="row file-name">
            <h3>{formatFileNames(input.names)}</h3>
            <DeleteUpload id={input.id} onDeleted={forgetTracks} />
          </div>
          <ClearedSettings slot="tracks" />
          <DrifterChoice />
          {(list.isLoading || track.isLoading) && <Notice tone="busy">Reading the fixes…</Notice>}
          {drifter && <TrackFacts {...drifter} />}
          <WarningList summary={list.data} />
          <AdvancedOptions
            title="How to read it"
            fields={FIELDS.tracks}
            error={failed.error}
            retry={failed.refetch}
          />
          {failed.error && former && former.tracks.id !== input.id && (
            <LinkButton onClick={() => reopenTracks(former)}>
              Go back to {formatFileNames(former.tracks.names)}
            </LinkButton>
          )}
          {drifter && <OptionalInput slot="bathymetry" />}
          {drifter && <OptionalInput slot="tide" />}
        </div>
      )}
    </Step>
  );
}

function DrifterChoice(): ReactNode {
  const [drifters, chosen] = [useList().data?.drifters ?? [], useDrifter()];
  const saved = useSavedEdits();
  if (drifters.length < 2) return null;
  return (
    <label className="field wide-choice">
      Drifter
      <select
        aria-label="Drifter"
        value={chosen?.id}
        onChange={({ target }) => chooseDrifter(target.value)}
      >
        {drifters.map(({ id, fixes, checksum }) => (
          <option key={id} value={id}>
            {id} ({formatFixes(fixes)}
            {findSavedEdits(checksum, saved).log.length > 0 && ', edited'})
          </option>
        ))}
      </select>
    </label>
  );
}

/** The space is a non-breaking one, so that a narrow panel does not split the time. */
const formatMinute = (instant: number): string =>
  formatInstant(instant).slice(0, 16).replace(' ', '\u00a0');

function TrackFacts({ fixes, start, end }: DrifterListing): ReactNode {
  return (
    <Facts
      facts={[
        ['Raw fixes', formatCount(fixes)],
        ['Times, UTC', `${formatMinute(start)} to ${formatMinute(end)}`],
      ]}
    />
  );
}

const OPTIONAL_INPUTS = {
  bathymetry: { label: 'Bathymetry', help: 'Optional: a NetCDF grid, or points with depths.' },
  tide: { label: 'Tide', help: 'Optional: times and sea levels, as a table or MATLAB.' },
};

/** These inputs stay when another track is opened, and warn where they do not cover it. */
function OptionalInput({ slot }: { slot: keyof typeof OPTIONAL_INPUTS }): ReactNode {
  const input = useInputs((inputs) => inputs[slot]);
  const { data, error, isLoading, refetch } = { bathymetry: useDepths().answer, tide: useTide() }[
    slot
  ];
  return (
    <div className="surroundings">
      <InputField
        {...OPTIONAL_INPUTS[slot]}
        input={input}
        uploader={UPLOADERS[slot]}
        onClear={() => setInput(slot, undefined)}
      />
      <ClearedSettings slot={slot} />
      {isLoading && <Notice tone="busy">Reading the {slot}…</Notice>}
      <WarningList summary={data} />
      {input && (
        <AdvancedOptions
          key={input.id}
          title={`How to read the ${slot}`}
          fields={FIELDS[slot]}
          error={error}
          retry={refetch}
        />
      )}
    </div>
  );
}

type Sample = keyof typeof DRIFTER_SAMPLES;

async function openSamples(): Promise<void> {
  const open = async (slot: Sample): Promise<void> => {
    const name = DRIFTER_SAMPLES[slot];
    const response = await fetch(`sample/${name}`).catch(() => {
      throw createNoAnswerError();
    });
    if (!response.ok) throw toHttpError(response.status, null);
    await UPLOADERS[slot].upload({ file: [new File([await response.blob()], name)] });
  };
  await open('tracks');
  // The other samples are of use only beside the sample's tracks.
  if (!isSample('tracks')) return;
  const currents = UPLOADERS.currents.upload({ sample: 'synthetic' });
  await Promise.all([open('bathymetry'), open('tide'), currents]);
  // The sample's currents have gaps, at which one virtual drifter would soon stop.
  setOptions({ restartHours: 6 });
}
