import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useErrorBoundary } from 'react-error-boundary';
import { useScene } from '../scene/Scene.tsx';
import { useAnswer } from '../server/queries.ts';
import { useConnection } from '../server/socket.ts';
import { useSession } from '../session/session.ts';
import { useTheme } from '../shell/theme.ts';
import { useStageTool } from '../shell/tools.ts';
import { BoxDrawer } from './BoxDrawer.tsx';
import { Earth } from './earth.ts';
import { useGlobeLink } from './globe-link.ts';
import { MAP_COLOURS } from './map-colours.ts';
import { Overlay } from './overlay/overlay.ts';
import { Surface } from './Surface.tsx';
import { Swipe } from './Swipe.tsx';
import { useCamera } from './use-camera.ts';
import { useDrawing } from './use-drawing.ts';
import { useFocus, useWishes } from './use-globe-tool.ts';

/** The Earth with the data on it. This module, with Cesium, loads after the rest of the page. */
export default function Globe(): ReactNode {
  const container = useRef<HTMLDivElement>(null);
  const still = useRef<HTMLCanvasElement>(null);
  const moving = useRef<HTMLCanvasElement>(null);
  const [parts, setParts] = useState<{ earth: Earth; overlay: Overlay }>();
  const projection = useGlobeLink((link) => link.projection);
  const [isLandDrawn, setLandDrawn] = useState(false);
  const { showBoundary } = useErrorBoundary();

  useEffect(() => {
    if (!container.current || !still.current || !moving.current) return undefined;
    const overlay = new Overlay(still.current, moving.current);
    const earth = new Earth(container.current, {
      onMove(projection) {
        overlay.project(projection);
        useGlobeLink.setState({ projection });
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

  const tool = useStageTool();
  const { subject, isCurrent } = useScene();
  const focus = useFocus();
  useCamera(parts?.earth, projection, focus);
  const fieldDrawing = useDrawing(colours);
  const drawing = tool ? undefined : fieldDrawing;
  useEffect(() => parts?.overlay.show(drawing), [parts, drawing]);

  const isDrawingBox = useSession((state) => state.drawingBox);
  const hasCamera = useSession((state) => state.camera !== undefined);
  const isToolBusy = useWishes((wishes) => wishes.isBusy ?? false);
  const isDataBusy = tool
    ? isToolBusy || (focus !== undefined && !hasCamera)
    : subject !== undefined && !(isCurrent && hasCamera);
  const isBusy = !isLandDrawn || !projection || isDataBusy;
  return (
    <>
      <Surface overlay={parts?.overlay} drawing={drawing} projection={projection} isBusy={isBusy}>
        <div ref={container} className="globe-layer" />
        <canvas ref={still} className="globe-layer globe-overlay" />
        <canvas ref={moving} className="globe-layer globe-overlay" />
        {tool?.OnGlobe && <tool.OnGlobe />}
      </Surface>
      {drawing?.sheets.length === 2 && <Swipe />}
      {isDrawingBox && projection && <BoxDrawer projection={projection} />}
    </>
  );
}
