import { cellSizeKm, type Grid } from '../geo/grid.ts';
import { KM_PER_DEGREE, unwrapLon } from '../geo/sphere.ts';

/** Rounding may make the positions in two files differ by this share of a cell. */
const POSITION_TOLERANCE = 0.02;

/** Says how a grid differs from the first of a series, as the end of a sentence, if it does. */
export function describeGridDifference(grid: Grid, first: Grid): string | undefined {
  if (grid.rows !== first.rows || grid.columns !== first.columns) {
    return `its grid has ${grid.rows} × ${grid.columns} cells, not ${first.rows} × ${first.columns}`;
  }
  const tolerance = (POSITION_TOLERANCE * cellSizeKm(first)) / KM_PER_DEGREE;
  const hasPosition = (cell: number): boolean => !grid.outside?.[cell] && !first.outside?.[cell];
  const moved =
    grid.curvilinear !== first.curvilinear ||
    grid.lat.some((lat, i) => hasPosition(i) && Math.abs(lat - first.lat[i]) > tolerance) ||
    grid.lon.some(
      (lon, i) =>
        hasPosition(i) && Math.abs(unwrapLon(lon, first.lon[i]) - first.lon[i]) > tolerance,
    );
  return moved ? 'its cells lie at other positions' : undefined;
}
