import { drifterOptions } from '@seamend/core/contracts';
import { Fragment, type ReactNode } from 'react';
import type { Page } from '../../pages/page.tsx';
import { Facts, Step } from '../../ui/panel.tsx';
import { Charts } from './charts/Charts.tsx';
import { UPLOADERS, useInputs } from './inputs.ts';
import { TrackLayers } from './map/TrackLayers.tsx';
import { TrackLegend, TrackStatus } from './map/TrackLegend.tsx';
import { CompareStep } from './panel/CompareStep.tsx';
import { DrifterActions } from './panel/DrifterActions.tsx';
import { EditStep } from './panel/EditStep.tsx';
import { LogStep } from './panel/LogStep.tsx';
import { SectionsStep } from './panel/SectionsStep.tsx';
import { SuggestionsStep } from './panel/SuggestionsStep.tsx';
import { TrackStep } from './panel/TrackStep.tsx';
import { useTrackView } from './queries.ts';
import './charts/charts.css';
import './drifters.css';

export const driftersPage: Page = {
  name: 'drifters',
  label: 'Drifters',
  options: drifterOptions,
  Body: DrifterPanel,
  Footer: DrifterActions,
  Help: DrifterHelp,
  map: {
    Layers: TrackLayers,
    Status: TrackStatus,
    Legend: TrackLegend,
    Dock: Charts,
    uploader: UPLOADERS.tracks,
  },
};

function DrifterPanel(): ReactNode {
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

const GESTURES = [
  ['Drag a chart', 'Choose the range, or move one of its ends'],
  ['Double click', 'Take the whole track'],
  ['Scroll a chart', 'Zoom, or with Shift, pan'],
  ['Click a fix', 'Start the range there. Shift extends it'],
  ['← → on a chart', 'Move the cursor. With Shift, stretch the range'],
  ['Enter, Escape', 'Take the fix at the cursor, or the whole track'],
  ['Delete', 'On a chart, delete the range'],
  ['Ctrl + Z', 'Undo. With Shift, redo'],
] as const;

function DrifterHelp(): ReactNode {
  return (
    <Step title="Drifters">
      <p>
        Accept or reject the suggestions, delete what else looks wrong, interpolate if you need a
        regular step, and punch out each good stretch. Every operation acts on the active range, and
        is logged. Fixes are numbered from 0.
      </p>
      <p>
        The charts show the leg that ends at each fix. Speed and time step are drawn on a scale that
        turns logarithmic, so that a spike does not flatten the rest. Nothing is interpolated across
        a dashed split, and a range that spans one is punched out as several sections.
      </p>
      <Facts facts={GESTURES} />
    </Step>
  );
}
