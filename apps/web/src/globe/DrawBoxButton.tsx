import { SquareDashedMousePointer } from 'lucide-react';
import type { ReactNode } from 'react';
import { useScene } from '../scene/Scene.tsx';
import { update, useSession, type Session } from '../session/session.ts';
import { useGlobeLink } from './globe-link.ts';

/** @param view What the globe must show for the box to be drawn on it. */
export function DrawBoxButton({ view }: { view?: Partial<Session> }): ReactNode {
  const { picture } = useScene();
  const isTool = useSession((state) => state.stage !== undefined);
  const hasGlobe = useGlobeLink((link) => link.canvases !== undefined);
  const isDrawing = useSession((state) => state.drawingBox);
  return (
    <button
      className="button"
      disabled={!(isTool || picture) || !hasGlobe}
      aria-pressed={isDrawing}
      onClick={() => update({ ...view, drawingBox: !isDrawing })}
    >
      <SquareDashedMousePointer /> Draw a box
    </button>
  );
}
