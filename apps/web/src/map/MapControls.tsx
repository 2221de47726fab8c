import { Minus, Plus, Scan } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../ui/IconButton.tsx';
import { useActiveTool } from './globe-tool.ts';
import { flyToData, nudgeCamera, useMap } from './map-state.ts';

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
