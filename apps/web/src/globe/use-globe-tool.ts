import { useLayoutEffect } from 'react';
import { create } from 'zustand';
import type { Focus } from '../scene/focus.ts';
import { useScene } from '../scene/Scene.tsx';
import { useSession } from '../session/session.ts';
import type { Box } from './overlay/marks.ts';
import type { Pixel, Projection } from './projection.ts';

/** What the tool that has the stage wants of the globe. */
export interface GlobeTool {
  /** Where the camera goes whenever the session has none. It must keep its identity. */
  focus?: Focus;
  /** Whether its drawing is still on its way. */
  isBusy?: boolean;
  /** Undefined once the pointer leaves, or drags. */
  onHover?: (pixel: Pixel | undefined, projection: Projection) => void;
  /** A click, or Enter at the centre. */
  onPick?: (pixel: Pixel, projection: Projection, how: { shiftKey: boolean }) => void;
  /** What becomes of the box that the user drags out while the session's `drawingBox` is set. */
  box?: { prompt: string; onDraw: (box: Box) => void };
}

export const useWishes = create<GlobeTool>(() => ({}));

/** For a tool's `OnGlobe`. */
export function useGlobeTool(wishes: GlobeTool): void {
  useLayoutEffect(() => useWishes.setState(wishes, true));
  useLayoutEffect(() => () => useWishes.setState({}, true), []);
}

/** The data that have the stage, for the camera to fly to. */
export function useFocus(): Focus | undefined {
  const [ofField, ofTool] = [useScene().focus, useWishes((wishes) => wishes.focus)];
  return useSession((state) => state.stage) ? ofTool : ofField;
}
