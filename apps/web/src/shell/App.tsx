import type { ReactNode } from 'react';
import { openPage, setPanelOpen } from '../pages/navigation.ts';
import { AllPages } from '../pages/PageSlot.tsx';
import { findMapOwner, useMapPage } from './map-page.ts';
import { FEATURE_PAGES } from './pages.ts';
import { Panel } from './Panel.tsx';
import { Stage } from './Stage.tsx';
import { useFileDrop } from './use-file-drop.ts';

export function App(): ReactNode {
  const { map } = useMapPage();
  const isDropping = useFileDrop(map?.uploader, () => {
    openPage(findMapOwner(map).name);
    setPanelOpen(true);
  });
  let app = (
    <AllPages value={FEATURE_PAGES}>
      <div className="app">
        <Panel />
        <Stage />
      </div>
      {isDropping && <p className="drop-veil">Drop the files to open them</p>}
    </AllPages>
  );
  for (const Provider of new Set(FEATURE_PAGES.map((page) => page.map?.Provider))) {
    if (Provider) app = <Provider>{app}</Provider>;
  }
  return app;
}
