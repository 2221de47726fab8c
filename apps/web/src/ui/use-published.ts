import { useLayoutEffect } from 'react';
import type { StoreApi } from 'zustand';

/** Keeps `value` in a store for as long as the component is mounted, and then empties the store. */
export function usePublished<Value>(store: StoreApi<Value>, value: Value): void {
  useLayoutEffect(() => store.setState(value, true));
  useLayoutEffect(() => () => store.setState(store.getInitialState(), true), [store]);
}
