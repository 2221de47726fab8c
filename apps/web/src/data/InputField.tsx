import type { InputInfo } from '@seamend/core/contracts';
import { Link, Upload as UploadIcon, X } from 'lucide-react';
import { useId, useState, type ReactNode } from 'react';
import { FileButton } from '../ui/FileButton.tsx';
import { namesText } from '../ui/format.ts';
import { IconButton } from '../ui/IconButton.tsx';
import { Notice } from '../ui/Notice.tsx';
import './data.css';
import { Sending } from './Sending.tsx';
import type { Upload } from './upload.ts';
import { UrlBox } from './UrlBox.tsx';

interface Props {
  label: string;
  /** Shown while there is no input. */
  help: string;
  input: InputInfo | undefined;
  upload: Upload;
  onClear: () => void;
}

/** Further data for a tool, as files or a URL. Its file input is named "`label` files". */
export function InputField({ label, help, input, upload, onClear }: Props): ReactNode {
  const { sending, error } = upload.useState();
  const [wantsUrl, setWantsUrl] = useState(false);
  const id = useId();
  const noun = label.toLowerCase();
  return (
    <div className="input-field" role="group" aria-labelledby={id}>
      <header>
        <h3 id={id}>{label}</h3>
        <FileButton label={`${label} files`} multiple onPick={(file) => void upload.give({ file })}>
          <UploadIcon /> {input ? 'Replace' : 'Add'}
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
      <p className={input ? undefined : 'quiet'}>{input ? namesText(input.names) : help}</p>
      {wantsUrl && !input && (
        <UrlBox label={`${label} URL`} verb="Open" onGive={(url) => void upload.give({ url })} />
      )}
      {sending && <Sending {...sending} />}
      {error && <Notice tone="error">{error}</Notice>}
    </div>
  );
}
