import type { OptionDescription, OptionValue } from '@seamend/core/contracts';
import { Download, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { isReference } from '../session/long-texts.ts';
import { textOf } from '../ui/file-text.ts';
import { FileButton } from '../ui/FileButton.tsx';
import { IconButton } from '../ui/IconButton.tsx';
import { save } from '../ui/save.ts';
import { useAction } from '../ui/use-action.ts';

interface Props {
  id: string;
  option: OptionDescription;
  text: OptionValue | undefined;
  onChange: (text: string | undefined) => void;
}

/** An option whose value is the text of a file. */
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
          onPick={([file]) => action.run(async () => onChange(await textOf(file)))}
        >
          {text === undefined || isReference(text) ? 'Load' : 'Replace'} {noun}
        </FileButton>
        {text !== undefined && (
          <>
            <IconButton
              label={`Save these ${noun}`}
              icon={Download}
              disabled={isReference(text)}
              onClick={() => save(`${name}.${extension}`, new Blob([String(text)]))}
            />
            <IconButton
              label={`Remove these ${noun}`}
              icon={X}
              onClick={() => onChange(undefined)}
            />
          </>
        )}
      </div>
      {action.failure && (
        <p className="field-fault" role="alert">
          {action.failure}
        </p>
      )}
    </>
  );
}
