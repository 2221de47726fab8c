import type { LucideIcon } from 'lucide-react';
import {
  useEffect,
  useEffectEvent,
  useRef,
  useState,
  type ComponentProps,
  type ReactNode,
} from 'react';

type IconButtonProps = ComponentProps<'button'> & { label: string; icon: LucideIcon };

export function IconButton({ label, icon: Icon, ...rest }: IconButtonProps): ReactNode {
  return (
    <button type="button" className="icon-button" aria-label={label} title={label} {...rest}>
      <Icon />
    </button>
  );
}

interface FileButtonProps {
  /** The label names the file input behind the button. */
  label: string;
  id?: string;
  accept?: string;
  multiple?: boolean;
  onPick: (files: File[]) => void;
  children: ReactNode;
}

export function FileButton({ label, onPick, children, ...rest }: FileButtonProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" className="button" onClick={() => input.current?.click()}>
        {children}
      </button>
      <input
        ref={input}
        type="file"
        hidden
        aria-label={label}
        {...rest}
        onChange={({ target }) => {
          const files = [...(target.files ?? [])];
          // Otherwise picking the same file again would do nothing.
          target.value = '';
          if (files.length > 0) onPick(files);
        }}
      />
    </>
  );
}

type DraftInputProps = Omit<ComponentProps<'input'>, 'value'> & {
  value: string;
  onCommit: (text: string) => void;
};

const PAUSE_MS = 600;

/** Hands over its text after a pause, on Enter and on leaving, and not at each key. */
export function DraftInput({ value, onCommit, ...rest }: DraftInputProps): ReactNode {
  const [draft, setDraft] = useState<string>();
  const commitLater = useEffectEvent(onCommit);
  useEffect(() => {
    if (draft === undefined) return undefined;
    const timer = setTimeout(() => commitLater(draft), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [draft]);
  const finish = (): void => {
    if (draft !== undefined) onCommit(draft);
    setDraft(undefined);
  };
  return (
    <input
      type="text"
      autoComplete="off"
      spellCheck={false}
      {...rest}
      value={draft ?? value}
      onChange={({ target }) => setDraft(target.value)}
      onBlur={finish}
      onKeyDown={({ key }) => key === 'Enter' && finish()}
    />
  );
}

export const LinkButton = (props: ComponentProps<'button'>): ReactNode => (
  <button type="button" className="link" {...props} />
);

interface SelectProps<Value> extends Omit<ComponentProps<'select'>, 'onChange' | 'value'> {
  value: Value | undefined;
  choices: readonly Value[];
  format: (choice: Value) => string;
  onChange: (choice: Value) => void;
}

export function Select<Value extends string | number>(props: SelectProps<Value>): ReactNode {
  const { choices, format, onChange, ...rest } = props;
  return (
    <select {...rest} onChange={({ target }) => onChange(choices[target.selectedIndex])}>
      {choices.map((choice) => (
        <option key={choice} value={choice}>
          {format(choice)}
        </option>
      ))}
    </select>
  );
}
