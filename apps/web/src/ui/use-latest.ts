import { useEffect, useEffectEvent, useState } from 'react';

interface Latest<Value> {
  /** This is the last value that was loaded, which may be for an earlier key. */
  value?: Value;
  error?: unknown;
  isCurrent: boolean;
}

/**
 * Loads a value for a key that may change faster than values arrive, as it does under a slider.
 * One load runs at a time, and the next is for whatever the key has become by then.
 */
export function useLatest<Value>(
  key: unknown,
  load: (() => Promise<Value>) | undefined,
): Latest<Value> {
  const wanted = load && JSON.stringify(key);
  const [loaded, setLoaded] = useState<{ key?: string; value?: Value; error?: unknown }>({});
  const [flight] = useState(() => new Set<string>());
  const start = useEffectEvent((key: string) => {
    flight.add(key);
    void load?.()
      .then(
        (value) => ({ key, value }),
        (error: unknown) => ({ key, error }),
      )
      .then((outcome) => {
        flight.delete(key);
        setLoaded(({ value }) => ({ value, ...outcome }));
      });
  });
  useEffect(() => {
    if (wanted !== undefined && wanted !== loaded.key && flight.size === 0) start(wanted);
  }, [wanted, loaded, flight]);
  const isCurrent = wanted !== undefined && wanted === loaded.key;
  return { value: loaded.value, error: isCurrent ? loaded.error : undefined, isCurrent };
}
