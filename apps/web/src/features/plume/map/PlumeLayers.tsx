import {
  clipTrack,
  MS_PER_MINUTE,
  type Options,
  type PredictionView,
  type SurveyView,
} from '@seamend/core/contracts';
import { useCallback, useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { CanvasLayer, type Draw } from '../../../map/CanvasLayer.tsx';
import { focusOnPositions, type Focus } from '../../../map/focus.ts';
import { flyToData, useGlobeTool } from '../../../map/map-state.ts';
import { buildLinePath, drawDot, strokeWithHalo } from '../../../map/overlay/marks.ts';
import type { Pixel, Position, Projection } from '../../../map/projection.ts';
import { addPoint, parsePoints, removePoint } from '../points.ts';
import { findDefaultStart, setOptions, usePlumeState } from '../state.ts';
import { useField } from '../use-field.ts';
import { useIsStale, usePlume, usePlumeTime } from '../use-plume.ts';
import { drawField } from './draw-field.ts';
import { buildCircle, drawPlume } from './draw-plume.ts';
import { drawDrifters, drawTrack } from './draw-survey.ts';
import { COLOURS, drawLabels, findNearestPosition } from './marks.ts';
import { PlumeReadout } from './PlumeReadout.tsx';

/** The plume takes this share of the view, so that its surroundings show. */
const PLUME_SHARE = 0.75;

export function PlumeLayers(): ReactNode {
  const { surveyData, status, prediction, isLoading } = usePlume();
  const isStale = useIsStale(status);
  const { field, colouring, isBusy } = useField();
  const { time = NaN, record } = usePlumeTime() ?? {};
  const options = usePlumeState((state) => state.plumeOptions);
  const cameraTarget = usePlumeState((state) => state.cameraTarget);
  const [pointer, setPointer] = useState<{ at: Pixel; projection: Projection }>();
  const view = surveyData?.view;

  const focus = useMemo(
    () =>
      prediction && cameraTarget === 'plume'
        ? focusOnPrediction(prediction)
        : view && focusOnPositions(view.track.lon, view.track.lat),
    [view, prediction, cameraTarget],
  );
  useFlightToNewPlume(prediction);
  useGlobeTool({
    focus,
    isBusy: isLoading || isBusy,
    onHover: (at, projection) => setPointer(at && { at, projection }),
    onPick(pixel, projection) {
      const points = parsePoints(options.points);
      const [hit, position] = [
        findNearestPosition(points, pixel, projection),
        projection.toPosition(pixel),
      ];
      if (hit >= 0) setOptions({ points: removePoint(options.points, hit) });
      else if (position && view) setOptions({ points: addPoint(options.points, position) });
    },
  });

  const drawCurrent = useCallback<Draw>(
    (ctx, projection) => field && colouring && drawField(ctx, projection, field, colouring),
    [field, colouring],
  );
  const hasField = field !== undefined;
  const drawRest = useCallback<Draw>(
    (ctx, projection, colours) => {
      if (!view) return;
      // The colours of the current are the same in both themes.
      const inks = hasField ? { ...colours, ink: '#ffffff', paper: '#10181f' } : colours;
      const oldAlpha = prediction ? 0.3 : 0.45;
      const ship = drawTrack(ctx, projection, inks, view.track, { time, oldAlpha });
      if (!prediction || isStale) {
        const dye = buildLinePath(findDyedStretch(view, options), projection);
        strokeWithHalo(ctx, dye, [COLOURS.plume, '#ffffff'], 3);
      }
      const releases =
        prediction && record !== undefined
          ? drawPlume(ctx, projection, prediction.releases, record)
          : [];
      const drifters = drawDrifters(ctx, projection, inks, view.drifters, time);
      for (const point of parsePoints(options.points))
        drawDot(ctx, projection.toPixel(point), 4.5, ['#ffffff', COLOURS.plume]);
      drawLabels(ctx, [...releases, ...drifters, ...ship], inks);
    },
    [view, prediction, time, record, options, hasField, isStale],
  );
  return (
    <>
      <CanvasLayer draw={drawCurrent} />
      <CanvasLayer draw={drawRest} />
      {pointer && view && <PlumeReadout {...pointer} track={view.track} field={field} />}
    </>
  );
}

/** A link keeps its own camera, so only a job that was seen to finish moves it. */
function useFlightToNewPlume(prediction: PredictionView | undefined): void {
  const { status } = usePlume();
  const awaited = useRef<string>(undefined);
  useEffect(() => {
    if (status && status.state !== 'done') awaited.current = status.id;
    if (!prediction || awaited.current !== status?.id) return;
    awaited.current = undefined;
    flyToData();
  }, [status, prediction]);
}

function focusOnPrediction({ releases }: PredictionView): Focus {
  const positions = releases
    .flatMap(({ moments }) => moments)
    .flatMap((moment) =>
      moment
        ? [...moment.best, ...(moment.contours.at(-1)?.polygons.flat(2) ?? buildCircle(moment))]
        : [],
    );
  const { centre, widthKm, heightKm } = focusOnPositions(
    positions.map(([lon]) => lon),
    positions.map(([, lat]) => lat),
  );
  return { centre, widthKm: widthKm / PLUME_SHARE, heightKm: heightKm / PLUME_SHARE };
}

/** Finds where the form would release dye, if its start is spelt as the page spells one. */
function findDyedStretch({ track }: SurveyView, options: Options): Position[] {
  const duration = MS_PER_MINUTE * Number(options.dyeMinutes);
  const from = Date.parse(
    `${String(options.start ?? findDefaultStart(track, options)).replace(/Z$/, '')}Z`,
  );
  return duration > 0 ? clipTrack(track, from, from + duration) : [];
}
