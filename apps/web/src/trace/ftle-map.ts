import type { TraceView } from '@seamend/core/contracts';
import type { Drawing } from '../globe/overlay/overlay.ts';
import type { Colouring } from '../scene/colouring.ts';
import { Lattice } from '../scene/lattice.ts';
import { roundLimitOf } from '../scene/layers.ts';

const DAY_SECONDS = 86_400;

export interface FtleMap {
  sheets: Drawing['sheets'];
  colouring: Colouring;
}

/** The larger exponent at each point of release, as a sheet that has no velocity. */
export function ftleMapOf({ ftle, start, end }: TraceView): FtleMap | undefined {
  if (!ftle) return undefined;
  const { lon, lat } = ftle;
  const values = Float32Array.from(ftle.values, (value) => (value ?? NaN) * DAY_SECONDS);
  const cells = Uint32Array.from(values.keys()).filter((cell) => !Number.isNaN(values[cell]));
  const nothing = new Float32Array(values.length).fill(NaN);
  const field = {
    lattice: new Lattice(
      { rows: lat.length, columns: lon.length },
      Float64Array.from(lon),
      Float64Array.from(lat),
    ),
    cells,
    mask: new Int8Array(values.length),
    first: nothing,
    second: nothing,
    errors: [],
    unit: { label: 'm s-1', metresPerSecond: 1 },
    alongGrid: false,
  };
  return {
    sheets: [{ field, values, planned: undefined }],
    colouring: {
      // Like a speed, it has no sign to centre the colours on.
      layer: 'speed',
      label: `${end > start ? 'Forward' : 'Backward'} FTLE`,
      unit: '1/day',
      colours: 'magma',
      range: [
        0,
        roundLimitOf(
          Array.from(cells, (cell) => values[cell]),
          0.99,
        ),
      ],
      offered: [],
      fullSpeed: 1,
    },
  };
}
