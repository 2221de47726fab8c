import {
  describeOptions,
  JOB_OPTIONS,
  parseOptions,
  toErrorReport,
  restoreOptions,
  type ErrorReport,
  type QueuedKindName,
  type OptionDescription,
  type Options,
} from '@seamend/core/contracts';
import { findMissingText } from '../session/long-texts.ts';
import { update, useSession } from '../session/session.ts';

/** The form is made from the same table as the command line and the HTTP API. */
export const OPTIONS = describeOptions(restoreOptions);

type Group = OptionDescription['group'];
/** Their values mean something only for the data that they were chosen for. */
const GROUPS_OF_DATA: Group[] = ['Area', 'Time', 'Variables', 'Numbered files'];
/** They change which cells are filled, which the input on the globe shows. */
const PREVIEWED_GROUPS: Group[] = ['Area', 'Time', 'Gaps', 'Quality'];

/** In the table's order, with whatever is unset or at its default left out. */
export const withoutDefaults = (options: Options, described = OPTIONS): Options =>
  Object.fromEntries(
    described
      .filter(({ name, default: preset }) => (options[name] ?? preset) !== preset)
      .map(({ name }) => [name, options[name]]),
  );

export function setOptions(change: Options): void {
  const before = useSession.getState().options;
  const changed = OPTIONS.filter(({ name }) => name in change && change[name] !== before[name]);
  if (changed.length === 0) return;
  update({
    options: withoutDefaults({ ...before, ...change }),
    ...(changed.some(({ group }) => PREVIEWED_GROUPS.includes(group)) && { showing: 'input' }),
  });
}

/** The options that carry over to other data. */
export function portableOptions(options: Options): Options {
  const names = OPTIONS.filter(({ group }) => !GROUPS_OF_DATA.includes(group)).map(
    ({ name }) => name,
  );
  return Object.fromEntries(Object.entries(options).filter(([name]) => names.includes(name)));
}

/** What is wrong with some options, as far as can be told without the data. */
export function faultOf(
  options: Options,
  kind: QueuedKindName = 'restore',
): ErrorReport | undefined {
  try {
    parseOptions(JOB_OPTIONS[kind], options);
    return findMissingText(options);
  } catch (error) {
    return toErrorReport(error);
  }
}
