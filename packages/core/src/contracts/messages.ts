// A message names an option by its key, as in "set {option:maxSpeed}". The command, the library and
// the HTTP API then show its flag, and the page shows its label.

const OPTION_REFERENCE = /\{option:(\w+)\}/g;

/** Makes the reference to an option whose key is known only at run time. */
export const referToOption = (key: string): string => `{option:${key}}`;

/** `minLon` has the flag `--min-lon`. */
export const toFlag = (key: string): string =>
  `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

export const showFlags = (template: string): string =>
  template.replace(OPTION_REFERENCE, (_, key: string) => toFlag(key));

/**
 * Words a message for the page. A reference in brackets follows words that already name the option,
 * so it is dropped. An option with no label, such as a limit of the server, keeps its flag.
 */
export function showLabels(
  template: string,
  findLabel: (key: string) => string | undefined,
): string {
  return template
    .replace(/ \(\{option:(\w+)\}\)/g, (aside, key: string) => (findLabel(key) ? '' : aside))
    .replace(OPTION_REFERENCE, (_, key: string) => {
      const label = findLabel(key);
      return label ? `“${label}”` : toFlag(key);
    });
}

export interface Message {
  /** One sentence, in which options are named by their flags. */
  message: string;
  /** The same sentence with options named by their keys, if it names any. */
  template?: string;
}

export function toMessage(template: string): Message {
  const message = showFlags(template);
  return message === template ? { message } : { message, template };
}
