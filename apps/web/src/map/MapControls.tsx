import { Minus, Plus, Scan } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../ui/controls.tsx';
import { flyToData, nudgeCamera, useActiveTool, useGlobe, useMap } from './map-state.ts';

export function MapControls(): ReactNode {
  const isFlat = useMap((state) => state.flat);
  const focus = useActiveTool((tool) => tool.focus);
  return (
    <div className="map-controls card" role="group" aria-label="Map">
      <IconButton label="Zoom in" icon={Plus} onClick={() => nudgeCamera({ widen: 0.5 })} />
      <IconButton label="Zoom out" icon={Minus} onClick={() => nudgeCamera({ widen: 2 })} />
      {focus && <IconButton label="Fly to the data" icon={Scan} onClick={flyToData} />}
      <button
        className="icon-button"
        aria-label="2D map"
        title={isFlat ? 'Back to the globe' : 'Flat map'}
        aria-pressed={isFlat}
        onClick={() => useMap.setState({ flat: !isFlat })}
      >
        2D
      </button>
    </div>
  );
}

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

const MAX_PIXELS = 120;

export const COASTLINE_CREDIT = 'Coast © OpenStreetMap contributors';

export function fitScaleBar(metresPerPixel: number): { label: string; pixels: number } {
  const most = MAX_PIXELS * metresPerPixel;
  const power = 10 ** Math.floor(Math.log10(most));
  const metres = power * ([5, 2].find((digit) => digit * power <= most) ?? 1);
  const label = metres < 1000 ? `${metres} m` : `${metres / 1000} km`;
  return { label, pixels: metres / metresPerPixel };
}
