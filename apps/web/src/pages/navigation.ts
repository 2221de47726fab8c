import { z } from 'zod';
import { createUrlStore } from '../url/url-store.ts';

/** Currents are opened on this page, and a link that names no tab shows it. */
export const HOME_PAGE = 'restore';

export const useNavigation = createUrlStore(
  { tab: z.string().catch(HOME_PAGE) },
  { isPanelOpen: true },
);

export const openPage = (tab: string): void => useNavigation.setState({ tab });

export const setPanelOpen = (isPanelOpen: boolean): void => useNavigation.setState({ isPanelOpen });
