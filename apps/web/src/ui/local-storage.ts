import type { z } from 'zod';

interface StoredValue<Value> {
  read(): Value;
  /** Returns whether the value will outlast the page. */
  write(value: Value): boolean;
}

/** Keeps a value in this browser. Where storage is denied or damaged, the schema's default serves. */
export function createStoredValue<Value>(
  name: string,
  schema: z.ZodCatch<z.ZodType<Value>>,
): StoredValue<Value> {
  const key = `seamend.v1.${name}`;
  let fallback: unknown;
  return {
    read() {
      try {
        return schema.parse(JSON.parse(localStorage.getItem(key) ?? 'null'));
      } catch {
        return schema.parse(fallback);
      }
    },
    write(value) {
      try {
        localStorage.setItem(key, JSON.stringify(value));
        return true;
      } catch {
        fallback = value;
        return false;
      }
    },
  };
}
