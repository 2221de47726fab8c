import type { OptionDescription, OptionValue } from '@seamend/core/contracts';
import { Download, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { readTextFile } from '../api/read-text-file.ts';
import { FileButton } from '../ui/FileButton.tsx';
import { IconButton } from '../ui/IconButton.tsx';
import { MessageText } from '../ui/messages.ts';
import { saveFile } from '../ui/save-file.ts';
import { useAction } from '../ui/use-action.ts';
import { isTextReference } from '../url/long-texts.ts';

interface Props {
  id: string;
  option: OptionDescription;
  text: OptionValue | undefined;
  onChange: (text: string | undefined) => void;
}

/** Edits an option whose value is the text of a file. */
export function FileField({ id, option, text, onChange }: Props): ReactNode {
  const { name, label, extension = 'yaml' } = option;
  const action = useAction();
  const noun = label.toLowerCase();
  return (
    <>
      <div className="row">
        <FileButton
          id={id}
          label={`${label} file`}
          accept={extension === 'yaml' ? '.yaml,.yml,.json' : `.${extension},.tsv,.txt`}
          onPick={([file]) => action.run(async () => onChange(await readTextFile(file)))}
        >
          {text === undefined || isTextReference(text) ? 'Load' : 'Replace'} {noun}
        </FileButton>
        {text !== undefined && (
          <>
            <IconButton
              label={`Save these ${noun}`}
              icon={Download}
              disabled={isTextReference(text)}
              onClick={() => saveFile(`${name}.${extension}`, new Blob([String(text)]))}
            />
            <IconButton
              label={`Remove these ${noun}`}
              icon={X}
              onClick={() => onChange(undefined)}
            />
          </>
        )}
      </div>
      {action.error && (
        <p className="field-error" role="alert">
          <MessageText source={action.error} />
        </p>
      )}
    </>
  );
}
