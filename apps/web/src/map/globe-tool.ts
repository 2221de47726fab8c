import { create } from 'zustand';
import { usePublished } from '../ui/use-published.ts';
import type { Focus } from './focus.ts';
import type { Box, Pixel, Projection } from './projection.ts';

/** This is what the layers on show ask of the globe. */
export interface GlobeTool {
  /** The globe flies here whenever it has no camera. The object must keep its identity. */
  focus?: Focus;
  /** While data are expected, a globe with no focus stays put instead of showing the whole Earth. */
  expectsData?: boolean;
  /** A flight leaves room for the bar that floats over the bottom of the globe. */
  hasBottomBar?: boolean;
  /** This is true while the layers are still loading. */
  isBusy?: boolean;
  /** The pixel is undefined once the pointer leaves, or drags. */
  onHover?: (pixel: Pixel | undefined, projection: Projection) => void;
  /** This is called for a click, and for Enter with the centre of the globe. */
  onPick?: (pixel: Pixel, projection: Projection, keys: { shiftKey: boolean }) => void;
  onEscape?: () => void;
  /** Without this, `DrawBoxButton` is disabled. */
  boxTool?: { prompt: string; onDraw: (box: Box) => void };
}

export const useActiveTool = create<GlobeTool>(() => ({}));

export const useGlobeTool = (tool: GlobeTool): void => usePublished(useActiveTool, tool);
