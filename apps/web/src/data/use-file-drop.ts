import { useEffect, useEffectEvent, useState } from 'react';
import type { Upload } from './upload.ts';

/** Uploads files that are dropped anywhere on the page. Gives whether some are being held over it. */
export function useFileDrop(upload: Upload, onDrop: () => void): boolean {
  const [isOver, setOver] = useState(false);
  const tell = useEffectEvent(onDrop);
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
      tell();
      const folder = Array.from(items, (item) => item.webkitGetAsEntry()).find(
        (entry) => entry?.isDirectory,
      );
      if (folder) {
        upload.useState.setState({
          error: `${folder.name} is a folder; drop the files in it, or a zip of it.`,
        });
      } else if (files.length > 0) void upload.give({ file: [...files] });
    });
    return () => listening.abort();
  }, [upload]);
  return isOver;
}
