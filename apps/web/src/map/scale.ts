const MAX_PIXELS = 120;

export const COASTLINE_CREDIT = 'Coast © OpenStreetMap contributors';

/** Chooses the longest round distance that fits. */
export function fitScaleBar(metresPerPixel: number): { label: string; pixels: number } {
  const most = MAX_PIXELS * metresPerPixel;
  const power = 10 ** Math.floor(Math.log10(most));
  const metres = power * ([5, 2].find((digit) => digit * power <= most) ?? 1);
  const label = metres < 1000 ? `${metres} m` : `${metres / 1000} km`;
  return { label, pixels: metres / metresPerPixel };
}
