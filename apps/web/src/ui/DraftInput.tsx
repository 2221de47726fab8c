import { useEffect, useEffectEvent, useState, type ComponentProps, type ReactNode } from 'react';

type Props = Omit<ComponentProps<'input'>, 'value'> & {
  value: string;
  onCommit: (text: string) => void;
};

const PAUSE_MS = 600;

/** Hands over its text after a pause, on Enter and on leaving, and not at each key. */
export function DraftInput({ value, onCommit, ...rest }: Props): ReactNode {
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
