import type { InputInfo } from '@seamend/core/contracts';
import { Link, Upload, X } from 'lucide-react';
import { useId, useState, type ReactNode } from 'react';
import type { Uploader } from '../api/upload.ts';
import { FileButton } from '../ui/FileButton.tsx';
import { formatFileNames } from '../ui/format.ts';
import { IconButton } from '../ui/IconButton.tsx';
import { ErrorNotice } from '../ui/Notice.tsx';
import { UploadProgress } from './UploadProgress.tsx';
import { UrlBox } from './UrlBox.tsx';

interface Props {
  label: string;
  /** The help is shown while there is no input. */
  help: string;
  input: InputInfo | undefined;
  uploader: Uploader;
  onClear: () => void;
}

/** Takes an input as files or as a URL. */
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
