import type { DrifterListing } from '@seamend/core/contracts';
import { Upload } from 'lucide-react';
import type { ReactNode } from 'react';
import { DeleteUpload } from '../../data/DeleteUpload.tsx';
import { InputField } from '../../data/InputField.tsx';
import { Sending } from '../../data/Sending.tsx';
import { Facts } from '../../ui/Facts.tsx';
import { FileButton } from '../../ui/FileButton.tsx';
import { countText, instantText, namesText } from '../../ui/format.ts';
import { Notice, Warnings } from '../../ui/Notice.tsx';
import { Step } from '../../ui/Step.tsx';
import { useAction } from '../../ui/use-action.ts';
import { keptFor, useShelf } from '../bench/shelf.ts';
import { chooseDrifter, FIELDS, forgetTracks, goBack, put, UPLOADS, useDesk } from '../desk.ts';
import { useDepths, useDrifter, useList, useTide, useTrack } from '../questions.ts';
import { openSamples } from '../samples.ts';
import { fixesText } from '../words.ts';
import { Answers } from './Answers.tsx';
import { ClearedSettings } from './ClearedSettings.tsx';

export function TrackStep(): ReactNode {
  const [{ tracks: input, former }, drifter] = [useDesk(), useDrifter()];
  const { sending, error } = UPLOADS.tracks.useState();
  const [list, track, sample] = [useList(), useTrack(), useAction()];
  const failed = list.error ? list : track;
  return (
    <Step number={1} title="Track">
      <div className="data-sources even">
        <FileButton
          label="Track files"
          multiple
          onPick={(file) => void UPLOADS.tracks.give({ file })}
        >
          <Upload /> Choose files
        </FileButton>
        <button className="button" onClick={() => sample.run(openSamples)}>
          Try the sample
        </button>
      </div>
      {(error ?? sample.failure) && <Notice tone="error">{error ?? sample.failure}</Notice>}
      {sending && <Sending {...sending} />}
      {!input && !sending && (
        <p className="quiet">
          GPS fixes as CSV or other text, xlsx, MATLAB, NetCDF, GPX, KML or GeoJSON. A file may hold
          several drifters. It is never changed.
        </p>
      )}
      {input && (
        <div key={input.id} className="stack">
          <div className="row file-name">
            <h3>{namesText(input.names)}</h3>
            <DeleteUpload id={input.id} onGone={forgetTracks} />
          </div>
          <ClearedSettings slot="tracks" />
          <DrifterChoice />
          {(list.isLoading || track.isLoading) && <Notice tone="busy">Reading the fixes…</Notice>}
          {drifter && <TrackFacts {...drifter} />}
          <Warnings warnings={list.data?.warnings ?? []} />
          <Answers
            title="How to read it"
            fields={FIELDS.tracks}
            error={failed.error}
            retry={failed.refetch}
          />
          {failed.error && former && former.tracks.id !== input.id && (
            <button className="link" onClick={() => goBack(former)}>
              Go back to {namesText(former.tracks.names)}
            </button>
          )}
          {drifter && <Surroundings slot="bathymetry" />}
          {drifter && <Surroundings slot="tide" />}
        </div>
      )}
    </Step>
  );
}

function DrifterChoice(): ReactNode {
  const [drifters, chosen] = [useList().data?.drifters ?? [], useDrifter()];
  const shelf = useShelf();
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
            {id} ({fixesText(fixes)}
            {keptFor(checksum, shelf).log.length > 0 && ', edited'})
          </option>
        ))}
      </select>
    </label>
  );
}

/** A narrow panel does not break it. */
const minuteText = (instant: number): string =>
  instantText(instant).slice(0, 16).replace(' ', '\u00a0');

function TrackFacts({ fixes, start, end }: DrifterListing): ReactNode {
  return (
    <Facts
      facts={[
        ['Raw fixes', countText(fixes)],
        ['Times, UTC', `${minuteText(start)} to ${minuteText(end)}`],
      ]}
    />
  );
}

const SURROUNDINGS = {
  bathymetry: {
    label: 'Bathymetry',
    help: 'Optional: a NetCDF grid, or points with depths.',
  },
  tide: { label: 'Tide', help: 'Optional: times and sea levels, as a table or MATLAB.' },
};

/** They stay when another track is opened, and warn where they do not cover it. */
function Surroundings({ slot }: { slot: keyof typeof SURROUNDINGS }): ReactNode {
  const input = useDesk((desk) => desk[slot]);
  const { data, error, isLoading, refetch } = { bathymetry: useDepths().answer, tide: useTide() }[
    slot
  ];
  return (
    <div className="surroundings">
      <InputField
        {...SURROUNDINGS[slot]}
        input={input}
        upload={UPLOADS[slot]}
        onClear={() => put(slot, undefined)}
      />
      <ClearedSettings slot={slot} />
      {isLoading && <Notice tone="busy">Reading the {slot}…</Notice>}
      <Warnings warnings={data?.warnings ?? []} />
      {input && (
        <Answers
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
