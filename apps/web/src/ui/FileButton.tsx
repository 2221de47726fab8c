import { useRef, type ReactNode } from 'react';

interface Props {
  /** The label names the file input behind the button. */
  label: string;
  id?: string;
  accept?: string;
  multiple?: boolean;
  onPick: (files: File[]) => void;
  children: ReactNode;
}

export function FileButton({ label, onPick, children, ...rest }: Props): ReactNode {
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
