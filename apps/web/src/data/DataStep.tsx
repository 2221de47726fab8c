import { Upload } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useAnswer } from '../server/queries.ts';
import { useSession } from '../session/session.ts';
import { FileButton } from '../ui/FileButton.tsx';
import { plural } from '../ui/format.ts';
import { Notice } from '../ui/Notice.tsx';
import { Step } from '../ui/Step.tsx';
import './data.css';
import { openInput, useOpening } from './open-input.ts';
import { SAMPLES } from './samples.ts';
import { ScanResult } from './ScanResult.tsx';

export function DataStep(): ReactNode {
  const input = useSession((state) => state.input);
  const info = useAnswer('input', input ? { input } : undefined).data;
  const { sending, error } = useOpening();
  return (
    <Step number={1} title="Data">
      <UrlBox key={info?.id} opened={info?.kind === 'url' ? info.names[0] : ''} />
      <div className="data-sources">
        <FileButton label="Data files" multiple onPick={(file) => void openInput({ file })}>
          <Upload /> Choose files
        </FileButton>
        <select
          aria-label="Samples"
          value=""
          onChange={({ target }) => {
            const { url } = SAMPLES[Number(target.value)];
            void openInput(url ? { url } : { sample: 'synthetic' });
          }}
        >
          <option value="" hidden>
            Try a sample…
          </option>
          {SAMPLES.map(({ label }, i) => (
            <option key={label} value={i}>
              {label}
            </option>
          ))}
        </select>
      </div>
      {error && <Notice tone="error">{error}</Notice>}
      {sending ? (
        <Sending />
      ) : input ? (
        <ScanResult info={info} />
      ) : (
        <p className="quiet">
          NetCDF, NcML or CODAR totals, plain or zipped. Several files make one series. An earlier
          result opens with its filled cells marked.
        </p>
      )}
    </Step>
  );
}

function UrlBox({ opened }: { opened: string }): ReactNode {
  const [url, setUrl] = useState(opened);
  return (
    <form
      className="data-sources"
      onSubmit={(event) => {
        event.preventDefault();
        void openInput({ url });
      }}
    >
      <input
        type="text"
        inputMode="url"
        aria-label="Dataset URL"
        placeholder="OPeNDAP, catalogue or download URL"
        spellCheck={false}
        value={url}
        onChange={({ target }) => setUrl(target.value)}
        onPaste={(event) => {
          // A whole address, pasted over whatever was there, is scanned at once.
          const pasted = event.clipboardData.getData('text').trim();
          const { selectionStart, selectionEnd } = event.currentTarget;
          const isWhole = selectionStart === 0 && selectionEnd === url.length;
          if (isWhole && /^https?:\/\/\S+$/.test(pasted)) void openInput({ url: pasted });
        }}
      />
      <button className="button" disabled={url.trim() === ''}>
        Scan
      </button>
    </form>
  );
}

function Sending(): ReactNode {
  const { sending, variables } = useOpening();
  if (!sending) return null;
  if (!('file' in sending.offer)) return <Notice tone="busy">Opening…</Notice>;
  const files = sending.offer.file;
  return (
    <Notice tone="busy">
      <div className="stack">
        <p>
          Uploading {files.length > 1 ? plural(files.length, 'file') : files[0].name}…{' '}
          <button className="link" onClick={() => sending.abort.abort()}>
            Cancel
          </button>
        </p>
        <progress aria-label="Upload" value={sending.share} />
        {variables && <p className="quiet">Variables: {variables.join(', ')}</p>}
      </div>
    </Notice>
  );
}
