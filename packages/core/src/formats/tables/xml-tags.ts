/** This is a tag of XML without its namespace, with the text that follows it. */
export interface Tag {
  /** The name starts with a slash where the tag closes an element. */
  name: string;
  attributes: string;
  text: string;
}

const ENTITIES: Partial<Record<string, string>> = {
  lt: '<',
  gt: '>',
  amp: '&',
  quot: '"',
  apos: "'",
};

/**
 * Visits the tags of a workbook's part, one at a time, since a sheet of a million rows is too large
 * to hold as a tree. An empty element is opened and then closed.
 */
export function forEachTag(xml: string, visit: (tag: Tag) => void): void {
  if (xml.includes('<!DOCTYPE'))
    throw new Error('it declares XML entities, which are not followed');
  const tags = /<(\/?)(?:\w{1,40}:)?(\w{1,40})((?:\s[^<>]*)?\/?)>([^<]*)/g;
  for (let match; (match = tags.exec(xml));) {
    const [, slash, name, attributes, text] = match;
    const isEmpty = attributes.endsWith('/');
    visit({ name: slash + name, attributes, text: isEmpty ? '' : unescapeText(text) });
    if (isEmpty) visit({ name: `/${name}`, attributes: '', text });
  }
}

const PATTERNS = new Map<string, RegExp>();

export function readAttribute({ attributes }: Tag, name: string): string | undefined {
  const pattern = PATTERNS.get(name) ?? new RegExp(`[\\s:]${name}=(?:"([^"]*)"|'([^']*)')`);
  PATTERNS.set(name, pattern);
  const match: (string | undefined)[] | null = pattern.exec(attributes);
  return match ? unescapeText(match[1] ?? match[2] ?? '') : undefined;
}

/** Undoes the escapes of XML, and those with which a spreadsheet writes control characters. */
function unescapeText(text: string): string {
  if (!text.includes('&') && !text.includes('_x')) return text;
  return text
    .replace(/&(?:#(\d{1,6}|x[\da-f]{1,5})|(\w{2,4}));/gi, (all, code?: string, name?: string) =>
      code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name ?? ''] ?? all),
    )
    .replace(/_x(00[01][\da-f])_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
