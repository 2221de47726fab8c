import type { ReactNode } from 'react';
import { useFileDrop } from '../data/use-file-drop.ts';
import { SceneProvider } from '../scene/Scene.tsx';
import { Panel } from './Panel.tsx';
import './shell.css';
import { Stage } from './Stage.tsx';

export function App(): ReactNode {
  const isDropping = useFileDrop();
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
