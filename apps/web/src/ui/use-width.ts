import { useCallback, useState, type RefCallback } from 'react';

/** Follows the width of whichever element gets the ref. */
export function useWidth(): [number, RefCallback<Element>] {
  const [width, setWidth] = useState(0);
  const ref = useCallback((element: Element | null) => {
    const observer = new ResizeObserver(([entry]) => setWidth(entry.contentRect.width));
    if (element) observer.observe(element);
    // The observer first reports after the element has been painted once.
    setWidth(element?.getBoundingClientRect().width ?? 0);
    return () => observer.disconnect();
  }, []);
  return [width, ref];
}
