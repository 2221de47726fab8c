import { LogOut } from 'lucide-react';
import type { ReactNode } from 'react';
import { useAccess } from '../api/access.ts';
import { IconButton, LinkButton } from '../ui/controls.tsx';
import { ErrorNotice } from '../ui/messages.tsx';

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
      <LinkButton onClick={() => location.reload()}>Sign in</LinkButton>
    </ErrorNotice>
  );
}

export function SignOut(): ReactNode {
  const hasToken = useAccess((state) => state.hasToken);
  if (!hasToken) return null;
  return (
    <form method="post" action="./">
      <IconButton type="submit" name="leave" label="Sign out" icon={LogOut} />
    </form>
  );
}
