import { LogOut } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../ui/IconButton.tsx';
import { useAdmission } from './admission.ts';

export function SignOut(): ReactNode {
  const hasToken = useAdmission((state) => state.hasToken);
  if (!hasToken) return null;
  return (
    <form method="post" action="./">
      <IconButton type="submit" name="leave" label="Sign out" icon={LogOut} />
    </form>
  );
}
