import { create } from 'zustand';
import { flyToData, useMap } from '../map/map-state.ts';
import { useNavigation } from '../pages/navigation.ts';
import type { Page, PageMap } from '../pages/page.tsx';
import { setPlaying } from '../timeline/playback.tsx';
import { isApplyingFragment } from '../url/fragment.ts';
import { FEATURE_PAGES } from './pages.ts';

/** Finds the first page that has a map, which is where the map's data are opened. */
export const findMapOwner = (map: PageMap | undefined): Page =>
  FEATURE_PAGES.find((page) => page.map === map) ?? FEATURE_PAGES[0];

/** Holds the page whose map is on show. Jobs and Help have no map, and keep the last one. */
export const useMapPage = create<Page>(() => FEATURE_PAGES[0]);

useNavigation.subscribe(({ tab }) => {
  const before = useMapPage.getState();
  const page =
    FEATURE_PAGES.find(({ name, map }) => name === tab && map) ?? findMapOwner(before.map);
  useMapPage.setState(page, true);
  if (page.map === before.map) return;
  setPlaying(false);
  useMap.setState({ isDrawingBox: false });
  // A link places the camera itself.
  if (!isApplyingFragment()) flyToData();
});
