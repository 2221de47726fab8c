import type { ReactNode } from 'react';
import { plural } from '../ui/format.ts';
import { Notice } from '../ui/Notice.tsx';
import type { UploadState } from './upload.ts';

type Props = NonNullable<UploadState['sending']> & { children?: ReactNode };

export function Sending({ offer, share, abort, children }: Props): ReactNode {
  if (!('file' in offer)) return <Notice tone="busy">Opening…</Notice>;
  const files = offer.file;
  return (
    <Notice tone="busy">
      <div className="stack">
        <p>
          Uploading {files.length > 1 ? plural(files.length, 'file') : files[0].name}…{' '}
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
