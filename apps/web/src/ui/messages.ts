import {
  describeOptions,
  readErrorMessage,
  showLabels,
  type Message,
  type OptionTable,
} from '@seamend/core/contracts';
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

/** Shows an error or a warning with the labels of the page on show. */
export function MessageText({ source }: { source: unknown }): ReactNode {
  return formatMessage(source, use(PageOptions));
}
