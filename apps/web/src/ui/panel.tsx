import { Check, Copy } from 'lucide-react';
import {
  Fragment,
  useEffect,
  useId,
  useRef,
  useState,
  type ComponentProps,
  type ReactNode,
} from 'react';
import { IconButton } from './controls.tsx';

interface StepProps extends ComponentProps<'section'> {
  number?: number;
  title: string;
  /** The step scrolls into view whenever this changes, unless it is undefined. */
  scrollKey?: unknown;
}

export function Step({ number, title, scrollKey, children, ...rest }: StepProps): ReactNode {
  const id = useId();
  const section = useRef<HTMLElement>(null);
  useEffect(() => {
    if (scrollKey !== undefined) section.current?.scrollIntoView({ block: 'start' });
  }, [scrollKey]);
  return (
    <section ref={section} className="step" aria-labelledby={id} {...rest}>
      <h2 id={id}>
        {number && <span aria-hidden>{number}</span>}
        {title}
      </h2>
      {children}
    </section>
  );
}

export function Facts({ facts }: { facts: readonly (readonly [string, ReactNode])[] }): ReactNode {
  return (
    <dl className="facts">
      {facts.map(([name, value]) => (
        <Fragment key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </Fragment>
      ))}
    </dl>
  );
}

export function TableHead({ columns }: { columns: readonly ReactNode[] }): ReactNode {
  return (
    <thead>
      <tr>
        {columns.map((column, i) => (
          <th key={i}>{column}</th>
        ))}
      </tr>
    </thead>
  );
}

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
