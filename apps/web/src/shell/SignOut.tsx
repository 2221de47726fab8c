import { LogOut } from 'lucide-react';
import type { ReactNode } from 'react';
import { useAccess } from '../api/access.ts';
import { IconButton } from '../ui/IconButton.tsx';

export function SignOut(): ReactNode {
  const hasToken = useAccess((state) => state.hasToken);
  if (!hasToken) return null;
  return (
    <form method="post" action="./">
      <IconButton type="submit" name="leave" label="Sign out" icon={LogOut} />
    </form>
  );
}
