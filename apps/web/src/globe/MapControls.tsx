import { Minus, Plus, Scan } from 'lucide-react';
import type { ReactNode } from 'react';
import { update, useSession } from '../session/session.ts';
import { IconButton } from '../ui/IconButton.tsx';
import { nudgeCamera } from './globe-link.ts';
import { useFocus } from './use-globe-tool.ts';

export function MapControls(): ReactNode {
  const isFlat = useSession((state) => state.flat);
  const focus = useFocus();
  return (
    <div className="map-controls card" role="group" aria-label="Map">
      <IconButton label="Zoom in" icon={Plus} onClick={() => nudgeCamera({ widen: 0.5 })} />
      <IconButton label="Zoom out" icon={Minus} onClick={() => nudgeCamera({ widen: 2 })} />
      {focus && (
        <IconButton
          label="Fly to the data"
          icon={Scan}
          onClick={() => update({ camera: undefined })}
        />
      )}
      <button
        className="icon-button"
        aria-label="2D map"
        title={isFlat ? 'Back to the globe' : 'Flat map'}
        aria-pressed={isFlat}
        onClick={() => update({ flat: !isFlat })}
      >
        2D
      </button>
    </div>
  );
}
