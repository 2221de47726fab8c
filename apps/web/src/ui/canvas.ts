export type Context2d = CanvasRenderingContext2D;

/** The context draws on the processor, because an emulated graphics card is far slower. */
export const getContext2d = (canvas: HTMLCanvasElement): Context2d =>
  canvas.getContext('2d', { willReadFrequently: true }) as Context2d;

/** Gives a canvas the screen's own pixels for a size in CSS pixels, in which it then draws. */
export function resizeCanvas(ctx: Context2d, size: { width: number; height: number }): void {
  for (const side of ['width', 'height'] as const) {
    const pixels = Math.round(size[side] * devicePixelRatio);
    if (ctx.canvas[side] !== pixels) ctx.canvas[side] = pixels;
  }
  ctx.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
}
