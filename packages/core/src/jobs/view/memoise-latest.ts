/** Remembers the value for the latest key. Whoever asks while it is being made waits for the same one. */
export function memoiseLatest<Value>(): (
  key: unknown,
  make: () => Promise<Value>,
) => Promise<Value> {
  let last: { key: string; value: Promise<Value> } | undefined;
  return (given, make) => {
    const key = JSON.stringify(given);
    if (last?.key !== key) {
      const entry = { key, value: make() };
      // A failure, such as a server's, may not happen again.
      entry.value.catch(() => (last = last === entry ? undefined : last));
      last = entry;
    }
    return last.value;
  };
}
