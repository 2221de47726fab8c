import { KM_PER_DEGREE, RADIANS_PER_DEGREE } from '@seamend/core/geo/sphere';
import { create } from 'zustand';
import { update, type Camera } from '../session/session.ts';
import type { Projection } from './projection.ts';

interface GlobeLink {
  projection?: Projection;
  camera?: () => Camera;
  /** All that the globe shows, the lowest first. */
  canvases?: () => HTMLCanvasElement[];
}

/** What the rest of the page knows of the globe. Empty until that has loaded, and without WebGL. */
export const useGlobeLink = create<GlobeLink>(() => ({}));

/** Moves the camera by shares of the view's width, and multiplies that width. */
export function nudgeCamera({ east = 0, north = 0, widen = 1 }): void {
  const camera = useGlobeLink.getState().camera?.();
  if (!camera) return;
  const [lon, lat, km] = camera;
  const degrees = Math.min(120, km / KM_PER_DEGREE);
  const narrowing = Math.max(0.2, Math.cos(lat * RADIANS_PER_DEGREE));
  const newLat = Math.max(-90, Math.min(90, lat + north * degrees));
  update({ camera: [lon + (east * degrees) / narrowing, newLat, km * widen] });
}
