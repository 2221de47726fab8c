import { Download, Redo2, Scissors, Trash2, Undo2 } from 'lucide-react';
import { useState, type ComponentProps, type ReactNode } from 'react';
import { IconButton } from '../../../ui/controls.tsx';
import { ErrorNotice, Notice } from '../../../ui/messages.tsx';
import { deleteRange, operateOnRange, redo, undo, useEditor } from '../editor/editor.ts';
import { useSavedEdits } from '../editor/saved-edits.ts';
import { useTrackView } from '../queries.ts';
import { useDownload } from './SectionsStep.tsx';

const FLAGS = {
  isFirst: ['First fix', 'The range starts with the first fix of the deployment.'],
  isLast: ['Last fix', 'The range ends with the last fix of the deployment.'],
};
const UNFLAGGED = { isFirst: false, isLast: false };

export function DrifterActions(): ReactNode {
  const view = useTrackView();
  const error = useEditor((editor) => editor.error);
  const isBusy = useEditor((editor) => editor.pendingChanges > 0);
  const isStored = useSavedEdits((saved) => saved.isStored);
  const download = useDownload();
  const [flags, setFlags] = useState(UNFLAGGED);
  // The flags apply to one punch of one drifter, and are then cleared.
  const punches = `${view?.checksum} ${view?.sections.length}`;
  const [flagged, setFlagged] = useState(punches);
  if (flagged !== punches) {
    setFlagged(punches);
    setFlags(UNFLAGGED);
  }
  if (!view) return <ErrorNotice error={error} />;
  const isEmptyTrack = view.working.time.length === 0;
  const numbers = view.sections.map(({ number }) => number);
  const onRange = (act: () => void): ComponentProps<'button'> => ({
    disabled: isEmptyTrack,
    // Unlike a disabled button, this one keeps the focus.
    'aria-disabled': isBusy,
    // The second half of a double click would find the whole track active.
    onClick: ({ detail }) => detail < 2 && act(),
  });

  return (
    <footer className="actions drifter-actions">
      <ErrorNotice error={error} />
      {!isStored && (
        <Notice tone="warning">
          This browser cannot keep the work. Save the log before you leave.
        </Notice>
      )}
      <div className="row">
        <IconButton label="Undo" icon={Undo2} disabled={view.log.length === 0} onClick={undo} />
        <IconButton label="Redo" icon={Redo2} disabled={view.undone.length === 0} onClick={redo} />
        <div className="row flags" role="group" aria-label="Flags of the deployment">
          <span className="quiet">Flag as</span>
          {(['isFirst', 'isLast'] as const).map((flag) => (
            <label key={flag} className="switch" title={FLAGS[flag][1]}>
              <input
                type="checkbox"
                checked={flags[flag]}
                onChange={({ target }) => setFlags({ ...flags, [flag]: target.checked })}
              />
              {FLAGS[flag][0]}
            </label>
          ))}
        </div>
      </div>
      <div className="action-buttons">
        <button
          className="button"
          title="Take the active range out of the track"
          {...onRange(deleteRange)}
        >
          <Trash2 /> Delete
        </button>
        <button
          className={isEmptyTrack ? 'button' : 'button primary'}
          title="Move the active range to the clean sections"
          {...onRange(() =>
            operateOnRange((range) => ({ operation: 'punch', ...range, ...flags })),
          )}
        >
          <Scissors /> Punch out
        </button>
        <button
          className={isEmptyTrack && numbers.length > 0 ? 'button primary' : 'button'}
          title="Save every section of this drifter"
          disabled={numbers.length === 0}
          aria-disabled={!download}
          onClick={() => download?.(view, numbers)}
        >
          <Download /> {download ? 'Download' : 'Writing…'}
        </button>
      </div>
    </footer>
  );
}
