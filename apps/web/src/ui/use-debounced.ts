import { useEffect, useState } from 'react';

/** Returns the last value that stayed the same for a while. */
export function useDebounced<Value>(value: Value, milliseconds: number): Value {
  const [debounced, setRested] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setRested(value), milliseconds);
    return () => clearTimeout(timer);
  }, [value, milliseconds]);
  return debounced;
}
