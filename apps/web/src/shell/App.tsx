import type { ReactNode } from 'react';
import { dataUpload } from '../data/open-input.ts';
import { useFileDrop } from '../data/use-file-drop.ts';
import { SceneProvider } from '../scene/Scene.tsx';
import { update, useSession } from '../session/session.ts';
import { Panel } from './Panel.tsx';
import './shell.css';
import { Stage } from './Stage.tsx';
import { useStageTool } from './tools.ts';

export function App(): ReactNode {
  const tool = useStageTool();
  const stage = useSession((state) => state.stage);
  const isDropping = useFileDrop(tool?.drop ?? dataUpload, () =>
    update({ tab: stage ?? 'restore', panelOpen: true }),
  );
  return (
    <SceneProvider>
      <div className="app">
        <Panel />
        <Stage />
      </div>
      {isDropping && <p className="drop-veil">Drop the files to open them</p>}
    </SceneProvider>
  );
}
