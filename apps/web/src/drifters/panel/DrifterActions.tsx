import { Download, Redo2, Scissors, Undo2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { IconButton } from '../../ui/IconButton.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { operateOnRange, redo, undo, useBench } from '../bench/bench.ts';
import { useShelf } from '../bench/shelf.ts';
import { useView } from '../questions.ts';
import { useDownload } from './use-download.ts';

const FLAGS = {
  isFirst: ['First fix', 'The range starts with the first fix of the deployment.'],
  isLast: ['Last fix', 'The range ends with the last fix of the deployment.'],
};
const UNFLAGGED = { isFirst: false, isLast: false };

/** Always in sight: undo and redo, punch out and download, and why the last of them was refused. */
export function DrifterActions(): ReactNode {
  const view = useView();
  const failure = useBench((bench) => bench.failure);
  const isSafe = useShelf((shelf) => shelf.isSafe);
  const download = useDownload();
  const [flags, setFlags] = useState(UNFLAGGED);
  // The flags are for one punch of one drifter.
  const punches = `${view?.checksum} ${view?.sections.length}`;
  const [flagged, setFlagged] = useState(punches);
  if (flagged !== punches) {
    setFlagged(punches);
    setFlags(UNFLAGGED);
  }
  if (!view) return null;

  return (
    <footer className="actions drifter-actions">
      {failure && <Notice tone="error">{failure}</Notice>}
      {!isSafe && (
        <Notice tone="warning">
          This browser cannot keep the work. Save the log before you leave.
        </Notice>
      )}
      <div className="row" role="group" aria-label="Flags of the deployment">
        <span className="quiet">Flag the deployment’s</span>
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
      <div className="action-buttons">
        <IconButton label="Undo" icon={Undo2} disabled={view.log.length === 0} onClick={undo} />
        <IconButton label="Redo" icon={Redo2} disabled={view.undone.length === 0} onClick={redo} />
        <button
          className="button primary"
          disabled={view.working.time.length === 0}
          onClick={() => operateOnRange((range) => ({ operation: 'punch', ...range, ...flags }))}
        >
          <Scissors /> Punch out
        </button>
        <button
          className="button"
          disabled={!download || view.sections.length === 0}
          onClick={() =>
            download?.(
              view,
              view.sections.map(({ number }) => number),
            )
          }
        >
          <Download /> Download
        </button>
      </div>
    </footer>
  );
}
