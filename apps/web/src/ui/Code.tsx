import { Check, Copy } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { IconButton } from './IconButton.tsx';

/** Shows text with a button that copies it. */
export function Code({ label, children }: { label: string; children: string }): ReactNode {
  const block = useRef<HTMLPreElement>(null);
  const [copied, setCopied] = useState<string>();
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(children);
      setCopied(children);
    } catch {
      // A page that is not served securely has no clipboard, so the text is selected instead.
      if (block.current) getSelection()?.selectAllChildren(block.current);
    }
  };
  return (
    <figure className="code" aria-label={label}>
      <pre ref={block}>
        {children.split(/(\s+)/).map((part, i) => (i % 2 ? part : <span key={i}>{part}</span>))}
      </pre>
      <IconButton
        label={`Copy: ${label}`}
        icon={copied === children ? Check : Copy}
        onClick={() => void copy()}
        onBlur={() => setCopied(undefined)}
      />
    </figure>
  );
}
