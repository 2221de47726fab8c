import { KM_PER_DEGREE } from '@seamend/core/geo/sphere';
import { useEffect, useRef } from 'react';
import { WHOLE_EARTH_KM, type Earth } from './earth.ts';
import type { Focus } from './focus.ts';
import { useActiveTool, useMap, type Camera } from './map-state.ts';
import type { Position, Projection } from './projection.ts';

/** The camera has settled once it has kept still for this long. */
const SETTLE_MS = 250;
/** The controls take these pixels from the globe's sides, top and bottom. */
const CLEARANCE = { sides: 60, top: 70, bottom: 150 };

/** Keeps the globe's camera and the one in the URL the same. */
export function useCamera(earth: Earth | undefined, projection: Projection | undefined): void {
  const focus = useActiveTool((tool) => tool.focus);
  const camera = useMap((state) => state.camera);
  const isFlat = useMap((state) => state.flat);
  const expectsData = useActiveTool((tool) => tool.expectsData);
  /** The globe itself last reported this camera, which therefore needs no move. */
  const reported = useRef<Camera>(undefined);
  const isAwaitingData = camera === undefined && focus === undefined;

  useEffect(() => earth?.setFlat(isFlat), [earth, isFlat]);

  useEffect(() => {
    if (camera && camera !== reported.current) earth?.moveTo(camera, 'jump');
  }, [earth, camera]);

  const wantsFocus = camera === undefined;
  useEffect(() => {
    if (!earth || !wantsFocus) return;
    const isCalm = matchMedia('(prefers-reduced-motion: reduce)').matches;
    if (focus) earth.moveTo(fitCamera(focus, earth), isCalm ? 'jump' : 'fly');
    else if (!expectsData) earth.moveTo([-60, 25, WHOLE_EARTH_KM], 'jump');
  }, [earth, wantsFocus, focus, expectsData]);

  useEffect(() => {
    // Until there is data to fly to, where the camera happens to be is not worth keeping.
    if (!earth || !projection || isAwaitingData) return undefined;
    const timer = setInterval(() => {
      if (!earth.isSettled) return;
      clearInterval(timer);
      const [lon, lat, km] = earth.camera;
      reported.current = [
        Number(lon.toFixed(4)),
        Number(lat.toFixed(4)),
        Number(km.toPrecision(4)),
      ];
      useMap.setState({ camera: reported.current, visiblePoints: sampleVisiblePoints(projection) });
    }, SETTLE_MS);
    return () => clearInterval(timer);
  }, [earth, projection, isAwaitingData]);
}

function fitCamera({ centre, widthKm, heightKm }: Focus, earth: Earth): Camera {
  const [width, height] = earth.size;
  const { sides, top } = CLEARANCE;
  const bottom = useActiveTool.getState().hasBottomBar ? CLEARANCE.bottom : top;
  const kmPerPixel = Math.max(
    widthKm / Math.max(width / 2, width - 2 * sides),
    heightKm / Math.max(height / 2, height - top - bottom),
  );
  const km =
    kmPerPixel * Math.max(width, height) -
    earth.computeCurvatureSlackKm(Math.max(widthKm, heightKm) / 2);
  const lift = Math.min(2, (((bottom - top) / 2) * kmPerPixel) / KM_PER_DEGREE);
  return [centre[0], Math.max(-90, centre[1] - lift), km];
}

function sampleVisiblePoints(projection: Projection): Position[] {
  const SIDE = 9;
  const positions = Array.from({ length: SIDE ** 2 }, (_, i) =>
    projection.toPosition([
      (projection.width * (i % SIDE)) / (SIDE - 1),
      (projection.height * Math.floor(i / SIDE)) / (SIDE - 1),
    ]),
  );
  return positions.every((position) => position !== undefined) ? positions : [];
}
