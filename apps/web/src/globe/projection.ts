import type { PointerEvent } from 'react';
import type { Position } from '../session/session.ts';

/** CSS pixels right of and below the globe's top left corner. */
export type Pixel = [x: number, y: number];

/** The way between the Earth and the screen, for one place of the camera. */
export interface Projection {
  width: number;
  height: number;
  /** At the centre of the screen. */
  metresPerPixel: number;
  /** Undefined behind the Earth. */
  toPixel(position: Position): Pixel | undefined;
  /** Undefined in space. */
  toPosition(pixel: Pixel): Position | undefined;
}

/** Where a pointer is, within the element that listens to it. */
export function pixelOf({ clientX, clientY, currentTarget }: PointerEvent): Pixel {
  const { left, top } = currentTarget.getBoundingClientRect();
  return [clientX - left, clientY - top];
}
