import { KM_PER_DEGREE, RADIANS_PER_DEGREE } from '@seamend/core/geo/sphere';
import { z } from 'zod';
import { create } from 'zustand';
import { usePublished } from '../ui/hooks.ts';
import { clamp } from '../ui/numbers.ts';
import { createUrlStore, optionalField } from '../url/url-store.ts';
import type { Focus } from './focus.ts';
import type { Box, Pixel, Position, Projection } from './projection.ts';

const lon = z.number().min(-720).max(720);
const lat = z.number().min(-90).max(90);

export const positionSchema = z.tuple([lon, lat]);

/** A camera looks straight down on a position, and sees so many km across the longer side. */
export type Camera = [lon: number, lat: number, km: number];

export const useMap = createUrlStore(
  {
    flat: z.boolean().catch(false),
    /** Without a camera, the globe flies to the data. */
    camera: optionalField(z.tuple([lon, lat, z.number().positive()])),
  },
  {
    isDrawingBox: false,
    /** These points cover the ground in sight. There are none while the Earth's edge shows. */
    visiblePoints: [] as Position[],
  },
  ['camera'],
);

export const flyToData = (): void => useMap.setState({ camera: undefined });

interface GlobeHandle {
  projection?: Projection;
  readCamera?: () => Camera;
  /** Returns the canvases that make up the globe's picture, the lowest first. */
  listCanvases?: () => HTMLCanvasElement[];
}

/** Gives the rest of the page the globe. It is empty until that has loaded, and without WebGL. */
export const useGlobe = create<GlobeHandle>(() => ({}));

export const useHasGlobe = (): boolean => useGlobe((globe) => globe.listCanvases !== undefined);

/** Calls `onProject` at once, and then in each frame in which the camera moves. */
export function followProjection(onProject: (projection: Projection) => void): () => void {
  const { projection } = useGlobe.getState();
  if (projection) onProject(projection);
  return useGlobe.subscribe((globe, before) => {
    if (globe.projection && globe.projection !== before.projection) onProject(globe.projection);
  });
}

/** Moves the camera by shares of the view's width, and multiplies that width by `widen`. */
export function nudgeCamera({ east = 0, north = 0, widen = 1 }): void {
  const camera = useGlobe.getState().readCamera?.();
  if (!camera) return;
  const [lon, lat, km] = camera;
  const degrees = Math.min(120, km / KM_PER_DEGREE);
  const cosLat = Math.max(0.2, Math.cos(lat * RADIANS_PER_DEGREE));
  const newLat = clamp(lat + north * degrees, -90, 90);
  useMap.setState({ camera: [lon + (east * degrees) / cosLat, newLat, km * widen] });
}

/** This is what the layers on show ask of the globe. */
export interface GlobeTool {
  /** The globe flies here whenever it has no camera. The object must keep its identity. */
  focus?: Focus;
  /** While data are expected, a globe with no focus stays put instead of showing the whole Earth. */
  expectsData?: boolean;
  /** A flight leaves room for the bar that floats over the bottom of the globe. */
  hasBottomBar?: boolean;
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
