import type { ReactNode } from 'react';
import { useAccess } from '../api/access.ts';
import { ErrorNotice } from '../ui/Notice.tsx';

/** Says why the page has no connection: the server is out of reach, or turns the page away. */
export function ConnectionError(): ReactNode {
  const refusal = useAccess((state) => state.refusal);
  if (!refusal) {
    return (
      <ErrorNotice error="The connection to the server is lost. Jobs are kept, and the page carries on when it is back." />
    );
  }
  if (refusal.code !== 'unauthorised') return <ErrorNotice error={refusal} />;
  return (
    <ErrorNotice error="You are no longer signed in.">
      <button className="link" onClick={() => location.reload()}>
        Sign in
      </button>
    </ErrorNotice>
  );
}
