import type { ErrorReport, OptionDescription, Options } from '@seamend/core/contracts';
import { useState, type ReactNode } from 'react';
import { OptionField } from './OptionField.tsx';

interface Props {
  title: string;
  options: readonly OptionDescription[];
  values: Options;
  /** What stands in for the options that are not set. */
  implied?: Options;
  /** Offered for the options that name one. */
  variables?: readonly string[];
  error?: ErrorReport;
  onChange: (change: Options) => void;
  startsOpen?: boolean;
  /** Two to a row, with no help beneath. */
  isPlain?: boolean;
  children?: ReactNode;
}

/** Some fields that fold away. A fault in one of them opens it. */
export function OptionGroup(props: Props): ReactNode {
  const { title, options, values, implied, variables, error, onChange, isPlain, children } = props;
  const setCount = options.filter(({ name }) => name in values).length;
  const [isOpen, setOpen] = useState(props.startsOpen ?? false);
  if (!isOpen && options.some(({ name }) => name === error?.option)) setOpen(true);

  return (
    <details
      className="option-group"
      open={isOpen}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>
        {title} {setCount > 0 && <span className="option-count">{setCount} set</span>}
      </summary>
      <div className={isPlain ? 'fields plain' : 'fields'}>
        {options.map((option) => (
          <OptionField
            key={option.name}
            option={option}
            value={values[option.name]}
            implied={implied?.[option.name]}
            suggestions={option.name.endsWith('Variable') ? variables : undefined}
            error={error}
            onChange={onChange}
          />
        ))}
        {children}
      </div>
    </details>
  );
}
