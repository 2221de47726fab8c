import { drifterOptions } from '@seamend/core/contracts';
import type { Page } from '../../pages/page.ts';
import { Charts } from './charts/Charts.tsx';
import { DrifterHelp } from './DrifterHelp.tsx';
import { UPLOADERS } from './inputs.ts';
import { TrackLayers } from './map/TrackLayers.tsx';
import { TrackLegend, TrackStatus } from './map/TrackLegend.tsx';
import { DrifterActions } from './panel/DrifterActions.tsx';
import { DrifterPanel } from './panel/DrifterPanel.tsx';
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
