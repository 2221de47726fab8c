import type { ErrorReport, OptionDescription, Options, OptionValue } from '@seamend/core/contracts';
import { Download, X } from 'lucide-react';
import { memo, useId, type ReactNode } from 'react';
import { readTextFile } from '../api/read-text-file.ts';
import { DraftInput, FileButton, IconButton } from '../ui/controls.tsx';
import { useAction } from '../ui/hooks.ts';
import { MessageText } from '../ui/messages.tsx';
import { parseNumber } from '../ui/numbers.ts';
import { saveFile } from '../ui/save-file.ts';
import { isTextReference } from '../url/long-texts.ts';

interface Props {
  option: OptionDescription;
  value: OptionValue | undefined;
  /** The data imply this value, which is shown until the user sets another. */
  implied?: OptionValue;
  suggestions?: readonly string[];
  error: ErrorReport | undefined;
  onChange: (change: Options) => void;
}

export const OptionField = memo(function OptionField({
  option,
  value,
  implied,
  suggestions,
  error,
  onChange,
}: Props): ReactNode {
  const id = useId();
  const { name, label, unit, help, kind, choices, isFile } = option;
  const isInvalid = error?.option === name;
  const shown = value ?? option.default ?? implied;
  const set = (next: OptionValue | undefined): void => onChange({ [name]: next });
  const shared = {
    id,
    'aria-describedby': `${id}-help ${id}-error`,
    'aria-invalid': isInvalid,
  };

  /** Text that is no number is kept, so that it is refused by name rather than dropped. */
  const commit = (text: string): void => {
    const next = (kind === 'number' ? parseNumber(text) : undefined) ?? text.trim();
    set(next === '' || next === implied ? undefined : next);
  };

  return (
    <>
      <div className={`field ${isFile ? 'file' : kind}-field`} title={help}>
        {kind === 'switch' && (
          <input
            {...shared}
            type="checkbox"
            checked={shown === true}
            onChange={({ target }) => set(target.checked)}
          />
        )}
        <label htmlFor={id}>
          {label} {unit && <span className="quiet">{unit}</span>}
        </label>
        {kind === 'choice' && (
          <select
            {...shared}
            value={String(shown ?? '')}
            onChange={({ target }) => set(target.value || undefined)}
          >
            {(option.default ?? implied) === undefined && <option value="">not set</option>}
            {choices?.map((choice) => (
              <option key={choice}>{choice}</option>
            ))}
          </select>
        )}
        {isFile && <FileField id={id} option={option} text={value} onChange={set} />}
        {(kind === 'number' || kind === 'text') && !isFile && (
          <DraftInput
            {...shared}
            className={value === undefined && implied !== undefined ? 'found' : undefined}
            list={suggestions && `${id}-list`}
            value={String(shown ?? '')}
            onCommit={commit}
          />
        )}
        {suggestions && (
          <datalist id={`${id}-list`}>
            {suggestions.map((each) => (
              <option key={each} value={each} />
            ))}
          </datalist>
        )}
        <p id={`${id}-help`} className="field-help quiet">
          {help}
        </p>
      </div>
      <p id={`${id}-error`} className="field-error" hidden={!isInvalid}>
        {isInvalid && <MessageText source={error} />}
      </p>
    </>
  );
});

interface FileFieldProps {
  id: string;
  option: OptionDescription;
  text: OptionValue | undefined;
  onChange: (text: string | undefined) => void;
}

function FileField({ id, option, text, onChange }: FileFieldProps): ReactNode {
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
