import { DRIFTER_SAMPLES, type InputInfo } from '@seamend/core/contracts';
import { Download, Upload } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { FileButton } from '../../../ui/controls.tsx';
import { formatCount } from '../../../ui/format.ts';
import { useAction } from '../../../ui/hooks.ts';
import { ErrorNotice, Notice } from '../../../ui/messages.tsx';
import { Code, Step, TableHead } from '../../../ui/panel.tsx';
import { findSavedEdits, useSavedEdits } from '../editor/saved-edits.ts';
import type { TrackView } from '../editor/track-view.ts';
import { describeLogEntry } from '../format.ts';
import { isSample, useInputs } from '../inputs.ts';
import { checkLog, formatDrifterCommand, saveLog, type CheckedLog } from '../log-file.ts';
import { useList } from '../queries.ts';

/** A log can be loaded before the tracks have been read, since it holds the options to read them. */
export function LogStep({ input, view }: { input: InputInfo; view?: TrackView }): ReactNode {
  const inputs = useInputs();
  const drifters = useList().data?.drifters ?? [];
  const hasWork = useSavedEdits((saved) =>
    drifters.some(({ checksum }) => findSavedEdits(checksum, saved).log.length > 0),
  );
  const [waiting, setWaiting] = useState<CheckedLog>();
  const action = useAction();
  const load = async (file: File): Promise<void> => {
    const checked = await checkLog(input, file);
    if (!checked.displacesWork) checked.load();
    setWaiting(checked.displacesWork ? checked : undefined);
  };

  return (
    <Step title="Log">
      {view && view.log.length + view.undone.length > 0 ? (
        <LogTable view={view} />
      ) : (
        <p className="quiet">Each operation is listed here. This browser keeps them.</p>
      )}
      <div className="row">
        <button className="button" disabled={!hasWork} onClick={() => saveLog(input, drifters)}>
          <Download /> Save the log
        </button>
        <FileButton
          label="Log file"
          accept=".log,.json,.txt"
          onPick={([file]) => action.run(() => load(file))}
        >
          <Upload /> Load a log
        </FileButton>
      </div>
      {action.isPending && <Notice tone="busy">Trying the log on the tracks…</Notice>}
      <ErrorNotice error={action.error} />
      {waiting && (
        <Notice tone="warning">
          <p>That log would take the place of your work so far.</p>
          <div className="row" onClick={() => setWaiting(undefined)}>
            <button className="button" autoFocus onClick={waiting.load}>
              Replace my work
            </button>
            <button className="button">Keep my work</button>
          </div>
        </Notice>
      )}
      {hasWork && (
        <div className="stack command-line">
          <p className="quiet">
            The same sections from a terminal, with the saved log.{' '}
            {isSample('tracks', inputs) &&
              Object.entries(DRIFTER_SAMPLES).map(([slot, name], i) => (
                <span key={slot}>
                  {i === 0 ? 'Get the sample’s ' : ', '}
                  <a href={`sample/${name}`} download>
                    {slot}
                  </a>
                </span>
              ))}
          </p>
          <Code label="Command line">{formatDrifterCommand(inputs, input)}</Code>
        </div>
      )}
    </Step>
  );
}

function LogTable({ view: { log, undone } }: { view: TrackView }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  // The last operation stays in sight, without moving the panel.
  useEffect(() => {
    const last = box.current?.querySelector<HTMLElement>(`tbody tr:nth-child(${log.length})`);
    if (last) box.current?.scrollTo({ top: last.offsetTop - box.current.clientHeight / 2 });
  }, [log.length]);
  return (
    <div ref={box} className="scrolled" tabIndex={0} role="group" aria-label="List of operations">
      <table className="log" aria-label="Operations">
        <TableHead columns={['Operation', 'Range', 'Parameter', 'New size']} />
        <tbody>
          {[...log, ...undone].map((entry, i) => {
            const [operation, parameter] = describeLogEntry(entry);
            return (
              <tr key={i} className={i < log.length ? undefined : 'undone'}>
                <th>
                  {operation}
                  {i >= log.length && <span className="unseen"> (undone)</span>}
                </th>
                <td>
                  {entry.from}–{entry.to}
                </td>
                <td>{parameter}</td>
                <td>{formatCount(entry.size)}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
