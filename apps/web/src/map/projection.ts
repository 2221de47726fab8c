import type { PointerEvent } from 'react';

export type Position = [lon: number, lat: number];

/** The edges are in degrees. East is greater than west, even across the dateline. */
export type Box = Record<'west' | 'east' | 'south' | 'north', number>;

/** A pixel is counted in CSS pixels, right of and below the globe's top left corner. */
export type Pixel = [x: number, y: number];

/** A projection converts between the Earth and the screen, for one place of the camera. */
export interface Projection {
  width: number;
  height: number;
  /** The scale is that of the centre of the screen. */
  metresPerPixel: number;
  /** Returns undefined behind the Earth. */
  toPixel(position: Position): Pixel | undefined;
  /** Returns undefined in space. */
  toPosition(pixel: Pixel): Position | undefined;
}

export function locatePointer({ clientX, clientY, currentTarget }: PointerEvent): Pixel {
  const { left, top } = currentTarget.getBoundingClientRect();
  return [clientX - left, clientY - top];
}
