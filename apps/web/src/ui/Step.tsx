import { useEffect, useId, useRef, type ComponentProps, type ReactNode } from 'react';

interface Props extends ComponentProps<'section'> {
  number?: number;
  title: string;
  /** The step scrolls into view whenever this changes, unless it is undefined. */
  scrollKey?: unknown;
}

/** Shows a titled part of the side panel. */
export function Step({ number, title, scrollKey, children, ...rest }: Props): ReactNode {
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
