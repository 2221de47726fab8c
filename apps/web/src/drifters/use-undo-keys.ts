import { useEffect } from 'react';
import { redo, undo } from './bench/bench.ts';

/** Ctrl or ⌘ with Z, Shift+Z or Y. A text box keeps them for its own text. */
export function useUndoKeys(isReady: boolean): void {
  useEffect(() => {
    if (!isReady) return undefined;
    const press = (event: KeyboardEvent): void => {
      const key = event.key.toLowerCase();
      if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== 'z' && key !== 'y')) return;
      if (event.target instanceof HTMLInputElement && event.target.type === 'text') return;
      event.preventDefault();
      if (key === 'y' || event.shiftKey) redo();
      else undo();
    };
    addEventListener('keydown', press);
    return () => removeEventListener('keydown', press);
  }, [isReady]);
}
