import { useMemo } from 'react';
import { useScan } from '../data/use-scan.ts';
import { boxOf } from '../options/box.ts';
import type { Field } from '../scene/field.ts';
import { LAYERS } from '../scene/layers.ts';
import { useScene } from '../scene/Scene.tsx';
import { useSession } from '../session/session.ts';
import { releaseBoxOf } from '../trace/trace-options.ts';
import { useDrift } from '../trace/use-drift.ts';
import { useFtleMap, useTraced } from '../trace/use-traced.ts';
import type { MapColours } from './map-colours.ts';
import type { Drawing } from './overlay/overlay.ts';
import { rasterPainter } from './overlay/raster.ts';

export function useDrawing(colours: MapColours): Drawing | undefined {
  const scene = useScene();
  const { picture } = scene;
  const [drift, map] = [useDrift(), useFtleMap()];
  const colouring = map?.colouring ?? scene.colouring;
  // Arrows and streaks would be taken for paths.
  const isTraced = useTraced().traced !== undefined;
  const traceOptions = useSession((state) => state.traceOptions);
  const { report } = useScan();
  const options = useSession((state) => state.options);
  const arrows = useSession((state) => state.arrows) && !isTraced;
  const streaks = useSession((state) => state.streaks) && !isTraced;
  const hatch = useSession((state) => state.hatch);
  const hasOutline = useSession((state) => state.outline);
  const swipe = useSession((state) => state.swipe);
  const probe = useSession((state) => state.probe);
  const isDrawingBox = useSession((state) => state.drawingBox);

  const isTracing = drift !== undefined;
  const layer = colouring?.layer;
  const sheets = useMemo(() => {
    if (map) return map.sheets;
    if (!picture || !layer) return undefined;
    const { original, field, plan } = picture;
    const planned = !isTracing && plan && 'cells' in plan ? plan.cells : undefined;
    const sheetOf = (field: Field): Drawing['sheets'][number] => ({
      field,
      planned,
      values: LAYERS[layer].values(field),
    });
    return (original ? [original, field] : [field]).map(sheetOf);
  }, [picture, layer, map, isTracing]);

  const outline = hasOutline ? colours.ink : undefined;
  const paint = useMemo(
    () => colouring && rasterPainter({ colouring, hatch, outline }),
    [colouring, hatch, outline],
  );

  const isInput = picture !== undefined && 'input' in picture.subject;
  return useMemo(() => {
    if (!sheets || !colouring || !paint) return undefined;
    const chosen = drift
      ? releaseBoxOf(traceOptions)
      : isInput && report
        ? boxOf(options, report)
        : undefined;
    const box = isDrawingBox ? undefined : chosen;
    return { sheets, colouring, paint, colours, arrows, streaks, swipe, probe, box, drift };
  }, [
    sheets,
    colouring,
    paint,
    colours,
    arrows,
    streaks,
    swipe,
    probe,
    isDrawingBox,
    isInput,
    report,
    options,
    drift,
    traceOptions,
  ]);
}
