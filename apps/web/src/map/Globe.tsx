import {
  useEffect,
  useId,
  useRef,
  useState,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
} from 'react';
import { useErrorBoundary } from 'react-error-boundary';
import { useAnswer } from '../api/queries.ts';
import { useConnection } from '../api/socket.ts';
import { BoxDrawer } from './BoxDrawer.tsx';
import { Earth } from './earth.ts';
import { useMapColours } from './map-colours.ts';
import { nudgeCamera, useActiveTool, useGlobe, useMap } from './map-state.ts';
import { locatePointer, type Pixel, type Projection } from './projection.ts';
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

  const colours = useMapColours();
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

interface SurfaceProps {
  projection: Projection | undefined;
  isBusy: boolean;
  children: ReactNode;
}

/** A press that moves further than this is a drag, and not a click. */
const CLICK_SLACK_PIXELS = 5;
const PAN = 0.1;
const MOVES: Partial<Record<string, Parameters<typeof nudgeCamera>[0]>> = {
  'Shift+ArrowLeft': { east: -PAN },
  'Shift+ArrowRight': { east: PAN },
  'Shift+ArrowUp': { north: PAN },
  'Shift+ArrowDown': { north: -PAN },
  '+': { widen: 1 / 1.5 },
  '=': { widen: 1 / 1.5 },
  '-': { widen: 1.5 },
};

/** Passes the pointer and the keys to the active tool. Cesium itself does the dragging and zooming. */
function GlobeSurface({ projection, isBusy, children }: SurfaceProps): ReactNode {
  const pressed = useRef<Pixel>(undefined);
  const helpId = useId();

  const hover = (pixel: Pixel | undefined): void =>
    projection && useActiveTool.getState().onHover?.(pixel, projection);
  const pick = (pixel: Pixel, keys: { shiftKey: boolean }): void =>
    projection && useActiveTool.getState().onPick?.(pixel, projection, keys);
  const release = (event: PointerEvent): void => {
    const [from, to] = [pressed.current, locatePointer(event)];
    pressed.current = undefined;
    if (from && Math.hypot(to[0] - from[0], to[1] - from[1]) < CLICK_SLACK_PIXELS) pick(to, event);
  };
  const press = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const move = MOVES[event.shiftKey && event.key.length > 1 ? `Shift+${event.key}` : event.key];
    const { clientWidth, clientHeight } = event.currentTarget;
    if (move) nudgeCamera(move);
    else if (event.key === 'Enter') pick([clientWidth / 2, clientHeight / 2], event);
    else if (event.key === 'Escape') useActiveTool.getState().onEscape?.();
    else return;
    event.preventDefault();
  };

  return (
    <div
      className="globe"
      role="application"
      aria-label="Globe"
      aria-describedby={helpId}
      aria-busy={isBusy}
      tabIndex={0}
      onKeyDown={press}
      onPointerDown={(event) => {
        pressed.current = event.isPrimary && event.button === 0 ? locatePointer(event) : undefined;
      }}
      onPointerUp={release}
      onPointerMove={(event) => hover(event.buttons ? undefined : locatePointer(event))}
      onPointerLeave={() => hover(undefined)}
      onWheel={() => hover(undefined)}
    >
      {children}
      <p id={helpId} className="globe-keys card">
        Shift and an arrow key moves the map, + and − zoom, and Enter picks the centre.
      </p>
    </div>
  );
}
