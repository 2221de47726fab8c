import type { Page } from '@playwright/test';
import type { App } from './app.ts';

type Place = [lon: number, lat: number];
export type Camera = [lon: number, lat: number, km: number];

const KM_PER_DEGREE = 111.2;

/**
 * Finds where a place belongs on the screen, with north up and east to the right, by nothing but
 * the camera in the URL. It holds for views of up to a few hundred km.
 */
export async function locateOnScreen(app: App, [lon0, lat0, km]: Camera, [lon, lat]: Place) {
  const { x, y, width, height } = (await app.globe.boundingBox())!;
  const perDegree = (KM_PER_DEGREE * Math.max(width, height)) / km;
  return [
    x + width / 2 + (lon - lon0) * Math.cos((lat * Math.PI) / 180) * perDegree,
    y + height / 2 - (lat - lat0) * perDegree,
  ] as const;
}

/** Reads the colours that the screen really shows at some places, as `#rrggbb`. */
export async function readColours(app: App, camera: Camera, places: Place[]) {
  const pixels = await Promise.all(places.map((place) => locateOnScreen(app, camera, place)));
  return (await readPng(app.page, await app.page.screenshot(), pixels)).colours;
}

export function readPng(page: Page, png: Buffer, pixels: (readonly number[])[]) {
  return page.evaluate(
    async ([base64, pixels]) => {
      const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
      const image = await createImageBitmap(new Blob([bytes]));
      const ctx = new OffscreenCanvas(image.width, image.height).getContext('2d', {
        willReadFrequently: true,
      })!;
      ctx.drawImage(image, 0, 0);
      const colours = pixels.map(([x, y]) => {
        const parts = [...ctx.getImageData(x, y, 1, 1).data.slice(0, 3)];
        return `#${parts.map((part) => part.toString(16).padStart(2, '0')).join('')}`;
      });
      return { width: image.width, height: image.height, colours };
    },
    [png.toString('base64'), pixels] as const,
  );
}

/** These are the ends and the middle of Viridis, and the light theme's map. */
export const COLOURS = {
  slowest: '#440154',
  middling: '#21918c',
  fastest: '#fde725',
  sea: '#d5e2ea',
  land: '#f6f4ee',
};
