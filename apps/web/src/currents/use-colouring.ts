import type { Outline } from '@seamend/core/contracts';
import { useMemo } from 'react';
import { useShallow } from 'zustand/shallow';
import { fitColouring, type Colouring } from '../map/field/colouring.ts';
import type { Field } from '../map/field/field.ts';
import { LAYER_NAMES, LAYERS, type LayerName } from '../map/field/layers.ts';
import { COLOUR_MAPS } from '../ui/colour-maps.ts';
import { useCurrents } from './state.ts';

export type SceneColouring = Colouring & { availableLayers: LayerName[] };

/** Returns the colouring that suits the data, with the user's own colours and range where they apply. */
export function useColouring(
  outline: Outline | undefined,
  samples: readonly Field[] | undefined,
): SceneColouring | undefined {
  const [wanted, colours, range] = useCurrents(
    useShallow((state) => [state.layer, state.colours, state.range] as const),
  );
  const fitted = useMemo(() => {
    if (!outline || !samples) return undefined;
    const has = { mask: outline.restored, errors: samples[0].errors.length > 0, nothing: true };
    const availableLayers = LAYER_NAMES.filter((name) => has[LAYERS[name].needs ?? 'nothing']);
    const layer = availableLayers.includes(wanted) ? wanted : 'speed';
    return { ...fitColouring(layer, samples, outline), availableLayers };
  }, [outline, samples, wanted]);

  return useMemo(() => {
    // The user's choices were made for the layer that they asked for.
    if (fitted?.layer !== wanted || !fitted.colours) return fitted;
    const suits = colours && COLOUR_MAPS[colours].diverging === !!LAYERS[wanted].signed;
    return { ...fitted, colours: suits ? colours : fitted.colours, range: range ?? fitted.range };
  }, [fitted, wanted, colours, range]);
}
