import { createContext, use, type ReactNode } from 'react';
import type { Page, SlotName } from './page.ts';

export const AllPages = createContext<readonly Page[]>([]);

/** Shows what any page offers for this place, so that no page needs to import another. */
export function PageSlot({ name }: { name: SlotName }): ReactNode {
  return use(AllPages).map((page) => {
    const Part = page.slots?.[name];
    return Part && <Part key={page.name} />;
  });
}
