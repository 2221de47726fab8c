import type { ReactNode } from 'react';
import type { PendingUpload } from '../api/upload.ts';
import { pluralise } from '../ui/format.ts';
import { Notice } from '../ui/Notice.tsx';

type Props = PendingUpload & { children?: ReactNode };

export function UploadProgress({ source, share, abort, children }: Props): ReactNode {
  if (!('file' in source)) return <Notice tone="busy">Opening…</Notice>;
  const files = source.file;
  return (
    <Notice tone="busy">
      <div className="stack">
        <p>
          Uploading {files.length > 1 ? pluralise(files.length, 'file') : files[0].name}…{' '}
          <button className="link" onClick={() => abort.abort()}>
            Cancel
          </button>
        </p>
        <progress aria-label="Upload" value={share} />
        {children}
      </div>
    </Notice>
  );
}
