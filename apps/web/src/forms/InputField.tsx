import type { InputInfo } from '@seamend/core/contracts';
import { Link, Upload, X } from 'lucide-react';
import { useId, useState, type ReactNode } from 'react';
import type { PendingUpload, Uploader } from '../api/upload.ts';
import { FileButton, IconButton, LinkButton } from '../ui/controls.tsx';
import { formatFileNames, pluralise } from '../ui/format.ts';
import { ErrorNotice, Notice } from '../ui/messages.tsx';

interface Props {
  label: string;
  /** The help is shown while there is no input. */
  help: string;
  input: InputInfo | undefined;
  uploader: Uploader;
  onClear: () => void;
}

export function InputField({ label, help, input, uploader, onClear }: Props): ReactNode {
  const { pending, error } = uploader.useState();
  const [wantsUrl, setWantsUrl] = useState(false);
  const id = useId();
  const noun = label.toLowerCase();
  return (
    <div className="input-field" role="group" aria-labelledby={id}>
      <header>
        <h3 id={id}>{label}</h3>
        <FileButton
          label={`${label} files`}
          multiple
          onPick={(file) => void uploader.upload({ file })}
        >
          <Upload /> {input ? 'Replace' : 'Add'}
        </FileButton>
        {input ? (
          <IconButton label={`Clear the ${noun}`} icon={X} onClick={onClear} />
        ) : (
          <IconButton
            label={`Give the ${noun} as a URL`}
            icon={Link}
            aria-expanded={wantsUrl}
            onClick={() => setWantsUrl(!wantsUrl)}
          />
        )}
      </header>
      <p className={input ? undefined : 'quiet'}>{input ? formatFileNames(input.names) : help}</p>
      {wantsUrl && !input && (
        <UrlBox
          label={`${label} URL`}
          verb="Open"
          onOpen={(url) => void uploader.upload({ url })}
        />
      )}
      {pending && <UploadProgress {...pending} />}
      <ErrorNotice error={error} />
    </div>
  );
}

interface UrlBoxProps {
  label: string;
  verb: string;
  opened?: string;
  onOpen: (url: string) => void;
}

export function UrlBox({ label, verb, opened = '', onOpen }: UrlBoxProps): ReactNode {
  const [url, setUrl] = useState(opened);
  return (
    <form
      className="data-sources"
      onSubmit={(event) => {
        event.preventDefault();
        onOpen(url);
      }}
    >
      <input
        type="text"
        inputMode="url"
        aria-label={label}
        placeholder="OPeNDAP, catalogue or download URL"
        spellCheck={false}
        value={url}
        onChange={({ target }) => setUrl(target.value)}
        onPaste={(event) => {
          // A whole address, pasted over whatever was there, is opened at once.
          const pasted = event.clipboardData.getData('text').trim();
          const { selectionStart, selectionEnd } = event.currentTarget;
          const isWhole = selectionStart === 0 && selectionEnd === url.length;
          if (isWhole && /^https?:\/\/\S+$/.test(pasted)) onOpen(pasted);
        }}
      />
      <button className="button" disabled={url.trim() === ''}>
        {verb}
      </button>
    </form>
  );
}

type UploadProgressProps = PendingUpload & { children?: ReactNode };

export function UploadProgress({ source, share, abort, children }: UploadProgressProps): ReactNode {
  if (!('file' in source)) return <Notice tone="busy">Opening…</Notice>;
  const files = source.file;
  return (
    <Notice tone="busy">
      <div className="stack">
        <p>
          Uploading {files.length > 1 ? pluralise(files.length, 'file') : files[0].name}…{' '}
          <LinkButton onClick={() => abort.abort()}>Cancel</LinkButton>
        </p>
        <progress aria-label="Upload" value={share} />
        {children}
      </div>
    </Notice>
  );
}
