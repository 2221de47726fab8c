import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useErrorBoundary } from 'react-error-boundary';
import { useAnswer } from '../api/queries.ts';
import { useConnection } from '../api/socket.ts';
import { useTheme } from '../ui/theme.ts';
import { BoxDrawer } from './BoxDrawer.tsx';
import { Earth } from './earth.ts';
import { useActiveTool } from './globe-tool.ts';
import { GlobeSurface } from './GlobeSurface.tsx';
import { MAP_COLOURS } from './map-colours.ts';
import { useGlobe, useMap } from './map-state.ts';
import { useCamera } from './use-camera.ts';

export interface GlobeProps {
  layers: ReactNode;
  /** These lie over the globe, and take the pointer from it. */
  handles: ReactNode;
}

/** Shows the Earth under some layers. This module, with Cesium, loads after the rest of the page. */
export default function Globe({ layers, handles }: GlobeProps): ReactNode {
  const container = useRef<HTMLDivElement>(null);
  const [earth, setEarth] = useState<Earth>();
  const projection = useGlobe((globe) => globe.projection);
  const [isLandDrawn, setLandDrawn] = useState(false);
  const { showBoundary } = useErrorBoundary();

  useEffect(() => {
    const surface = container.current?.parentElement;
    if (!container.current || !surface) return undefined;
    const created = new Earth(container.current, {
      onMove: (projection) => useGlobe.setState({ projection }),
      onLoad: setLandDrawn,
      onFail: showBoundary,
    });
    setEarth(created);
    useGlobe.setState({
      listCanvases: () => [
        created.drawNow(),
        ...surface.querySelectorAll<HTMLCanvasElement>('.globe-overlay:not([hidden])'),
      ],
      readCamera: () => created.camera,
    });
    return () => {
      useGlobe.setState({}, true);
      created.destroy();
    };
  }, [showBoundary]);

  const colours = MAP_COLOURS[useTheme()];
  const tiles = useAnswer('setup', {}).data?.tiles;
  // Land that was missed while the server was away is asked for again.
  const connections = useConnection((state) => Math.max(1, state.connections));
  useEffect(() => earth?.paint(colours, tiles), [earth, colours, tiles, connections]);
  useCamera(earth, projection);

  const isDrawingBox = useMap((state) => state.isDrawingBox);
  const hasCamera = useMap((state) => state.camera !== undefined);
  const isToolBusy = useActiveTool(({ isBusy, focus }) => !!isBusy || (!!focus && !hasCamera));
  return (
    <>
      <GlobeSurface projection={projection} isBusy={!isLandDrawn || !projection || isToolBusy}>
        <div ref={container} className="globe-layer" />
        {layers}
      </GlobeSurface>
      {handles}
      {isDrawingBox && projection && <BoxDrawer projection={projection} />}
    </>
  );
}
