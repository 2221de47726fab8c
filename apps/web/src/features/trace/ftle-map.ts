import { MS_PER_DAY, MS_PER_SECOND, type TraceView } from '@seamend/core/contracts';
import type { ReplacementMap } from '../../currents/additions.ts';
import { CellGrid } from '../../map/field/cell-grid.ts';
import { findRoundLimit } from '../../map/field/layers.ts';

/** Builds a map of the larger exponent at each point of release, as a field that has no velocity. */
export function buildFtleMap({ ftle, start, end }: TraceView): ReplacementMap | undefined {
  if (!ftle) return undefined;
  const [lon, lat] = [ftle.lon, ftle.lat].map((axis) => Float64Array.from(axis));
  const values = Float32Array.from(
    ftle.values,
    (value) => (value ?? NaN) * (MS_PER_DAY / MS_PER_SECOND),
  );
  const cells = Uint32Array.from(values.keys()).filter((cell) => !Number.isNaN(values[cell]));
  const known = Array.from(cells, (cell) => values[cell]);
  const noVelocity = new Float32Array(values.length).fill(NaN);
  const field = {
    grid: new CellGrid({ rows: lat.length, columns: lon.length }, lon, lat),
    cells,
    mask: new Int8Array(values.length),
    first: noVelocity,
    second: noVelocity,
    errors: [],
    unit: { label: 'm s-1', metresPerSecond: 1 },
    alongGrid: false,
  };
  return {
    maps: [{ field, values }],
    colouring: {
      // Like a speed, the exponent has no sign to centre the colours on.
      layer: 'speed',
      label: `${end > start ? 'Forward' : 'Backward'} FTLE`,
      unit: '1/day',
      colours: 'magma',
      range: [0, findRoundLimit(known, 0.99)],
      fullSpeed: 1,
    },
    legendKeys: [
      { text: 'At the release, over the whole trace' },
      { text: 'Black is 0 or less. Blank is where a particle stopped early.' },
    ],
  };
}
