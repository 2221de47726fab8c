import { KM_PER_DEGREE } from '@seamend/core/geo/sphere';
import { useEffect, useRef } from 'react';
import type { Focus } from '../scene/focus.ts';
import { update, useSession, type Camera, type Position } from '../session/session.ts';
import { WHOLE_EARTH_KM, type Earth } from './earth.ts';
import type { Projection } from './projection.ts';

/** The camera has settled once it has kept still for this long. */
const SETTLE_MS = 250;
/** The pixels that the controls take from the globe's sides, top and bottom. */
const CLEARANCE = { sides: 60, top: 70, bottom: 150 };

/** Keeps the globe's camera and the session's the same. */
export function useCamera(
  earth: Earth | undefined,
  projection: Projection | undefined,
  focus: Focus | undefined,
): void {
  const camera = useSession((state) => state.camera);
  const isFlat = useSession((state) => state.flat);
  const hasData = useSession((state) => !state.stage && (state.input ?? state.job) !== undefined);
  /** What the globe itself last reported, which needs no move. */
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
    if (focus) earth.moveTo(cameraOver(focus, earth), isCalm ? 'jump' : 'fly');
    else if (!hasData) earth.moveTo([-60, 25, WHOLE_EARTH_KM], 'jump');
  }, [earth, wantsFocus, focus, hasData]);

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
      update({ camera: reported.current, inSight: inSightOf(projection) });
    }, SETTLE_MS);
    return () => clearInterval(timer);
  }, [earth, projection, isAwaitingData]);
}

function cameraOver({ centre, widthKm, heightKm }: Focus, earth: Earth): Camera {
  const [width, height] = earth.size;
  const { sides, top } = CLEARANCE;
  // A tool's controls are docked below the globe.
  const bottom = useSession.getState().stage ? top : CLEARANCE.bottom;
  const kmPerPixel = Math.max(
    widthKm / Math.max(width / 2, width - 2 * sides),
    heightKm / Math.max(height / 2, height - top - bottom),
  );
  const km = kmPerPixel * Math.max(width, height) - earth.slackKm(Math.max(widthKm, heightKm) / 2);
  const lift = Math.min(2, (((bottom - top) / 2) * kmPerPixel) / KM_PER_DEGREE);
  return [centre[0], Math.max(-90, centre[1] - lift), km];
}

function inSightOf(projection: Projection): Position[] {
  const SIDE = 9;
  const positions = Array.from({ length: SIDE ** 2 }, (_, i) =>
    projection.toPosition([
      (projection.width * (i % SIDE)) / (SIDE - 1),
      (projection.height * Math.floor(i / SIDE)) / (SIDE - 1),
    ]),
  );
  return positions.every((position) => position !== undefined) ? positions : [];
}
