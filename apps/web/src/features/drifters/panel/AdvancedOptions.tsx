import { toErrorReport, type OptionDescription } from '@seamend/core/contracts';
import { useState, type ReactNode } from 'react';
import { OptionField } from '../../../forms/OptionField.tsx';
import { OptionGroup } from '../../../forms/OptionGroup.tsx';
import { dropOptions } from '../../../forms/options.ts';
import { SettingsNotice } from '../../../forms/SettingsNotice.tsx';
import { LinkButton } from '../../../ui/controls.tsx';
import { ErrorNotice } from '../../../ui/messages.tsx';
import { parseNumber } from '../../../ui/numbers.ts';
import { FIELDS, setOptions, useCleared, useInputs, type InputKey } from '../inputs.ts';

interface Props {
  title: string;
  fields: readonly OptionDescription[];
  error: unknown;
  retry?: () => unknown;
}

/** More choices than this are offered by the field alone. */
const MAX_BUTTONS = 8;

const CHOICE_LABELS = new Map([
  ['dmy', 'Day first'],
  ['mdy', 'Month first'],
  ['ymd', 'Year first'],
  ['down', 'Depths, positive down'],
  ['up', 'Heights, positive up'],
]);

/** Folds away options that are seldom needed. One that an error names comes out, and stays out. */
export function AdvancedOptions({ title, fields, error, retry }: Props): ReactNode {
  const values = useInputs((inputs) => inputs.options);
  const report = error ? toErrorReport(error) : undefined;
  const asked = fields.find(({ name }) => name === report?.option);
  const [exposed, setExposed] = useState<OptionDescription[]>([]);
  if (asked && !exposed.includes(asked)) setExposed([...exposed, asked]);
  const choices =
    (asked?.kind === 'choice' ? (report?.choices ?? asked.choices) : report?.choices) ?? [];

  const choose = ({ name, kind }: OptionDescription, choice: string): void =>
    setOptions({ [name]: kind === 'number' ? parseNumber(choice) : choice });

  return (
    <>
      {' '}
      {report && !asked && (
        <ErrorNotice error={report}>
          {retry && ['remote-failure', 'busy'].includes(report.code) && (
            <LinkButton onClick={retry}>Try again</LinkButton>
          )}
        </ErrorNotice>
      )}
      {exposed.map((option) => (
        <div key={option.name} className="question" role={option === asked ? 'alert' : undefined}>
          <OptionField
            option={option}
            value={values[option.name]}
            suggestions={option === asked ? report?.choices : undefined}
            error={report}
            onChange={setOptions}
          />
          {option === asked && choices.length > 0 && choices.length <= MAX_BUTTONS && (
            <div className="row">
              {choices.map((choice) => (
                <button key={choice} className="button" onClick={() => choose(option, choice)}>
                  {CHOICE_LABELS.get(option.kind === 'choice' ? choice : '') ?? choice}
                </button>
              ))}
            </div>
          )}
        </div>
      ))}
      {exposed.length < fields.length && (
        <OptionGroup
          title={title}
          options={fields.filter((option) => !exposed.includes(option))}
          values={values}
          onChange={setOptions}
        />
      )}
    </>
  );
}

export function ClearedSettings({ slot }: { slot: InputKey }): ReactNode {
  const [inputs, cleared] = [useInputs(), useCleared()[slot]];
  if (!cleared || !inputs[slot]) return null;
  const settings = dropOptions(cleared, Object.keys(inputs.options));
  return (
    <SettingsNotice
      lead="Set for the last file, and cleared"
      settings={settings}
      described={FIELDS[slot]}
      remedy={['Use them again', () => setOptions(settings)]}
      onDone={() => useCleared.setState({ [slot]: undefined })}
    />
  );
}
