import type { WarningSummary } from '@seamend/core/contracts';
import { CircleAlert, Info, LoaderCircle, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { MessageText } from './messages.ts';

const ICONS = { error: CircleAlert, warning: TriangleAlert, info: Info, busy: LoaderCircle };

interface Props {
  tone: keyof typeof ICONS;
  children: ReactNode;
}

export function Notice({ tone, children }: Props): ReactNode {
  const Icon = ICONS[tone];
  return (
    <div className={`notice ${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
      <Icon />
      <div>{children}</div>
    </div>
  );
}

/** Shows an error, if there is one, followed by any advice in `children`. */
export function ErrorNotice(props: { error: unknown; children?: ReactNode }): ReactNode {
  if (!props.error) return null;
  return (
    <Notice tone="error">
      <MessageText source={props.error} /> {props.children}
    </Notice>
  );
}

/** Stands in for a part of the page that has crashed. */
export const CrashNotice = (): ReactNode => (
  <ErrorNotice error="This part of the page has failed. Reload it: your job and view are kept." />
);

export function WarningList({ summary }: { summary: WarningSummary | undefined }): ReactNode {
  // A job that the first release stored has only the sentences of its warnings.
  const warnings = summary?.warningReports ?? summary?.warnings ?? [];
  if (warnings.length === 0) return null;
  return (
    <Notice tone="warning">
      <ul aria-label="Warnings">
        {warnings.map((warning, i) => (
          <li key={i}>
            <MessageText source={warning} />
          </li>
        ))}
      </ul>
    </Notice>
  );
}
