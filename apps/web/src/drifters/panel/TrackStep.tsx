import type { Fixes } from '@seamend/core/drifter/workbench/index';
import { Upload } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { DeleteUpload } from '../../data/DeleteUpload.tsx';
import { InputField } from '../../data/InputField.tsx';
import { Sending } from '../../data/Sending.tsx';
import { Facts } from '../../ui/Facts.tsx';
import { FileButton } from '../../ui/FileButton.tsx';
import { countText, instantText, namesText } from '../../ui/format.ts';
import { Notice, Warnings } from '../../ui/Notice.tsx';
import { Step } from '../../ui/Step.tsx';
import { useAction } from '../../ui/use-action.ts';
import { chooseDrifter, FIELDS, put, UPLOADS, useDesk } from '../desk.ts';
import { useDepths, useDrifter, useList, useTide, useTrack } from '../questions.ts';
import { openSamples } from '../samples.ts';
import { Answers } from './Answers.tsx';

export function TrackStep(): ReactNode {
  const input = useDesk((desk) => desk.tracks);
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
          GPS fixes as MATLAB, CSV or other text, xlsx, or trajectory NetCDF. A file may hold
          several drifters. It is never changed.
        </p>
      )}
      {input && (
        <div key={input.id} className="stack">
          <h3 className="file-name">{namesText(input.names)}</h3>
          <DrifterChoice />
          {(list.isLoading || track.isLoading) && <Notice tone="busy">Reading the fixes…</Notice>}
          {track.data && <TrackFacts track={track.data} />}
          <Warnings warnings={list.data?.warnings ?? []} />
          <Answers
            title="How to read it"
            fields={FIELDS.tracks}
            error={failed.error}
            retry={failed.refetch}
          />
          {track.data && <Surroundings slot="bathymetry" />}
          {track.data && <Surroundings slot="tide" />}
          <DeleteUpload id={input.id} onGone={() => put('tracks', undefined)} />
        </div>
      )}
    </Step>
  );
}

function DrifterChoice(): ReactNode {
  const [drifters, chosen] = [useList().data?.drifters ?? [], useDrifter()];
  if (drifters.length < 2) return null;
  return (
    <label className="field wide-choice">
      Drifter
      <select
        aria-label="Drifter"
        value={chosen?.id}
        onChange={({ target }) => chooseDrifter(target.value)}
      >
        {drifters.map(({ id, fixes }) => (
          <option key={id} value={id}>
            {id} ({countText(fixes)} fixes)
          </option>
        ))}
      </select>
    </label>
  );
}

function TrackFacts({ track: { time } }: { track: Fixes }): ReactNode {
  const [start, end] = useMemo(
    () => [time.reduce((a, b) => Math.min(a, b)), time.reduce((a, b) => Math.max(a, b))],
    [time],
  );
  return (
    <Facts
      facts={[
        ['Raw fixes', countText(time.length)],
        ['Earliest', `${instantText(start)} UTC`],
        ['Latest', `${instantText(end)} UTC`],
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
    <>
      <InputField
        {...SURROUNDINGS[slot]}
        input={input}
        upload={UPLOADS[slot]}
        onClear={() => put(slot, undefined)}
      />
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
    </>
  );
}
