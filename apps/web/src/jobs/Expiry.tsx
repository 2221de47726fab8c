import type { JobStatus } from '@seamend/core/contracts';
import type { ReactNode } from 'react';
import { timeText } from '../ui/format.ts';

export function Expiry({ expires }: Pick<JobStatus, 'expires'>): ReactNode {
  if (expires === undefined) return null;
  return <p className="quiet">Kept on the server until {timeText(expires.slice(0, 16))} UTC.</p>;
}
