import { useState, type ReactNode } from 'react';
import type { Uploader } from '../api/upload.ts';
import { openPage, setPanelOpen } from '../pages/navigation.ts';
import { AllPages } from '../pages/page.tsx';
import { useWindowEvent } from '../ui/hooks.ts';
import { findMapOwner, useMapPage } from './map-page.ts';
import { FEATURE_PAGES } from './pages.ts';
import { Panel } from './Panel.tsx';
import { Stage } from './Stage.tsx';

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

/** Uploads files that are dropped anywhere on the page. Returns whether some are held over it. */
function useFileDrop(uploader: Uploader | undefined, onDrop: () => void): boolean {
  const [isOver, setOver] = useState(false);
  useWindowEvent('dragover', (event) => acceptFiles(event) && setOver(true));
  useWindowEvent('dragleave', (event) => acceptFiles(event) && setOver(!!event.relatedTarget));
  useWindowEvent('drop', (event) => {
    const transfer = acceptFiles(event);
    if (!transfer) return;
    setOver(false);
    onDrop();
    const entries = Array.from(transfer.items, (item) => item.webkitGetAsEntry());
    const folder = entries.find((entry) => entry?.isDirectory);
    if (folder) {
      const message = `${folder.name} is a folder; drop the files in it, or a zip of it.`;
      uploader?.useState.setState({ error: { message } });
    } else if (transfer.files.length > 0) void uploader?.upload({ file: [...transfer.files] });
  });
  return isOver;
}

/** Returns what is dragged if it holds files, and keeps the browser from opening them itself. */
function acceptFiles(event: DragEvent): DataTransfer | undefined {
  if (!event.dataTransfer?.types.includes('Files')) return undefined;
  event.preventDefault();
  return event.dataTransfer;
}
