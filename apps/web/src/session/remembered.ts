import type { z } from 'zod';

/** A value that this browser keeps. Where storage is denied or damaged, the schema's default serves. */
export function remembered<Value>(
  name: string,
  schema: z.ZodCatch<z.ZodType<Value>>,
): { read(): Value; /** Gives whether it will outlast the page. */ write(value: Value): boolean } {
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
