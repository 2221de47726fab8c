import type { Tool } from '../shell/tool.ts';
import { Charts } from './charts/Charts.tsx';
import { UPLOADS } from './desk.ts';
import { DrifterHelp } from './DrifterHelp.tsx';
import './drifters.css';
import { TrackLegend, TrackStatus } from './map/TrackLegend.tsx';
import { TrackOnGlobe } from './map/TrackOnGlobe.tsx';
import { DrifterActions } from './panel/DrifterActions.tsx';
import { DrifterTool } from './panel/DrifterTool.tsx';

export const driftersTool: Tool = {
  label: 'Drifters',
  Body: DrifterTool,
  Footer: DrifterActions,
  OnGlobe: TrackOnGlobe,
  Status: TrackStatus,
  Legend: TrackLegend,
  Dock: Charts,
  Help: DrifterHelp,
  drop: UPLOADS.tracks,
};
