import type { ReactNode } from 'react';
import { useGlobeLink } from './globe-link.ts';
import { scaleBarOf } from './scale.ts';

export function ScaleBar(): ReactNode {
  const metresPerPixel = useGlobeLink((link) => link.projection?.metresPerPixel);
  if (!metresPerPixel) return null;
  const { label, pixels } = scaleBarOf(metresPerPixel);
  return (
    <div className="scale-bar" style={{ width: pixels }} role="img" aria-label={`Scale: ${label}`}>
      {label}
    </div>
  );
}
