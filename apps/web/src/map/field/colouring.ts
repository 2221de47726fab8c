import { COLOUR_MAPS, type ColourMapName } from '../../ui/colour-maps.ts';
import { clamp } from '../../ui/numbers.ts';
import type { Components, Field } from './field.ts';
import {
  fitRange,
  formatLayerLabel,
  formatLayerUnit,
  LAYERS,
  type LayerName,
  type ValueRange,
} from './layers.ts';

/** A scale tells how values become colours, for the globe, its legend and its picture alike. */
export interface ColourScale {
  layer: LayerName;
  label: string;
  unit: string;
  /** The layer that tells measured from filled has no colour map. */
  colours: ColourMapName | undefined;
  range: ValueRange;
}

export interface Colouring extends ColourScale {
  /** An arrow of full length has this speed. */
  fullSpeed: number;
}

export function fitColouring(layer: LayerName, samples: Field[], source: Components): Colouring {
  return {
    layer,
    label: formatLayerLabel(layer, source),
    unit: formatLayerUnit(layer, source),
    colours: LAYERS[layer].colours,
    range: fitRange(layer, samples),
    fullSpeed: fitRange('speed', samples, 0.9)[1],
  };
}

/** Places a value on its colour map, from 0 to 1. A diverging map keeps its middle at zero. */
function createNormaliser({ layer, range: [least, most] }: ColourScale): (value: number) => number {
  const reach = Math.max(-least, most);
  const [start, span] = LAYERS[layer].signed ? [-reach, 2 * reach] : [least, most - least];
  return (value) => (clamp(value, least, most) - start) / span;
}

/** Returns evenly spaced colours from one end of the range to the other. */
export function buildColourRamp(colouring: ColourScale, steps: number): string[] {
  const { colours, range } = colouring;
  if (!colours) return [];
  const share = createNormaliser(colouring);
  return Array.from({ length: steps }, (_, i) =>
    COLOUR_MAPS[colours].at(share(range[0] + ((range[1] - range[0]) * i) / (steps - 1))),
  );
}
