import type { DrifterListing } from '@seamend/core/contracts';
import { Upload } from 'lucide-react';
import type { ReactNode } from 'react';
import { DeleteUpload } from '../../../forms/DeleteUpload.tsx';
import { InputField } from '../../../forms/InputField.tsx';
import { UploadProgress } from '../../../forms/UploadProgress.tsx';
import { Facts } from '../../../ui/Facts.tsx';
import { FileButton } from '../../../ui/FileButton.tsx';
import { formatCount, formatFileNames, formatInstant } from '../../../ui/format.ts';
import { ErrorNotice, Notice, WarningList } from '../../../ui/Notice.tsx';
import { Step } from '../../../ui/Step.tsx';
import { useAction } from '../../../ui/use-action.ts';
import { findSavedEdits, useSavedEdits } from '../editor/saved-edits.ts';
import { formatFixes } from '../format.ts';
import {
  chooseDrifter,
  FIELDS,
  forgetTracks,
  reopenTracks,
  setInput,
  UPLOADERS,
  useInputs,
} from '../inputs.ts';
import { useDepths, useDrifter, useList, useTide, useTrack } from '../queries.ts';
import { openSamples } from '../samples.ts';
import { AdvancedOptions } from './AdvancedOptions.tsx';
import { ClearedSettings } from './ClearedSettings.tsx';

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
            <button className="link" onClick={() => reopenTracks(former)}>
              Go back to {formatFileNames(former.tracks.names)}
            </button>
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
  bathymetry: {
    label: 'Bathymetry',
    help: 'Optional: a NetCDF grid, or points with depths.',
  },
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
