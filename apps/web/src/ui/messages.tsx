import {
  describeOptions,
  readErrorMessage,
  showLabels,
  type Message,
  type OptionTable,
  type WarningSummary,
} from '@seamend/core/contracts';
import { CircleAlert, Info, LoaderCircle, TriangleAlert } from 'lucide-react';
import { createContext, use, type ReactNode } from 'react';

/** Holds the options of the page on show, whose labels its messages use. */
export const PageOptions = createContext<OptionTable | undefined>(undefined);

/**
 * Returns the sentence that the page shows for an error or a warning, in which each option is
 * called by its label. The source is a report, a string, or anything that was thrown.
 */
export function formatMessage(source: unknown, table: OptionTable | undefined): string {
  const options = table ? describeOptions(table) : [];
  const { message, template = message } = Object(source) as Partial<Message>;
  const sentence = readErrorMessage(template ?? source);
  return showLabels(sentence, (key) => options.find(({ name }) => name === key)?.label);
}

export function MessageText({ source }: { source: unknown }): ReactNode {
  return formatMessage(source, use(PageOptions));
}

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

export function ErrorNotice(props: { error: unknown; children?: ReactNode }): ReactNode {
  if (!props.error) return null;
  return (
    <Notice tone="error">
      <MessageText source={props.error} /> {props.children}
    </Notice>
  );
}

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
