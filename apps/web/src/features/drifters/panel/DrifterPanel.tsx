import { Fragment, type ReactNode } from 'react';
import { useInputs } from '../inputs.ts';
import { useTrackView } from '../queries.ts';
import { CompareStep } from './CompareStep.tsx';
import { EditStep } from './EditStep.tsx';
import { LogStep } from './LogStep.tsx';
import { SectionsStep } from './SectionsStep.tsx';
import { SuggestionsStep } from './SuggestionsStep.tsx';
import { TrackStep } from './TrackStep.tsx';

export function DrifterPanel(): ReactNode {
  const [input, view] = [useInputs((inputs) => inputs.tracks), useTrackView()];
  return (
    <div className="drifter-form">
      <TrackStep />
      {view && (
        <Fragment key={view.checksum}>
          <SuggestionsStep view={view} />
          <EditStep view={view} />
          <SectionsStep view={view} />
          <CompareStep view={view} />
        </Fragment>
      )}
      {input && <LogStep key={input.id} input={input} view={view} />}
    </div>
  );
}
