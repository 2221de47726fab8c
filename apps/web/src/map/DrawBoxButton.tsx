import { SquareDashedMousePointer } from 'lucide-react';
import type { ReactNode } from 'react';
import { useActiveTool } from './globe-tool.ts';
import { useMap } from './map-state.ts';

export function DrawBoxButton({ onClick }: { onClick?: () => void }): ReactNode {
  const hasBoxTool = useActiveTool((tool) => tool.boxTool !== undefined);
  const isDrawingBox = useMap((state) => state.isDrawingBox);
  return (
    <button
      className="button"
      disabled={!hasBoxTool}
      aria-pressed={isDrawingBox}
      onClick={() => {
        onClick?.();
        useMap.setState({ isDrawingBox: !isDrawingBox });
      }}
    >
      <SquareDashedMousePointer /> Draw a box
    </button>
  );
}
