import type { ReactNode } from 'react';
import { Notice } from '../ui/Notice.tsx';
import { useAdmission } from './admission.ts';

/** Says why the server turns the page away. If it is only out of reach, shows `children`. */
export function Refusal({ children }: { children: ReactNode }): ReactNode {
  const refusal = useAdmission((state) => state.refusal);
  if (!refusal) return children;
  if (refusal.code !== 'unauthorised') return <Notice tone="error">{refusal.message}</Notice>;
  return (
    <Notice tone="error">
      You are no longer signed in.{' '}
      <button className="link" onClick={() => location.reload()}>
        Sign in
      </button>
    </Notice>
  );
}
