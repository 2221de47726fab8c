import {
  clipTrack,
  type Options,
  type PredictionView,
  type SurveyView,
} from '@seamend/core/contracts';
import { useCallback, useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { linePath, strokeWithHalo } from '../../globe/overlay/marks.ts';
import type { Pixel, Projection } from '../../globe/projection.ts';
import { Sketch, type Draw } from '../../globe/Sketch.tsx';
import { useGlobeTool } from '../../globe/use-globe-tool.ts';
import { focusAround, type Focus } from '../../scene/focus.ts';
import { update, useSession, type Position } from '../../session/session.ts';
import { useClock } from '../clock.ts';
import { setOptions, usualStartOf } from '../form.ts';
import { addPoint, parsePoints, removePoint } from '../points.ts';
import { useField } from '../use-field.ts';
import { useIsStale, usePlume } from '../use-plume.ts';
import { useView } from '../view.ts';
import { circleOf, drawPlume } from './draw-plume.ts';
import { drawDrifters, drawTrack } from './draw-survey.ts';
import { drawField } from './field-sheet.ts';
import { COLOURS, drawDot, drawLabels, indexNear } from './marks.ts';
import { Pointed } from './Pointed.tsx';

/** The plume takes this share of the view, so that its surroundings show. */
const PLUME_SHARE = 0.75;

export function PlumeMap(): ReactNode {
  const { look, status, prediction, isLoading } = usePlume();
  const isStale = useIsStale(status);
  const { field, colouring, isBusy } = useField();
  const { time = NaN, record } = useClock() ?? {};
  const options = useSession((state) => state.plumeOptions);
  const aim = useView((view) => view.aim);
  const [pointer, setPointer] = useState<{ at: Pixel; projection: Projection }>();
  const view = look?.view;

  const focus = useMemo(
    () =>
      prediction && aim === 'plume'
        ? focusOn(prediction)
        : view && focusAround(view.track.lon, view.track.lat),
    [view, prediction, aim],
  );
  useFlightToNewPlume(prediction);
  useGlobeTool({
    focus,
    isBusy: isLoading || isBusy,
    onHover: (at, projection) => setPointer(at && { at, projection }),
    onPick(pixel, projection) {
      const points = parsePoints(options.points);
      const [hit, position] = [indexNear(points, pixel, projection), projection.toPosition(pixel)];
      if (hit >= 0) setOptions({ points: removePoint(options.points, hit) });
      else if (position && view) setOptions({ points: addPoint(options.points, position) });
    },
  });

  const drawCurrent = useCallback<Draw>(
    (pen, projection) => field && colouring && drawField(pen, projection, field, colouring),
    [field, colouring],
  );
  const hasField = field !== undefined;
  const drawRest = useCallback<Draw>(
    (pen, projection, colours) => {
      if (!view) return;
      // The colours of the current are the same in both themes.
      const inks = hasField ? { ...colours, ink: '#ffffff', paper: '#10181f' } : colours;
      const oldAlpha = prediction ? 0.3 : 0.45;
      const ship = drawTrack(pen, projection, inks, view.track, { time, oldAlpha });
      if (!prediction || isStale) {
        const dye = linePath(dyedStretchOf(view, options), projection);
        strokeWithHalo(pen, dye, [COLOURS.plume, '#ffffff'], 3);
      }
      const releases =
        prediction && record !== undefined
          ? drawPlume(pen, projection, prediction.releases, record)
          : [];
      const drifters = drawDrifters(pen, projection, inks, view.drifters, time);
      for (const point of parsePoints(options.points))
        drawDot(pen, projection.toPixel(point), 4.5, ['#ffffff', COLOURS.plume]);
      drawLabels(pen, [...releases, ...drifters, ...ship], inks);
    },
    [view, prediction, time, record, options, hasField, isStale],
  );
  return (
    <>
      <Sketch draw={drawCurrent} />
      <Sketch draw={drawRest} />
      {pointer && view && <Pointed {...pointer} track={view.track} field={field} />}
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
    update({ camera: undefined });
  }, [status, prediction]);
}

function focusOn({ releases }: PredictionView): Focus {
  const positions = releases
    .flatMap(({ moments }) => moments)
    .flatMap((moment) =>
      moment
        ? [...moment.best, ...(moment.contours.at(-1)?.polygons.flat(2) ?? circleOf(moment))]
        : [],
    );
  const { centre, widthKm, heightKm } = focusAround(
    positions.map(([lon]) => lon),
    positions.map(([, lat]) => lat),
  );
  return { centre, widthKm: widthKm / PLUME_SHARE, heightKm: heightKm / PLUME_SHARE };
}

/** Where the form would release dye, if its start is spelt as the page spells one. */
function dyedStretchOf({ track }: SurveyView, options: Options): Position[] {
  const duration = 60_000 * Number(options.dyeMinutes);
  const from = Date.parse(
    `${String(options.start ?? usualStartOf(track, options)).replace(/Z$/, '')}Z`,
  );
  return duration > 0 ? clipTrack(track, from, from + duration) : [];
}
