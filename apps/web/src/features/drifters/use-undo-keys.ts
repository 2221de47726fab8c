import { useWindowEvent } from '../../ui/use-window-event.ts';
import { redo, undo } from './editor/editor.ts';

/** Undoes with Ctrl or ⌘ and Z, and redoes with Shift+Z or Y. A text box keeps those keys. */
export function useUndoKeys(isReady: boolean): void {
  useWindowEvent('keydown', (event) => {
    const key = event.key.toLowerCase();
    if (!isReady || !(event.ctrlKey || event.metaKey) || event.altKey) return;
    if (key !== 'z' && key !== 'y') return;
    if (event.target instanceof HTMLInputElement && event.target.type === 'text') return;
    event.preventDefault();
    if (key === 'y' || event.shiftKey) redo();
    else undo();
  });
}
