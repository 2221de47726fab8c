import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useErrorBoundary } from 'react-error-boundary';
import { useScene } from '../scene/Scene.tsx';
import { useAnswer } from '../server/queries.ts';
import { useConnection } from '../server/socket.ts';
import { useSession } from '../session/session.ts';
import { useTheme } from '../shell/theme.ts';
import { BoxDrawer } from './BoxDrawer.tsx';
import { Earth } from './earth.ts';
import { useGlobeLink } from './globe-link.ts';
import { MAP_COLOURS } from './map-colours.ts';
import type { Box } from './overlay/marks.ts';
import { Overlay } from './overlay/overlay.ts';
import type { Projection } from './projection.ts';
import { Surface } from './Surface.tsx';
import { Swipe } from './Swipe.tsx';
import { useCamera } from './use-camera.ts';
import { useDrawing } from './use-drawing.ts';

/** The Earth with the data on it. This module, with Cesium, loads after the rest of the page. */
export default function Globe(): ReactNode {
  const container = useRef<HTMLDivElement>(null);
  const still = useRef<HTMLCanvasElement>(null);
  const moving = useRef<HTMLCanvasElement>(null);
  const [parts, setParts] = useState<{ earth: Earth; overlay: Overlay }>();
  const [projection, setProjection] = useState<Projection>();
  const [isLandDrawn, setLandDrawn] = useState(false);
  const [draggedBox, setDraggedBox] = useState<Box>();
  const { showBoundary } = useErrorBoundary();

  useEffect(() => {
    if (!container.current || !still.current || !moving.current) return undefined;
    const overlay = new Overlay(still.current, moving.current);
    const earth = new Earth(container.current, {
      onMove(projection) {
        overlay.project(projection);
        setProjection(projection);
        useGlobeLink.setState({ metresPerPixel: projection.metresPerPixel });
      },
      onLoad: setLandDrawn,
      onFail: showBoundary,
    });
    setParts({ earth, overlay });
    useGlobeLink.setState({
      canvases: () => [earth.drawNow(), ...overlay.canvases],
      camera: () => earth.camera,
    });
    return () => {
      useGlobeLink.setState({}, true);
      overlay.show(undefined);
      earth.destroy();
    };
  }, [showBoundary]);

  const colours = MAP_COLOURS[useTheme()];
  const tiles = useAnswer('setup', {}).data?.tiles;
  // Land that was missed while the server was away is asked for again.
  const reconnections = useConnection(({ session }) => Math.max(1, session));
  useEffect(() => parts?.earth.paint(colours, tiles), [parts, colours, tiles, reconnections]);

  const { focus, subject, isCurrent } = useScene();
  useCamera(parts?.earth, projection, focus);
  const drawing = useDrawing(colours, draggedBox);
  useEffect(() => parts?.overlay.show(drawing), [parts, drawing]);

  const isDrawingBox = useSession((state) => state.drawingBox);
  const hasCamera = useSession((state) => state.camera !== undefined);
  const isBusy =
    !isLandDrawn || !projection || (subject !== undefined && !(isCurrent && hasCamera));
  return (
    <>
      <Surface overlay={parts?.overlay} drawing={drawing} projection={projection} isBusy={isBusy}>
        <div ref={container} className="globe-layer" />
        <canvas ref={still} className="globe-layer globe-overlay" />
        <canvas ref={moving} className="globe-layer globe-overlay" />
      </Surface>
      {drawing?.sheets.length === 2 && <Swipe />}
      {isDrawingBox && projection && <BoxDrawer projection={projection} onDrag={setDraggedBox} />}
    </>
  );
}
