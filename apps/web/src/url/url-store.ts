import { idSchema } from '@seamend/core/contracts';
import { z } from 'zod';
import { create, type StoreApi, type UseBoundStore } from 'zustand';

/** A value that makes no sense in a link becomes undefined. */
export const optionalField = <Schema extends z.ZodType>(
  schema: Schema,
): z.ZodCatch<z.ZodOptional<Schema>> => schema.optional().catch(undefined);

/** A field with this schema holds the options that the user has set in a form. */
export const optionsField = z
  .record(z.string(), z.union([z.string(), z.number(), z.boolean()]).optional())
  .catch({});

/** A field with this schema holds the id of a job that is open on the page. */
export const jobField = optionalField(idSchema);

interface UrlField {
  key: string;
  schema: z.ZodType;
  read: () => unknown;
  write: (value: unknown) => void;
  /** A field that changes many times a second is written to the URL less often. */
  isFrequent: boolean;
  subscribe: (onChange: () => void) => void;
}

export const URL_FIELDS: UrlField[] = [];

/**
 * Creates a store whose `fields` are kept in the page's URL, each under its own key. Saved links
 * depend on those keys, so they never change. Every schema needs a `catch`, which gives its default.
 * @param transient The rest of the state, which lasts only as long as the page.
 */
export function createUrlStore<Shape extends Record<string, z.ZodType>, Transient extends object>(
  fields: Shape,
  transient: Transient,
  frequentKeys: (keyof Shape)[] = [],
): UseBoundStore<StoreApi<z.output<z.ZodObject<Shape>> & Transient>> {
  const store = create<Record<string, unknown>>(() => ({
    ...z.object(fields).parse({}),
    ...transient,
  }));
  for (const [key, schema] of Object.entries(fields)) {
    if (URL_FIELDS.some((field) => field.key === key)) throw new Error(`The key ${key} is taken.`);
    URL_FIELDS.push({
      key,
      schema,
      read: () => store.getState()[key],
      write: (value) => store.setState({ [key]: value }),
      isFrequent: frequentKeys.includes(key),
      subscribe: (onChange) =>
        store.subscribe((state, before) => state[key] !== before[key] && onChange()),
    });
  }
  return store as ReturnType<typeof createUrlStore<Shape, Transient>>;
}

export const listOpenJobs = (): string[] =>
  URL_FIELDS.filter(({ schema }) => schema === jobField)
    .map(({ read }) => read())
    .filter((id) => typeof id === 'string');

export function closeJob(id: string): void {
  for (const { schema, read, write } of URL_FIELDS) {
    if (schema === jobField && read() === id) write(undefined);
  }
}
