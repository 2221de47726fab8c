import { useId, type ComponentProps, type ReactNode } from 'react';

type Props = ComponentProps<'section'> & { number?: number; title: string };

/** A titled part of the side panel. */
export function Step({ number, title, children, ...rest }: Props): ReactNode {
  const id = useId();
  return (
    <section className="step" aria-labelledby={id} {...rest}>
      <h2 id={id}>
        {number && <span aria-hidden>{number}</span>}
        {title}
      </h2>
      {children}
    </section>
  );
}
