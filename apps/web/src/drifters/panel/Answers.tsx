import { toErrorReport, type OptionDescription, type Options } from '@seamend/core/contracts';
import { useState, type ReactNode } from 'react';
import { OptionField } from '../../options/OptionField.tsx';
import { OptionGroup } from '../../options/OptionGroup.tsx';
import { numberIn } from '../../ui/DraftInput.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { setDeskOptions, useDesk } from '../desk.ts';
import { withoutFlags } from '../words.ts';

interface Props {
  /** Of the fields that fold away. */
  title: string;
  fields: readonly OptionDescription[];
  error: unknown;
  retry?: () => unknown;
}

/** More choices than this are offered by the field alone. */
const MAX_BUTTONS = 8;
const NOTHING: Options = {};
const CHOICE_WORDS = new Map([
  ['dmy', 'Day first'],
  ['mdy', 'Month first'],
  ['ymd', 'Year first'],
  ['down', 'Depths, positive down'],
  ['up', 'Heights, positive up'],
]);

/** The field and its buttons stand for the advice with which a reader's question ends. */
const doubtOf = (message: string): string =>
  withoutFlags(message.replace(/; (choose|give it) with --[a-z-]+( from .*)?\.$/s, '.'));

/** Some options that are seldom needed. One that the server asks about comes out, and stays out. */
export function Answers({ title, fields, error, retry }: Props): ReactNode {
  const values = useDesk((desk) => desk.options);
  const report = error ? toErrorReport(error) : undefined;
  const asked = fields.find(({ name }) => name === report?.option);
  const [out, setOut] = useState<OptionDescription[]>([]);
  if (asked && !out.includes(asked)) setOut([...out, asked]);
  const choices =
    (asked?.kind === 'choice' ? (report?.choices ?? asked.choices) : report?.choices) ?? [];

  return (
    <>
      {report && !asked && (
        <Notice tone="error">
          {withoutFlags(report.message)}{' '}
          {retry && ['remote-failure', 'busy'].includes(report.code) && (
            <button className="link" onClick={retry}>
              Try again
            </button>
          )}
        </Notice>
      )}
      {out.map((option) => (
        <div key={option.name} className="question" role={option === asked ? 'alert' : undefined}>
          <OptionField
            option={option}
            value={values[option.name]}
            found={undefined}
            suggestions={option === asked ? report?.choices : undefined}
            fault={option === asked && report ? doubtOf(report.message) : undefined}
            onChange={setDeskOptions}
          />
          {option === asked && choices.length > 0 && choices.length <= MAX_BUTTONS && (
            <div className="row">
              {choices.map((choice) => (
                <button
                  key={choice}
                  className="button"
                  onClick={() =>
                    setDeskOptions({
                      [option.name]: option.kind === 'number' ? numberIn(choice) : choice,
                    })
                  }
                >
                  {CHOICE_WORDS.get(option.kind === 'choice' ? choice : '') ?? choice}
                </button>
              ))}
            </div>
          )}
        </div>
      ))}
      {out.length < fields.length && (
        <OptionGroup
          title={title}
          options={fields.filter((option) => !out.includes(option))}
          values={values}
          found={NOTHING}
          fault={undefined}
          onChange={setDeskOptions}
          startsOpen={false}
        />
      )}
    </>
  );
}
