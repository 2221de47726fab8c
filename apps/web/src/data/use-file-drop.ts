import { useEffect, useState } from 'react';
import { openInput, useOpening } from './open-input.ts';

/** Opens files that are dropped anywhere on the page. Gives whether some are being held over it. */
export function useFileDrop(): boolean {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const listen = (
      name: 'dragover' | 'dragleave' | 'drop',
      act: (event: DragEvent, transfer: DataTransfer) => void,
    ): void =>
      addEventListener(
        name,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          act(event, event.dataTransfer);
        },
        { signal: listening.signal },
      );
    listen('dragover', () => setOver(true));
    listen('dragleave', ({ relatedTarget }) => setOver(relatedTarget !== null));
    listen('drop', (_, { files, items }) => {
      setOver(false);
      const folder = Array.from(items, (item) => item.webkitGetAsEntry()).find(
        (entry) => entry?.isDirectory,
      );
      if (folder) {
        useOpening.setState({
          error: `${folder.name} is a folder; drop the files in it, or a zip of it.`,
        });
      } else if (files.length > 0) void openInput({ file: [...files] });
    });
    return () => listening.abort();
  }, []);
  return isOver;
}
