import type { Outline } from '@seamend/core/contracts';
import { useMemo } from 'react';
import { useSession } from '../session/session.ts';
import { COLOUR_MAPS, type ColourMapName } from './colour-maps.ts';
import type { Field } from './field.ts';
import {
  labelOf,
  LAYER_NAMES,
  LAYERS,
  rangeOf,
  unitOf,
  type LayerName,
  type Range,
} from './layers.ts';

/** How values become colours, for the globe, its legend and its picture alike. */
export interface ColourScale {
  layer: LayerName;
  label: string;
  unit: string;
  /** Undefined in the layer that tells measured from filled. */
  colours: ColourMapName | undefined;
  range: Range;
}

export interface Colouring extends ColourScale {
  /** The layers that this data can show. */
  offered: LayerName[];
  /** The speed of an arrow of full length. */
  fullSpeed: number;
}

export function useColouring(
  outline: Outline | undefined,
  samples: readonly Field[] | undefined,
): Colouring | undefined {
  const wanted = useSession((state) => state.layer);
  const chosenColours = useSession((state) => state.colours);
  const chosenRange = useSession((state) => state.range);

  const natural = useMemo(() => {
    if (!outline || !samples) return undefined;
    const has = { mask: outline.restored, errors: samples[0].errors.length > 0, nothing: true };
    const offered = LAYER_NAMES.filter((name) => has[LAYERS[name].needs ?? 'nothing']);
    const layer = offered.includes(wanted) ? wanted : 'speed';
    const [range, [, fullSpeed]] = [rangeOf(layer, samples), rangeOf('speed', samples, 0.9)];
    const [label, unit] = [labelOf(layer, outline), unitOf(layer, outline)];
    return { layer, offered, label, unit, colours: LAYERS[layer].colours, range, fullSpeed };
  }, [outline, samples, wanted]);

  return useMemo(() => {
    // The user's choices were made for the layer that they asked for.
    if (natural?.layer !== wanted || !natural.colours) return natural;
    const suits = chosenColours && COLOUR_MAPS[chosenColours].diverging === !!LAYERS[wanted].signed;
    return {
      ...natural,
      colours: suits ? chosenColours : natural.colours,
      range: chosenRange ?? natural.range,
    };
  }, [natural, wanted, chosenColours, chosenRange]);
}

/**
 * Where a value lies on its colour map, from 0 to 1. A diverging map keeps its pale middle at zero,
 * whatever the range.
 */
function shareOf({ layer, range: [least, most] }: ColourScale): (value: number) => number {
  const reach = Math.max(-least, most);
  const [start, span] = LAYERS[layer].signed ? [-reach, 2 * reach] : [least, most - least];
  return (value) => (Math.max(least, Math.min(most, value)) - start) / span;
}

/** Evenly spaced colours from one end of the range to the other. */
export function rampOf(colouring: ColourScale, steps: number): string[] {
  const { colours, range } = colouring;
  if (!colours) return [];
  const share = shareOf(colouring);
  return Array.from({ length: steps }, (_, i) =>
    COLOUR_MAPS[colours].at(share(range[0] + ((range[1] - range[0]) * i) / (steps - 1))),
  );
}
