import type { ReactNode } from 'react';
import { useGlobe } from './map-state.ts';
import { fitScaleBar } from './scale.ts';

export function ScaleBar(): ReactNode {
  const metresPerPixel = useGlobe((globe) => globe.projection?.metresPerPixel);
  if (!metresPerPixel) return null;
  const { label, pixels } = fitScaleBar(metresPerPixel);
  return (
    <div className="scale-bar" style={{ width: pixels }} role="img" aria-label={`Scale: ${label}`}>
      {label}
    </div>
  );
}
